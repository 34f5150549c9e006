import { ACTIONS, SET_RESULT, type ActionName, type Definition } from '../actions/table'
import { argumentsOf } from './arguments'
import { calls, chainOf, isFunctionName } from './chain'
import { adviceFor } from './names'
import { operand, parameterName } from './operand'
import type { Parsed } from './parser'
import { andThen, fail, followedBy, mapValue, skipSpace, succeed } from './parser'
import type { Action, Read, Selector, Shortcuts } from './syntax'

/** The step `root()` or `$(name)`, whose `(` is at `open`. */
export function calledStep(text: string, name: string, open: number): Parsed<Selector> {
  const inside = skipSpace(text, open + 1)
  const parsed: Parsed<Selector> =
    name === 'root'
      ? succeed({ kind: 'root' }, inside)
      : mapValue(parameterName(text, inside), (name) => ({ kind: 'param', name }))
  return followedBy(text, parsed, ')')
}

/**
 * Parses the action or the functions that end a pattern. The first name is at `at`, and its `(` at
 * `open`.
 */
export function action(
  text: string,
  name: string,
  at: number,
  open: number,
  shortcuts: Shortcuts,
): Parsed<Action> {
  const anOperand = operand({ depth: 1, shortcuts })
  let parsed: Parsed<Action>
  if (isFunctionName(name)) {
    const value: Read = {
      kind: 'read',
      from: 'value',
      parts: [],
      isList: false,
      text: 'value()',
      at,
    }
    parsed = mapValue(calls(anOperand, shortcuts)(text, at), (all) => ({
      name,
      definition: SET_RESULT,
      operands: [chainOf(value, all, at)],
      offsets: [at],
    }))
  } else if (Object.hasOwn(ACTIONS, name)) {
    const definition: Definition = ACTIONS[name as ActionName]
    const given = argumentsOf(name, definition.takes, () => anOperand)(text, open + 1)
    parsed = mapValue(given, (operands) => ({ name, definition, ...operands }))
  } else {
    const advice =
      adviceFor(name) ??
      "For a step, put a dot before the '('; for a function of your own, write apply($fn)"
    return fail(at, `Unknown action or function "${name}". ${advice}`)
  }
  return andThen(parsed, (action, end) =>
    skipSpace(text, end) === text.length
      ? succeed(action, text.length)
      : fail(skipSpace(text, end), 'Expected the end of the pattern: an action must be last'),
  )
}
