import { isContainer, isName, isRegExp, isThenable, kindOf } from '../../data/kind'
import { valuesOf } from '../../data/read'
import { aNumber, aValue, aWholeNumber, optional, type Slot } from '../actions/slot'
import type { FunctionDefinition, Input, Tools } from './definition'
import { lookup, toString } from './leaves'
import { concat, groupBy, join, keyBy, sortBy, sortKeys, uniqueBy, type Direction } from './lists'
import { finite, round, toNumber } from './numbers'
import { escapeDollars, isText, replace, replaceAll, split } from './text'

const text: Input = { what: 'text', fits: (value) => typeof value === 'string' }
const number: Input = { what: 'a number', fits: (value) => typeof value === 'number' }
const array: Input = { what: 'an array', fits: Array.isArray, countsItems: true }
const textOrArray: Input = {
  what: 'text or an array',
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
const aDirection: Slot = {
  what: 'asc or desc',
  fits: (value) => value === 'asc' || value === 'desc',
  isOptional: true,
}
const aPath: Slot = { what: 'a path to one field', fits: isName, isPath: true }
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
    run: (value: unknown[], [start, end]: [number, number?]) => value.slice(start, end),
  },
  concat: { on: textOrArray, takes: [{ ...aValue, repeats: true }], run: concat },
  join: { on: array, takes: [{ what: 'a separator', fits: isText }], run: join },
  reverse: { on: array, takes: [], run: (list: unknown[]) => [...list].reverse() },
  unique: { on: array, takes: [], run: (list: unknown[]) => [...new Set(list)] },
  uniqueBy: { on: array, takes: [aPath], run: uniqueBy },
  sort: {
    on: array,
    takes: [aDirection],
    run: (list: unknown[], [direction]: [Direction?], tools) =>
      sortBy(list, [(item) => item, direction], tools),
  },
  sortBy: { on: array, takes: [aPath, aDirection], run: sortBy },
  keyBy: { on: array, takes: [aPath], run: keyBy },
  groupBy: { on: array, takes: [aPath], run: groupBy },
  values: { on: container, takes: [], run: (value: object) => valuesOf(value, kindOf(value)) },
  sortKeys: { on: object, takes: [], run: sortKeys },
  plus: arithmetic((a, b) => a + b),
  minus: arithmetic((a, b) => a - b),
  times: arithmetic((a, b) => a * b),
  dividedBy: arithmetic((a, b) => a / b),
  round: { on: number, takes: [optional(aWholeNumber)], run: round },
  toNumber: { on: leaf, takes: [optional(aFallback)], run: toNumber },
  toString: { on: leaf, takes: [], run: toString },
  lookup: { on: leaf, takes: [aTable, optional(aFallback)], run: lookup },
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
