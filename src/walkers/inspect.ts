import { isObjectLike, kindOf, tagOf } from '../data/kind'
import { isFunction, toFunctionString } from './functions'

/**
 * The type's name: `typeof` for a primitive, `'null'`, or the tag of an object or a function.
 *
 * @example
 * [null, 1, [], new Map()].map(typeOf) // ['null', 'number', 'Array', 'Map']
 */
export function typeOf(value: unknown): string {
  if (value === null) return 'null'
  return isObject(value) ? tagOf(value) : typeof value
}

/**
 * Whether the value is an object literal, or an object with no prototype.
 *
 * @example
 * isPlainObject({}) // true
 */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  return kindOf(value) === 'object'
}

/**
 * Whether the value is an object or a function.
 *
 * @example
 * [{}, Map, null].map(isObject) // [true, true, false]
 */
export function isObject(value: unknown): value is object {
  return Object(value) === value
}

/**
 * Whether the value is an object, and not a function.
 *
 * @example
 * [{}, Map, null].map(isNoFnObject) // [true, false, false]
 */
export function isNoFnObject(value: unknown): value is object {
  return isObjectLike(value)
}

/**
 * Whether the value is a string, or an object whose `length` could be an array's.
 *
 * @example
 * isArrayLike({ length: 0 }) // true
 */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (!isObjectLike(value)) return typeof value === 'string'
  const { length } = value as ArrayLike<unknown>
  return Number.isSafeInteger(length) && length >= 0
}

/**
 * Whether the value is a whole number, a bigint, or the text of one in any of JavaScript's bases.
 *
 * @example
 * [1, '1', 1n, '0x34', '1.0', ''].map(isIntegerLike) // [true, true, true, true, false, false]
 */
export function isIntegerLike(value: unknown): boolean {
  if (typeof value === 'string')
    return /^(0|-?[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(value.trim())
  return typeof value === 'bigint' || Number.isInteger(value)
}

/**
 * A short text for any value. It does not look inside containers.
 *
 * @example
 * ['a', 1n, [0], {}].map(toSimpleString) // ['"a"', '1n', 'Array(1) [ ... ]', '[object Object]']
 */
export function toSimpleString(value: unknown): string {
  if (isFunction(value)) return toFunctionString(value)
  const kind = kindOf(value)
  const isList = kind === 'array' || (ArrayBuffer.isView(value) && 'length' in value)
  if (!isList && kind !== 'map' && kind !== 'set') return withoutSize(value)
  const size = isList ? (value as unknown[]).length : (value as Set<unknown>).size
  const [open, close] = isList ? '[]' : '{}'
  return `${tagOf(value)}(${size}) ${open}${size > 0 ? ' ... ' : ''}${close}`
}

/** The text for a value that has no size to show. */
function withoutSize(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (!isObject(value) || value instanceof RegExp) return String(value)
  const tag = tagOf(value)
  return tag === 'WeakMap' || tag === 'WeakSet' ? `${tag} { <items unknown> }` : `[object ${tag}]`
}
