// A lazy value stands for a container whose plain data has not been built yet. There are two kinds:
// a part of a draft that the reducer has changed, and a container with the edits of an earlier
// rule.
//
// Building the plain data means copying, which is expensive for a large container. To follow a path
// such as `users.7.name`, the walk needs only one child at each level, and a lazy value can give
// that child without a copy. The walk asks for the plain data only when a step scans all the
// children or a test reads the value. So a call pays only for what it touches.

import type { Kind } from './kind'

/** A container whose plain data is built only on demand. */
export abstract class Lazy {
  abstract readonly kind: Kind
  /** The object that the data has in this place, if there is one. A back reference leads to it. */
  declare readonly source?: object
  /** The plain data, if it has been made. */
  abstract readonly copy: object | undefined
  /** Builds the plain data on the first call, and returns the same object on later calls. */
  abstract plain(): object
  /** A container with the right keys. Its values may be out of date, so pass each to `child`. */
  abstract shallow(): object
  /**
   * The current child under `key`, which may be lazy too. `found` is what `shallow()` has there.
   */
  abstract child(key: unknown, found: unknown): unknown
}

export function plainOf(value: unknown): unknown {
  return typeof value === 'object' && value instanceof Lazy ? value.plain() : value
}

/**
 * Whether the value is lazy, and the walk can look keys up in it without its plain data. That rules
 * out a Set, which has no keys, and a class instance, whose methods must see plain data.
 */
export function opensLazily(value: unknown): value is Lazy {
  return value instanceof Lazy && value.kind !== 'set' && value.kind !== 'instance'
}

/** `Object.is`, but a lazy value is also the same as its plain data. */
export function isSame(a: unknown, b: unknown): boolean {
  // A call of `Object.is` is slower than `===`, and the two differ only for 0 and NaN.
  if (a === b) return a !== 0 || Object.is(a, b)
  if (typeof a !== 'object' || typeof b !== 'object') return a !== a && b !== b
  return (a instanceof Lazy && a.copy === b) || (b instanceof Lazy && b.copy === a)
}
