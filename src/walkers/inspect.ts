import { isObjectLike, kindOf, tagOf } from '../data/kind'
import { argumentError } from '../errors'

/**
 * The type's name: `typeof` for primitives and functions, `'null'`, or the object's tag.
 *
 * @example
 * [null, 1, [], new Map()].map(typeOf) // ['null', 'number', 'Array', 'Map']
 */
export function typeOf(value: unknown): string {
  if (value === null) return 'null'
  return isObjectLike(value) ? tagOf(value) : typeof value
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
 * Whether the value is an object whose `length` could be an array's.
 *
 * @example
 * isArrayLike({ length: 0 }) // true
 */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> & object {
  if (!isObjectLike(value)) return false
  const { length } = value as ArrayLike<unknown>
  return Number.isSafeInteger(length) && length >= 0
}

/**
 * Whether the value is a function that `bind` made.
 *
 * @example
 * isBoundFunction(Math.max.bind(null)) // true
 */
export function isBoundFunction(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    String(value.name).startsWith('bound ') &&
    !Object.hasOwn(value, 'prototype')
  )
}

/**
 * A short text for any value. It does not look inside containers.
 *
 * @example
 * ['a', 1n, {}].map(toSimpleString) // ['"a"', '1n', '[object Object]']
 */
export function toSimpleString(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  return Object(value) !== value || value instanceof RegExp
    ? String(value)
    : `[object ${tagOf(value)}]`
}

/**
 * A path as JavaScript would spell it.
 *
 * @example
 * toPathString(['a', 'b', 1, 'x y']) // 'a.b[1]["x y"]'
 */
export function toPathString(path: readonly unknown[]): string {
  if (!Array.isArray(path)) throw argumentError('toPathString needs a list of keys')
  return path.reduce(extendPathString, '')
}

export function extendPathString(path: string, key: unknown): string {
  const isIdentifier = typeof key === 'string' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)
  if (!isIdentifier) return `${path}[${toSimpleString(key)}]`
  return path === '' ? key : `${path}.${key}`
}
