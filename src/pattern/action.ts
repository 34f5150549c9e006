import { operand } from './operand'
import { andThen, expected, fail, followedBy, skipSpace, succeed } from './parser'
import type { Parsed } from './parser'
import { suggest } from './spelling'
import type { Action, Operand } from './syntax'

const ACTIONS: readonly string[] = ['setKey', 'setValue', 'remove', 'removeNears']

/** The action `name`, which starts at `at` and whose `(` is at `open`. It must end the pattern. */
export function action(text: string, name: string, at: number, open: number): Parsed<Action> {
  if (!ACTIONS.includes(name)) {
    const advice = `expected ${ACTIONS.join(', ')}, or a dot before the '('`
    return fail(at, `Unknown action "${name}": ${advice}${suggest(name, ACTIONS)}`)
  }
  const parsed = followedBy(
    text,
    call(text, name as Action['name'], skipSpace(text, open + 1)),
    ')',
  )
  return andThen(parsed, (action, end) =>
    skipSpace(text, end) === text.length
      ? succeed(action, text.length)
      : fail(skipSpace(text, end), 'Expected the end of the pattern: an action must be last'),
  )
}

function call(text: string, name: Action['name'], at: number): Parsed<Action> {
  if (name === 'remove' || name === 'removeNears') return succeed({ name }, at)
  const missing = expected(text, at, `${name === 'setKey' ? 'a key' : 'a value'} for ${name}`)
  if (text[at] === ')') return missing
  return andThen(operand(1)(text, at), (operand, end) =>
    name === 'setValue' || isKey(operand) ? succeed({ name, operand }, end) : missing,
  )
}

function isKey(operand: Operand): boolean {
  return operand.kind === 'value'
    ? /string|number/.test(typeof operand.value)
    : operand.kind === 'param'
}
