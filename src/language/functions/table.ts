import { isContainer, isRegExp, isThenable, kindOf, type Fields, type Kind } from '../../data/kind'
import { keysOf, sizeOf, valuesOf } from '../../data/read'
import { aNumber, aValue, aWholeNumber, optional, type Slot } from '../actions/slot'
import { toDate } from './dates'
import type { FunctionDefinition, Input, KeyOf, Passes, Tools } from './definition'
import { lookup, toString } from './leaves'
import { concat, groupBy, join, keyBy, slice, sortKeys, sum, uniqueBy } from './lists'
import { finite, round, toNumber } from './numbers'
import { sortBy, type Order } from './sorting'
import { escapeDollars, isText, replace, replaceAll, split } from './text'

const text: Input = { what: 'text', hasNoFields: true, fits: (value) => typeof value === 'string' }
const number: Input = { what: 'a number', fits: (value) => typeof value === 'number' }
const array: Input = { what: 'an array', hasNoFields: true, fits: Array.isArray, countsItems: true }
const textOrArray: Input = {
  what: 'text or an array',
  hasNoFields: true,
  fits: (value) => typeof value === 'string' || Array.isArray(value),
}
const leaf: Input = {
  what: 'a single value',
  fits: (value, tools) => tools.kindOf(value) === 'leaf',
}
const container: Input = {
  what: 'a container',
  fits: (value, tools) => tools.kindOf(value) !== 'leaf',
}
const object: Input = {
  what: 'a plain object',
  fits: (value, tools) => tools.kindOf(value) === 'object',
}

const aSearch: Slot = {
  what: 'text or a regular expression',
  fits: (value) => isText(value) || isRegExp(value),
}
const aGlobalSearch: Slot = {
  what: 'text, or a regular expression with the flag g',
  fits: (value) => isText(value) || (isRegExp(value) && value.global),
}
const aReplacement: Slot = { what: 'a replacement text', fits: isText, escape: escapeDollars }
const anOrder: Slot = {
  what: 'asc or desc',
  form: 'order',
  fits: (value) => value === 'asc' || value === 'desc' || value === 'natural',
  isOptional: true,
}
const aKey: Slot = { ...aValue, what: 'a key', form: 'key' }
const aTable: Slot = {
  what: 'a table',
  fits: (value) => isContainer(value) && kindOf(value) !== 'set',
  isReadFrom: true,
}
const aFallback: Slot = { ...aValue, use: 'fallback' }
const aFunction: Slot = {
  what: 'a parameter that holds a function',
  fits: (value) => typeof value === 'function',
  isParameter: true,
}

function arithmetic(compute: (value: number, operand: number) => number): FunctionDefinition {
  return {
    on: number,
    takes: [aNumber],
    run: (value: number, [operand]: [number], tools) => finite(compute(value, operand), tools),
  }
}

/** A function of a container that goes through all its children. */
function ofChildren(compute: (value: object, kind: Kind) => unknown): FunctionDefinition {
  return {
    on: container,
    takes: [],
    run: (value: object, _operands, tools) => {
      const result = compute(value, kindOf(value))
      // The result is no larger than the container. A sparse array's length would say nothing of it.
      tools.spend(typeof result === 'number' ? result : sizeOf(result as object, kindOf(result)))
      return result
    },
  }
}

function apply(
  value: unknown,
  [call, ...operands]: [(...args: unknown[]) => unknown],
  tools: Tools,
): unknown {
  const result = call(value, ...operands)
  return isThenable(result)
    ? tools.fail('cannot wait for a promise; use a callback with transformAsync', 'promise')
    : result
}

/** Every function. Parsing, checking and evaluating all go by this table. */
export const FUNCTIONS = {
  trim: { on: text, takes: [], run: (value: string) => value.trim() },
  toLowerCase: { on: text, takes: [], run: (value: string) => value.toLowerCase() },
  toUpperCase: { on: text, takes: [], run: (value: string) => value.toUpperCase() },
  replace: { on: text, takes: [aSearch, aReplacement], run: replace },
  replaceAll: { on: text, takes: [aGlobalSearch, aReplacement], run: replaceAll },
  split: { on: text, takes: [{ ...aSearch, what: 'a separator' }], run: split },
  at: {
    on: textOrArray,
    takes: [aWholeNumber],
    run: (value: unknown[], [at]: [number]) => value.at(at),
  },
  slice: {
    on: textOrArray,
    takes: [aWholeNumber, optional(aWholeNumber)],
    run: slice,
  },
  concat: { on: textOrArray, takes: [{ ...aValue, repeats: true }], run: concat },
  join: { on: array, takes: [{ what: 'a separator', fits: isText }], run: join },
  reverse: { on: array, takes: [], run: (list: unknown[]) => [...list].reverse() },
  unique: { on: array, takes: [], run: (list: unknown[]) => [...new Set(list)] },
  uniqueBy: { on: array, takes: [{ ...aKey, repeats: true }], run: uniqueBy },
  sort: {
    on: array,
    takes: [anOrder, anOrder],
    run: (list: unknown[], orders: Order[], tools) =>
      sortBy(list, [(item) => item, ...orders], tools),
  },
  sortBy: {
    on: array,
    takes: [aKey, { ...anOrder, form: 'key or order', repeats: true }],
    run: sortBy,
  },
  keyBy: { on: array, takes: [aKey], run: keyBy },
  groupBy: { on: array, takes: [aKey], run: groupBy },
  filter: {
    on: array,
    takes: [{ ...aValue, what: 'tests', form: 'tests' }],
    run: (list: unknown[], [passes]: [Passes]) => list.filter(passes),
  },
  sum: { on: array, takes: [], run: sum },
  count: ofChildren((value, kind) => keysOf(value, kind).length),
  keys: ofChildren(keysOf),
  values: ofChildren(valuesOf),
  sortKeys: { ...ofChildren((value) => sortKeys(value as Fields)), on: object },
  plus: arithmetic((a, b) => a + b),
  minus: arithmetic((a, b) => a - b),
  times: arithmetic((a, b) => a * b),
  dividedBy: arithmetic((a, b) => a / b),
  round: { on: number, takes: [optional(aWholeNumber)], run: round },
  toNumber: { on: leaf, takes: [optional(aFallback)], run: toNumber },
  toDate: { on: leaf, takes: [optional(aFallback)], run: toDate },
  toString: { on: leaf, takes: [], run: toString },
  lookup: { on: leaf, takes: [aTable, optional(aFallback)], run: lookup },
  get: {
    on: aValue,
    takes: [{ ...aValue, what: 'a path', form: 'path' }],
    run: (value, [read]: [KeyOf]) => read(value),
  },
  toArray: { on: aValue, takes: [], run: (value) => (Array.isArray(value) ? value : [value]) },
  orElse: {
    on: aValue,
    takes: [aFallback],
    replacesMissing: true,
    run: (_, [other]: [unknown]) => other,
  },
  apply: {
    on: aValue,
    takes: [aFunction, { ...aValue, use: 'passed on', isOptional: true, repeats: true }],
    callsUser: true,
    run: apply,
  },
} satisfies Record<string, FunctionDefinition>

export type FunctionName = keyof typeof FUNCTIONS
