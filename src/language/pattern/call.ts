import * as E from 'fp-ts/Either'
import { ACTIONS, type ActionName, type Definition, type Slot } from '../actions/table'
import { operand, parameterName } from './operand'
import { andThen, expected, fail, followedBy, mapValue, skipSpace, succeed } from './parser'
import type { Parsed } from './parser'
import { suggest } from './spelling'
import type { Action, Operand, Selector } from './syntax'

/** What JavaScript and other libraries call our actions, for "Did you mean" in an error. */
const OTHER_NAMES = {
  append: 'push add concat',
  insert: 'unshift prepend splice',
  remove: 'delete del unset omit drop pop shift',
  setKey: 'rename',
  set: 'put replace update',
  merge: 'assign extend',
  toggle: 'flip not',
  increment: 'inc dec decrement',
  unwrap: 'flat flatten',
}

/** The step `root()` or `$(name)`, whose `(` is at `open`. */
export function calledStep(text: string, name: string, open: number): Parsed<Selector> {
  const inside = skipSpace(text, open + 1)
  const parsed: Parsed<Selector> =
    name === 'root'
      ? succeed({ kind: 'root' }, inside)
      : mapValue(parameterName(text, inside), (name) => ({ kind: 'param', name }))
  return followedBy(text, parsed, ')')
}

/** Parses the action `name`, which must end the pattern. The name is at `at`, its `(` at `open`. */
export function action(text: string, name: string, at: number, open: number): Parsed<Action> {
  const names = Object.keys(ACTIONS)
  if (!names.includes(name)) {
    const advice = `expected ${names.join(', ')}, or a dot before the '('`
    const meant = Object.entries(OTHER_NAMES).find(([, other]) => other.split(' ').includes(name))
    return fail(at, `Unknown action "${name}": ${advice}${suggest(meant?.[0] ?? name, names)}`)
  }
  const parsed = followedBy(text, call(text, name as ActionName, open + 1), ')')
  return andThen(parsed, (action, end) =>
    skipSpace(text, end) === text.length
      ? succeed(action, text.length)
      : fail(skipSpace(text, end), 'Expected the end of the pattern: an action must be last'),
  )
}

function call(text: string, name: ActionName, start: number): Parsed<Action> {
  const definition: Definition = ACTIONS[name]
  const operands: Operand[] = []
  const offsets: number[] = []
  let end = start
  for (const slot of definition.takes) {
    let from = skipSpace(text, end)
    if (slot.isOptional && text[from] === ')') break
    const isSeparated = operands.length === 0 || text[from] === ','
    if (operands.length > 0 && isSeparated) from = skipSpace(text, from + 1)
    const missing = expected(text, from, `${isSeparated ? '' : "',' and "}${slot.what} for ${name}`)
    if (!isSeparated || text[from] === ')') return missing
    const parsed = operand(1)(text, from)
    if (E.isLeft(parsed)) return parsed
    if (!mayFit(parsed.right[0], slot)) return missing
    operands.push(parsed.right[0])
    offsets.push(from)
    end = parsed.right[1]
  }
  const next = skipSpace(text, end)
  if (definition.takes.length === 0 && next < text.length && text[next] !== ')') {
    return fail(next, `Expected ')': ${name} takes nothing`)
  }
  return succeed({ name, definition, operands, offsets }, end)
}

function mayFit(operand: Operand, { fits, isPath }: Slot): boolean {
  if (operand.kind === 'param') return !isPath
  return fits(operand.kind === 'value' ? operand.value : operand.kind === 'object' ? {} : [])
}
