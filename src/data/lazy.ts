import type { Kind } from './kind'

/**
 * Stands for a container that is dear to make as plain data: a changed draft, or the result of an
 * earlier rule. Looking keys up in it costs nothing, so a call pays only for what it touches.
 */
export abstract class Lazy {
  abstract readonly kind: Kind
  /** The plain data, if it has been made. */
  abstract readonly copy: object | undefined
  /** Makes the plain data, the same object each time. */
  abstract plain(): object
  /** A container with the right keys. Each of its values must go through `child`. */
  abstract shallow(): object
  /** The real child, which may be lazy, for what `shallow` has under a key. */
  abstract child(key: unknown, found: unknown): unknown
}

export function plainOf(value: unknown): unknown {
  return typeof value === 'object' && value instanceof Lazy ? value.plain() : value
}

/** A Set has no keys to look up, and an instance's methods must see plain data. */
export function opensLazily(value: unknown): value is Lazy {
  return value instanceof Lazy && value.kind !== 'set' && value.kind !== 'instance'
}

/** `Object.is`, but a lazy value is also the same as its plain data. */
export function isSame(a: unknown, b: unknown): boolean {
  // `Object.is` is a call, and only 0 and NaN need it.
  if (a === b) return a !== 0 || Object.is(a, b)
  if (typeof a !== 'object' || typeof b !== 'object') return a !== a && b !== b
  return (a instanceof Lazy && a.copy === b) || (b instanceof Lazy && b.copy === a)
}
