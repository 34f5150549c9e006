import { isDraft } from 'immer'
import { isError, isGenuine } from './instances'
import { tagOf, type Fields, type Kind } from './kind'
import { hasChild, keysOf, readChild } from './read'

/** Immer freezes a Map or a Set by shadowing these methods. A copy must leave them out. */
const LOCKED_METHODS: readonly PropertyKey[] = ['set', 'add', 'clear', 'delete']

declare const DOMException: new (message: string, name: string) => Error

/** A shallow copy that can be written to, even if the container is frozen. */
export function copyOf(container: object, kind: Kind): object {
  if (kind === 'array') return copyArray(container as unknown[])
  if (kind === 'object') {
    // An object with no prototype must stay that way. `instanceof` rules that out for most objects,
    // and is much quicker than `getPrototypeOf`.
    //
    // V8's spread slows down once it has seen many shapes of object. So this line costs more in a
    // large application than in a program that does one job.
    return container instanceof Object || Object.getPrototypeOf(container)
      ? { ...container }
      : Object.assign(Object.create(null), container)
  }
  const copy = withProperties(container, kind)
  if (kind === 'map' || kind === 'set') {
    ;(container as Map<unknown, unknown>).forEach((value, key) => put(copy, kind, key, value))
  }
  return copy
}

/** An empty container of the same kind and class. No constructor of the user's runs. */
export function emptyLike(container: object, kind: Kind, keepsMessage = false): object {
  if (kind === 'array') return []
  const prototype: object | null = Object.getPrototypeOf(container)
  if (kind === 'map' || kind === 'set') {
    const collection = kind === 'map' ? new Map() : new Set()
    return isOwnClass(container, kind) ? Object.setPrototypeOf(collection, prototype) : collection
  }
  if (prototype === Object.prototype) return {}
  if (kind === 'object' || !isError(container)) return Object.create(prototype)
  // A DOMException's message and name are not its properties, and only its constructor sets them.
  const error =
    tagOf(container) === 'DOMException'
      ? new DOMException(keepsMessage ? container.message : '', container.name)
      : new Error()
  delete error.stack
  return Object.setPrototypeOf(error, prototype)
}

/**
 * Whether a copy of this Map or Set may keep its class. An observable collection or an Immer draft
 * is copied to a plain Map or Set, because its methods would write to the original.
 */
function isOwnClass(collection: object, kind: Kind): boolean {
  return isGenuine(collection, kind === 'map' ? Map : Set) && !isDraft(collection)
}

/** A copy with no children. What is not a child (a symbol key, an Error's message) is kept. */
export function withoutChildren(container: object, kind: Kind): object {
  if (kind !== 'object') {
    const copy = withProperties(container, kind)
    if (kind === 'instance') for (const key of Object.keys(copy)) delete (copy as Fields)[key]
    return copy
  }
  const copy = emptyLike(container, kind)
  for (const symbol of Object.getOwnPropertySymbols(container)) {
    if (hasChild(container, kind, symbol)) copyProperty(container, copy, symbol)
  }
  return copy
}

/** Sets a child, in place. A Set ignores the key, and adds the value at its end. */
export function put(container: object, kind: Kind, key: unknown, value: unknown): void {
  const fields = container as Fields
  if (kind === 'map') (container as Map<unknown, unknown>).set(key, value)
  else if (kind === 'set') (container as Set<unknown>).add(value)
  else if (wouldMeetInherited(fields, key as string)) define(fields, key as string, value)
  else fields[key as string] = value
}

/** A quicker `put` for a new plain object, whose only inherited setter is `__proto__`. */
export function assign(fields: Fields, key: string, value: unknown): void {
  try {
    if (key !== '__proto__') return void (fields[key] = value)
  } catch {
    // Under a frozen `Object.prototype`, a key such as `toString` cannot be assigned.
  }
  define(fields, key, value)
}

/**
 * Whether the key is inherited, so that assigning to it could run a setter such as `__proto__`.
 * Always false for a draft, because Immer allows assignment but not `defineProperty`.
 */
function wouldMeetInherited(fields: Fields, key: string): boolean {
  return key in fields && !Object.hasOwn(fields, key) && !isDraft(fields)
}

/** Deletes a child. A Set's item is its own key. */
export function drop(container: object, kind: Kind, key: unknown): void {
  if (kind === 'map' || kind === 'set') (container as Map<unknown, unknown>).delete(key)
  else delete (container as Fields)[key as string]
}

/**
 * An empty container like `source`, with the own properties of `source`. Accessors become plain
 * writable properties, since a copied setter could write to the original.
 */
function withProperties(source: object, kind: Kind): object {
  const target = emptyLike(source, kind, true)
  const isCollection = kind === 'map' || kind === 'set'
  if (isCollection && !isOwnClass(source, kind)) return target
  for (const key of Reflect.ownKeys(source)) {
    if (!isCollection || !LOCKED_METHODS.includes(key)) copyProperty(source, target, key)
  }
  return target
}

function copyProperty(source: object, target: object, key: PropertyKey): void {
  const descriptor = Object.getOwnPropertyDescriptor(source, key)!
  const value: unknown = 'value' in descriptor ? descriptor.value : (source as Fields)[key]
  define(target, key, value, descriptor.enumerable)
}

export function copyArray(items: readonly unknown[]): unknown[] {
  // On a frozen array, `slice` is 50 times slower than a spread. But a spread turns holes into
  // `undefined`, so it is used only for an array that has none.
  const canSpread =
    Object.getPrototypeOf(items) === Array.prototype &&
    Object.isFrozen(items) &&
    !items.includes(undefined)
  return canSpread ? [...items] : items.concat()
}

function define(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true })
}

/**
 * Puts a container's keys in the given order. JavaScript can only move a key to the end. So from
 * the first key that is out of order, each key is deleted and added again.
 */
export function reorder(container: object, kind: Kind, order: readonly unknown[]): void {
  const keys = keysOf(container, kind)
  const from = order.findIndex((key, at) => !Object.is(key, keys[at]))
  for (const key of from < 0 ? [] : order.slice(from)) {
    const descriptor =
      kind === 'map' ? undefined : Object.getOwnPropertyDescriptor(container, key as string)
    const value = descriptor ?? readChild(container, kind, key)
    drop(container, kind, key)
    if (descriptor) Object.defineProperty(container, key as string, descriptor)
    else put(container, kind, key, value)
  }
}
