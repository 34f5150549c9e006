import { ACTIONS, SET_RESULT, type ActionName, type Definition } from '../actions/table'
import { argumentsOf } from './arguments'
import { calls, chainOf, isFunctionName } from './chain'
import { mendBracketsInKey, mendEnding } from './mends'
import { adviceFor } from './names'
import type { Nesting } from './nesting'
import { literal, operand, parameterName } from './operand'
import type { Parsed, Parser } from './parser'
import { andThen, fail, followedBy, mapValue, skipSpace, succeed } from './parser'
import { barePath, readOf } from './reads'
import type { Action, Operand, Selector, Shortcuts } from './syntax'
import { startsQuote } from './text'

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
  const nesting = { depth: 1, shortcuts }
  let parsed: Parsed<Action>
  if (isFunctionName(name)) {
    const value = readOf('value', [], 'value()', at)
    parsed = mapValue(calls(operand, nesting, true)(text, at), (all) => ({
      name,
      definition: SET_RESULT,
      operands: [chainOf(value, all, at)],
      offsets: [at],
    }))
  } else if (Object.hasOwn(ACTIONS, name)) {
    const definition: Definition = ACTIONS[name as ActionName]
    const given = argumentsOf(name, definition.takes, ({ role }) =>
      role ? actionPath(nesting) : operand(nesting),
    )(text, open + 1)
    parsed = mapValue(given, (operands) => ({ name, definition, ...operands }))
  } else {
    return fail(at, `Unknown action or function "${name}". ${adviceForCall(text, name, at, open)}`)
  }
  return andThen(parsed, (action, end) => {
    const next = skipSpace(text, end)
    if (next === text.length) return succeed(action, next)
    const mend = mendEnding(text, next)
    return fail(
      next,
      `Expected the end of the pattern${mend ? `. ${mend}` : ': an action must be last'}`,
    )
  })
}

/** The path of `move` and its like. It is plain text here, and `withAction` reads its keys. */
function actionPath(nesting: Nesting): Parser<Operand> {
  return (text, at) => {
    const path = barePath(text, at)
    return nesting.shortcuts.braketScope && path.includes('[') && !startsQuote(path)
      ? succeed({ ...literal(path), written: { text: path, at } }, at + path.length)
      : operand(nesting)(text, at)
  }
}

export function isCallable(name: string): boolean {
  return isFunctionName(name) || Object.hasOwn(ACTIONS, name)
}

/** An unknown name before a `(` is a misspelt action, a step that lacks its dot, or part of a key. */
function adviceForCall(text: string, name: string, at: number, open: number): string {
  const asKey = /^\(\s*[){[?]/.test(text.slice(open)) ? undefined : mendBracketsInKey(text, at)
  const looksLikeCall = /^\w+$/.test(name) && open === at + name.length
  if (asKey && !looksLikeCall) return asKey
  const advice =
    adviceFor(name) ??
    "For a step, put a dot before the '('; for a function of your own, write apply($fn)."
  // A step or an action follows a key such as `Weight(kg)`, or else it is capitalized.
  const mayBeKey = /^[A-Z]/.test(name) || /^[^)]*\)\s*\./.test(text.slice(open))
  return asKey && mayBeKey ? `${advice} Or is it a key? ${asKey}` : advice
}
