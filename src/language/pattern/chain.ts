// Functions in a row, as in `.trim().toLowerCase()`.

import * as E from 'fp-ts/Either'
import type { Slot } from '../actions/slot'
import { ACTIONS } from '../actions/table'
import type { FunctionDefinition } from '../functions/definition'
import { FUNCTIONS, type FunctionName } from '../functions/table'
import { argumentsOf } from './arguments'
import {
  filterTests,
  isOneValue,
  isOrder,
  pathInItem,
  repeatedOrder,
  startOfKey,
} from './item-operands'
import { adviceFor } from './names'
import { deeper, type Nesting } from './nesting'
import {
  andThen,
  fail,
  mapValue,
  skipSpace,
  succeed,
  takeWhile,
  withText,
  type Parsed,
  type Parser,
} from './parser'
import { barePath } from './reads'
import type { Call, Chain, Operand, Read } from './syntax'
import { Varies, variesOf, variesOfCall } from './varies'

/** Gives the parser of an operand. It is passed in, since operands hold functions in their turn. */
type OperandParser = (nesting: Nesting) => Parser<Operand>

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name)
}

/**
 * Parses one function and all that follow it. `isOnMatch` says that the first one is applied to the
 * match itself. This is a loop, so that a chain of any length is safe.
 */
export function calls(operand: OperandParser, nesting: Nesting, isOnMatch = false): Parser<Call[]> {
  return (text, start) => {
    const found: Call[] = []
    for (let at = start; ;) {
      const parsed = call(text, at, operand, nesting, isOnMatch)
      if (E.isLeft(parsed)) return parsed
      found.push(parsed.right[0])
      isOnMatch &&= found[0]!.definition.on.hasNoFields === true
      const next = skipSpace(text, parsed.right[1])
      if (text[next] !== '.') return succeed(found, parsed.right[1])
      at = skipSpace(text, next + 1)
    }
  }
}

/** Parses any functions that follow `start`, which began at `at` and ends at `end`. */
export function withCalls<Start extends Operand>(
  text: string,
  [start, at, end]: readonly [Start, number, number],
  operand: OperandParser,
  nesting: Nesting,
): Parsed<Start | Chain> {
  const dot = skipSpace(text, end)
  if (text[dot] !== '.') return succeed(start, end)
  const isOnMatch = start.kind === 'read' && start.from === 'value'
  const parser = deeper(nesting, (inside) => calls(operand, inside, isOnMatch))
  return mapValue(parser(text, skipSpace(text, dot + 1)), (all) => chainOf(start, all, at))
}

function call(
  text: string,
  at: number,
  operand: OperandParser,
  nesting: Nesting,
  isOnMatch: boolean,
): Parsed<Call> {
  const name = takeWhile(text, at, /\w/)
  const open = skipSpace(text, at + name.length)
  if (text[open] !== '(')
    return fail(
      at,
      `Expected a function: no step can follow a value. For a field, write get(${name || 'name'})`,
    )
  if (Object.hasOwn(ACTIONS, name))
    return fail(at, 'Expected a function: an action cannot follow a function or a value')
  if (!isFunctionName(name))
    return fail(
      at,
      `Unknown function "${name}". ${adviceFor(name) ?? 'For your own, write apply($fn)'}`,
    )
  const definition: FunctionDefinition = FUNCTIONS[name]
  const parserFor = ({ form }: Slot, earlier: readonly Operand[]): Parser<Operand> => {
    switch (form) {
      case 'tests':
        return filterTests(operand({ ...nesting, isInKey: false }))
      case 'path':
        return asKey((text, at) => pathInItem(barePath(text, at), text, at, nesting))
      case 'key':
        return key(operand, nesting)
      case 'order':
        return order(operand(nesting), earlier)
      case 'key or order':
        return keyOrOrder(operand, nesting, earlier, isOnMatch)
      default:
        return operand(nesting)
    }
  }
  const parsed = argumentsOf(name, definition.takes, parserFor)(text, open + 1)
  return mapValue(parsed, ({ operands }) => ({ name, definition, operands }))
}

function asKey(parser: Parser<Read | Chain>): Parser<Operand> {
  return withText((text, at) =>
    mapValue(parser(text, at), (ofItem): Operand => ({ kind: 'key', ofItem })),
  )
}

function key(operand: OperandParser, outer: Nesting): Parser<Operand> {
  const nesting = { ...outer, isInKey: true }
  return asKey((text, at) =>
    andThen(
      andThen(startOfKey(nesting)(text, at), (start, end) =>
        withCalls(text, [start, at, end], operand, nesting),
      ),
      (key, end) =>
        isOneValue(key) ? succeed(key, end) : fail(at, 'Expected the path of one field'),
    ),
  )
}

function order(operand: Parser<Operand>, earlier: readonly Operand[]): Parser<Operand> {
  return (text, at) =>
    andThen(operand(text, at), (found, end) => {
      const fault = repeatedOrder(found, earlier)
      return fault ? fail(at, fault) : succeed(found, end)
    })
}

function keyOrOrder(
  operand: OperandParser,
  nesting: Nesting,
  earlier: readonly Operand[],
  isOnMatch: boolean,
): Parser<Operand> {
  return (text, at) =>
    isOrder(text, at, earlier, isOnMatch)
      ? order(operand(nesting), earlier)(text, at)
      : key(operand, nesting)(text, at)
}

/**
 * The operand for `start` with functions after it. In `root(l).sort().at(key())`, the part before
 * `at` is the same at every match. It becomes a chain of its own, whose result can be remembered.
 */
export function chainOf(start: Operand, all: readonly Call[], at: number): Chain {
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
