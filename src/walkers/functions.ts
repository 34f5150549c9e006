// What kind of function a value is.

import { tagOf } from '../data/kind'
import { argumentError, delivered } from '../errors'
import type { Loose } from './contexts'

type AnyFunction = (...args: Loose[]) => Loose

const sourceOf = (value: AnyFunction): string => Function.prototype.toString.call(value)

/**
 * Whether the value is a function of any kind, classes included.
 *
 * @example
 * isFunction(Map) // true
 */
export function isFunction(value: unknown): value is AnyFunction {
  return typeof value === 'function'
}

/**
 * Whether the value is an arrow function, async or not.
 *
 * @example
 * isArrowFunction((n) => n) // true
 */
export function isArrowFunction(value: unknown): boolean {
  if (!isFunction(value)) return false
  const source = sourceOf(value).replace(/\/\*[^]*?\*\/|\/\/.*/g, ' ')
  // Any other function has a keyword or a name before its parameters.
  return /^\s*(\(|[\p{ID_Continue}$]+\s*=>)/u.test(
    isAsyncFunction(value) ? source.slice('async'.length) : source,
  )
}

/**
 * Whether the value is an async function or an async generator.
 *
 * @example
 * isAsyncFunction(async () => {}) // true
 */
export function isAsyncFunction(value: unknown): boolean {
  return isFunction(value) && tagOf(value).startsWith('Async')
}

/**
 * Whether the value is a generator function, async or not.
 *
 * @example
 * isGeneratorFunction(function* () {}) // true
 */
export function isGeneratorFunction(value: unknown): boolean {
  return isFunction(value) && tagOf(value).endsWith('GeneratorFunction')
}

/**
 * Whether the value is a function that `bind` made.
 *
 * @example
 * isBoundFunction(Math.max.bind(null)) // true
 */
export function isBoundFunction(value: unknown): boolean {
  return (
    isFunction(value) &&
    String(value.name).startsWith('bound ') &&
    !Object.hasOwn(value, 'prototype')
  )
}

/**
 * Whether the value is a function with no source: one of the engine's own, or a bound one.
 *
 * @example
 * isNativeFunction(Math.max) // true
 */
export function isNativeFunction(value: unknown): boolean {
  return isFunction(value) && /\{\s*\[native code]\s*}\s*$/.test(sourceOf(value))
}

/**
 * A function's kind and name.
 *
 * @example
 * [Math.max, class K {}].map(toFunctionString) // ['[NativeFunction: max]', '[class K]']
 */
export function toFunctionString(
  value: AnyFunction | (abstract new (...args: Loose[]) => unknown),
): string {
  if (!isFunction(value))
    throw delivered(argumentError('toFunctionString needs a function'), toFunctionString)
  const name = typeof value.name === 'string' ? value.name : ''
  // A method may be named `class`, but has no prototype.
  if (/^class\b/.test(sourceOf(value)) && Object.hasOwn(value, 'prototype')) {
    return `[class ${name || '(anonymous)'}]`
  }
  const isBuiltIn = isNativeFunction(value) && !isBoundFunction(value)
  const variety = isArrowFunction(value) ? 'Arrow' : isBuiltIn ? 'Native' : ''
  return `[${tagOf(value).replace(/Function$/, `${variety}$&`)}${name ? `: ${name}` : ' (anonymous)'}]`
}
