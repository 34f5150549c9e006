import type { Fields, Kind } from './kind'
import { keysOf, type Entry } from './read'

// Immer hides its state under this symbol, and locks a frozen Map or Set by shadowing these methods.
export const DRAFT_STATE: unique symbol = Symbol.for('immer-state')
const LOCKED_METHODS: readonly PropertyKey[] = ['set', 'add', 'clear', 'delete']

/** A shallow copy that can be written to, even if the container is frozen. */
export function copyOf(container: object, kind: Kind): object {
  if (kind === 'array') return copyArray(container as unknown[])
  if (kind === 'object') {
    // `instanceof` answers for most objects, and is much the quicker.
    return container instanceof Object || Object.getPrototypeOf(container)
      ? { ...container }
      : Object.assign(Object.create(null), container)
  }
  const copy = copyProperties(container, emptyLike(container, kind), kind)
  if (kind === 'map' || kind === 'set') {
    ;(container as Map<unknown, unknown>).forEach((value, key) => put(copy, kind, key, value))
  }
  return copy
}

/** A container of the same kind and class, with nothing in it. No constructor of the user's runs. */
export function emptyLike(container: object, kind: Kind): object {
  if (kind === 'array') return []

  const prototype: object | null = Object.getPrototypeOf(container)
  if (prototype === Object.prototype) return {}
  if (kind === 'map' || kind === 'set') {
    const collection = kind === 'map' ? new Map() : new Set()
    // Immer's draft of a Map or a Set is a subclass, which a copy must not be.
    return DRAFT_STATE in container ? collection : Object.setPrototypeOf(collection, prototype)
  }
  if (!(container instanceof Error)) return Object.create(prototype)
  const error = new Error()
  delete error.stack
  return Object.setPrototypeOf(error, prototype)
}

/** A copy whose children are these entries. What is not a child (a symbol key, say) is kept. */
export function withEntries(container: object, kind: Kind, entries: readonly Entry[]): object {
  const copy = emptyLike(container, kind)
  if (kind === 'object') {
    for (const symbol of Object.getOwnPropertySymbols(container)) {
      copyProperty(container, copy, symbol)
    }
  } else if (kind === 'array') {
    ;(copy as unknown[]).length = (container as unknown[]).length
  } else {
    copyProperties(container, copy, kind)
    if (kind === 'instance') for (const key of Object.keys(copy)) delete (copy as Fields)[key]
  }
  for (const [key, value] of entries) put(copy, kind, key, value)
  return copy
}

/** Sets a child of a container that we may write to. A Set gains it at its end. */
export function put(container: object, kind: Kind, key: unknown, value: unknown): void {
  if (kind === 'map') (container as Map<unknown, unknown>).set(key, value)
  else if (kind === 'set') (container as Set<unknown>).add(value)
  else if (wouldMeetInherited(container, kind, key as string))
    define(container, key as string, value)
  else (container as Fields)[key as string] = value
}

/** Deletes a child. A Set's item is its own key. */
export function drop(container: object, kind: Kind, key: unknown): void {
  if (kind === 'map' || kind === 'set') (container as Map<unknown, unknown>).delete(key)
  else delete (container as Fields)[key as string]
}

/** The array without the items at these ascending indexes. */
export function closeUp(items: readonly unknown[], removed: readonly number[]): unknown[] {
  const result = copyArray(items)
  // A sparse array may be billions long, so it is gone through by its keys.
  const indexes = items.includes(undefined) ? (keysOf(items, 'array') as number[]) : undefined
  if (indexes) result.length = 0
  let gone = 0
  for (let at = 0; at < (indexes ?? items).length; at++) {
    const index = indexes ? indexes[at]! : at
    if (index === removed[gone]) gone++
    else result[index - gone] = items[index]
  }
  result.length = items.length - gone
  return result
}

/** Copies own properties as writable data, so that no setter can lead back to the original. */
export function copyProperties(source: object, target: object, kind: Kind): object {
  const isCollection = kind === 'map' || kind === 'set'
  for (const key of Reflect.ownKeys(source)) {
    if (isCollection && (key === DRAFT_STATE || LOCKED_METHODS.includes(key))) continue
    if (kind === 'array' && key === 'length') (target as Fields).length = (source as Fields).length
    else copyProperty(source, target, key)
  }
  return target
}

function copyProperty(source: object, target: object, key: PropertyKey): void {
  const descriptor = Object.getOwnPropertyDescriptor(source, key)!
  const value: unknown = 'value' in descriptor ? descriptor.value : (source as Fields)[key]
  define(target, key, value, descriptor.enumerable)
}

function copyArray(items: readonly unknown[]): unknown[] {
  // `slice` is 50 times slower on a frozen array. Spreading is not, but would fill holes.
  const canSpread =
    Object.getPrototypeOf(items) === Array.prototype &&
    Object.isFrozen(items) &&
    !items.includes(undefined)
  return canSpread ? [...items] : items.concat()
}

/** Assignment would run an inherited setter, such as `__proto__`. A draft allows nothing else. */
function wouldMeetInherited(container: object, kind: Kind, key: string): boolean {
  if (kind === 'array' || Object.hasOwn(container, key)) return false
  return key in container && !(container as Fields)[DRAFT_STATE]
}

function define(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true })
}
