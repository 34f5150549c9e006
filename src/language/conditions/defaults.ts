import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { isEqual } from '../../data/equality'
import { hasMethods, isError } from '../../data/instances'
import { isName, isRegExp, kindOf, tagOf } from '../../data/kind'
import { sizeOf } from '../../data/read'
import { toRegex } from '../pattern/text'
import type { Builtin, Check, Condition, Prepare, Test } from './condition'

type Ordered = number | bigint | string | Date

// The two results are shared, so that running a test allocates nothing.
const YES = O.some(true)
const NO = O.some(false)

export function verdict(holds: boolean): O.Option<boolean> {
  return holds ? YES : NO
}

/** A long computed list has been made a Set. */
export function isAmong(items: unknown[] | Set<unknown>, value: unknown): boolean {
  return Array.isArray(items) ? items.includes(value) : items.has(value)
}

function needs(what: string, fits: (operand: unknown) => boolean): Prepare {
  return (operand) => (fits(operand) ? E.right(operand) : E.left(what))
}

function isString(value: unknown): value is string {
  return typeof value === 'string'
}

/**
 * The scale on which a value is ordered. Two values can be compared only if they have the same
 * scale. Numbers and bigints share one.
 */
function scaleOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number'
  if (typeof value === 'string') return 'string'
  return typeof value === 'object' && tagOf(value) === 'Date' ? 'date' : undefined
}

function onText<Operand = string>(holds: (target: string, operand: Operand) => boolean): Check {
  return (target, operand) =>
    isString(target) ? verdict(holds(target, operand as Operand)) : O.none
}

function onArray(holds: (target: unknown[], operand: unknown) => boolean): Check {
  return (target, operand) => (Array.isArray(target) ? verdict(holds(target, operand)) : O.none)
}

function textSearch(holds: (target: string, operand: string) => boolean): Builtin {
  return { check: onText(holds), prepare: needs('a string', isString) }
}

function comparison(holds: (target: Ordered, operand: Ordered) => boolean): Builtin {
  return {
    check: (target, operand) =>
      scaleOf(target) === scaleOf(operand)
        ? verdict(holds(target as Ordered, operand as Ordered))
        : O.none,
    prepare: needs('a number, a string or a Date', (operand) => scaleOf(operand) !== undefined),
  }
}

/** A yes-or-no question, whose operand `false` asks for the opposite. */
function question(answer: (target: unknown) => boolean | undefined): Builtin {
  return {
    check: (target, operand) => {
      const holds = answer(target)
      return holds === undefined ? O.none : verdict(holds === operand)
    },
    prepare: needs('true or false', (operand) => typeof operand === 'boolean'),
  }
}

function isEmpty(target: unknown): boolean | undefined {
  if (isString(target)) return target === ''
  const kind = kindOf(target)
  const container = target as object
  if (kind === 'leaf' || (kind === 'instance' && isError(container))) return undefined
  if (sizeOf(container, kind) > 0) return false
  const hidesState =
    kind === 'instance' && (hasMethods(container) || Reflect.ownKeys(container).length > 0)
  return hidesState ? undefined : true
}

function isBounds(operand: unknown): boolean {
  if (!Array.isArray(operand) || operand.length !== 2) return false
  return scaleOf(operand[0]) !== undefined && scaleOf(operand[0]) === scaleOf(operand[1])
}

const greaterThan = comparison((target, operand) => target > operand)
const lessThan = comparison((target, operand) => target < operand)

/**
 * The default conditions. This list is closed: do not add to it.
 *
 * A name that is not a condition is read as a field, so `({isInteger: false})` tests the field
 * `isInteger`. A new condition of that name would silently change what such a stored rule selects.
 * Users add conditions of their own with `injectedConditions`.
 */
const builtins = {
  equalWith: {
    check: (target, operand) => verdict(isEqual(target, operand)),
    prepare: E.right,
    compares: 'operand',
    enumerates: true,
  },
  notEqual: {
    check: (target, operand) => verdict(!isEqual(target, operand)),
    prepare: E.right,
    compares: 'operand',
  },
  oneOf: {
    check: (target, operand) => verdict(isAmong(operand as unknown[], target)),
    prepare: needs('a list', Array.isArray),
    compares: 'items',
    enumerates: true,
  },
  includes: textSearch((target, operand) => target.includes(operand)),
  startsWith: textSearch((target, operand) => target.startsWith(operand)),
  endsWith: textSearch((target, operand) => target.endsWith(operand)),
  matches: {
    // Unlike `test`, `search` keeps no position between calls when the flags hold `g`.
    check: onText<RegExp>((target, operand) => target.search(operand) >= 0),
    prepare: (operand) =>
      isString(operand) ? toRegex(operand) : needs('a regular expression', isRegExp)(operand),
  },
  greaterThan,
  '>': greaterThan,
  lessThan,
  '<': lessThan,
  '>=': comparison((target, operand) => target >= operand),
  '<=': comparison((target, operand) => target <= operand),
  between: {
    check: (target, operand) => {
      const { 0: low, 1: high } = operand as [Ordered, Ordered]
      if (scaleOf(target) !== scaleOf(low)) return O.none
      return verdict((target as Ordered) >= low && (target as Ordered) <= high)
    },
    prepare: needs('two bounds of one kind, such as [1, 5]', isBounds),
  },
  isString: question(isString),
  isNumber: question((target) => typeof target === 'number'),
  isBoolean: question((target) => typeof target === 'boolean'),
  isNull: question((target) => target === null),
  isArray: question(Array.isArray),
  isObject: question((target) => kindOf(target) === 'object'),
  exists: question((target) => target !== null && target !== undefined),
  isEmpty: { ...question(isEmpty), looksInside: true },
  arrayIncludes: {
    check: onArray((target, operand) => target.includes(operand)),
    prepare: E.right,
    compares: 'operand',
  },
  length: {
    check: onArray((target, operand) => target.length === operand),
    prepare: needs(
      'a whole number',
      (operand) => Number.isInteger(operand) && Number(operand) >= 0,
    ),
  },
} satisfies Record<string, Builtin>

export type DefaultConditionName = keyof typeof builtins

const builtinsByAction = new Map<Condition['action'], Builtin>()

/**
 * The conditions that every pattern can use.
 *
 * @example
 * defaultConditions.map(({ name }) => name) // ['equalWith', 'notEqual', 'oneOf', …]
 */
export const defaultConditions: readonly Condition<DefaultConditionName>[] = Object.freeze(
  Object.entries<Builtin>(builtins).map(([name, builtin]) => {
    const action: Condition['action'] = (_key, _value, target, operand) =>
      builtin.check(target, operand)
    builtinsByAction.set(action, builtin)
    return Object.freeze({ name: name as DefaultConditionName, action })
  }),
)

/**
 * What the compiler knows of a default condition, or `undefined` for a custom one. The lookup is by
 * `action`, so a default that is registered under another name keeps its checks.
 */
export function builtinOf(condition: Condition): Builtin | undefined {
  return builtinsByAction.get(condition.action)
}

/** The test that the step `$(name)` stands for. */
export function keyParameter(name: string): Test {
  return {
    name: `$(${name})`,
    negated: false,
    subject: 'key',
    field: [],
    condition: defaultConditions[0]!,
    builtin: { ...builtins.equalWith, prepare: needs('a string or a number', isName) },
    operand: { kind: 'param', name },
  }
}
