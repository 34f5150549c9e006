// Functions in a row, as in `.trim().toLowerCase()`.

import * as E from 'fp-ts/Either'
import { ACTIONS } from '../actions/table'
import type { FunctionDefinition } from '../functions/definition'
import { FUNCTIONS, type FunctionName } from '../functions/table'
import { argumentsOf } from './arguments'
import { adviceFor } from './names'
import {
  fail,
  mapValue,
  skipSpace,
  succeed,
  takeWhile,
  withText,
  type Parsed,
  type Parser,
} from './parser'
import { pathOperand } from './reads'
import type { Call, Operand, Shortcuts } from './syntax'
import { Varies, variesOf, variesOfCall } from './varies'

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name)
}

/**
 * Parses one function and all that follow it. The first name is at `start`. `operand` parses their
 * operands. This is a loop, so that a chain of any length is safe.
 */
export function calls(operand: Parser<Operand>, shortcuts: Shortcuts): Parser<Call[]> {
  return (text, start) => {
    const found: Call[] = []
    for (let at = start; ;) {
      const parsed = call(text, at, operand, shortcuts)
      if (E.isLeft(parsed)) return parsed
      found.push(parsed.right[0])
      const next = skipSpace(text, parsed.right[1])
      if (text[next] !== '.') return succeed(found, parsed.right[1])
      at = skipSpace(text, next + 1)
    }
  }
}

function call(
  text: string,
  at: number,
  operand: Parser<Operand>,
  shortcuts: Shortcuts,
): Parsed<Call> {
  const name = takeWhile(text, at, /\w/)
  const open = skipSpace(text, at + name.length)
  if (text[open] !== '(') return fail(at, 'Expected a function: no step can follow a value')
  if (Object.hasOwn(ACTIONS, name))
    return fail(at, 'Expected a function: an action cannot follow a function or a value')
  if (!isFunctionName(name))
    return fail(
      at,
      `Unknown function "${name}". ${adviceFor(name) ?? 'For your own, write apply($fn)'}`,
    )
  const definition: FunctionDefinition = FUNCTIONS[name]
  const parser = argumentsOf(name, definition.takes, ({ isPath }) =>
    isPath ? withText(pathOperand(shortcuts)) : operand,
  )
  return mapValue(parser(text, open + 1), ({ operands }) => ({ name, definition, operands }))
}

/**
 * The operand for `start` with functions after it. In `root(l).sort().at(key())`, the part before
 * `at` is the same at every match. It becomes a chain of its own, whose result can be remembered.
 */
export function chainOf(start: Operand, all: readonly Call[], at: number): Operand {
  const varies = all.reduce<number>(
    (most, call) => Math.max(most, variesOfCall(call)),
    variesOf(start),
  )
  const fixed = all.findIndex((call) => variesOfCall(call) === Varies.byMatch)
  return fixed > 0 && variesOf(start) < Varies.byMatch
    ? {
        kind: 'chain',
        start: chainOf(start, all.slice(0, fixed), at),
        calls: all.slice(fixed),
        varies,
        at,
      }
    : { kind: 'chain', start, calls: all, varies, at }
}
