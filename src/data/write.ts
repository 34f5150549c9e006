import type { Fields, Kind } from './kind'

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

/** A copy with no children. What is not a child (a symbol key, an Error's message) is kept. */
export function withoutChildren(container: object, kind: Kind): object {
  const copy = emptyLike(container, kind)
  if (kind === 'object') {
    for (const symbol of Object.getOwnPropertySymbols(container)) {
      copyProperty(container, copy, symbol)
    }
  } else {
    copyProperties(container, copy, kind)
    if (kind === 'instance') for (const key of Object.keys(copy)) delete (copy as Fields)[key]
  }
  return copy
}

/** Sets a child of a container that we may write to. A Set gains it at its end. */
export function put(
  container: object,
  kind: Kind,
  key: unknown,
  value: unknown,
  onTaken?: () => void,
): void {
  const fields = container as Fields
  if (kind === 'set') return void (container as Set<unknown>).add(value)
  if (kind === 'map') {
    if (onTaken && (container as Map<unknown, unknown>).has(key)) onTaken()
    return void (container as Map<unknown, unknown>).set(key, value)
  }
  if ((key as string) in fields) {
    if (Object.hasOwn(fields, key as string)) onTaken?.()
    // Assignment would run an inherited setter, such as `__proto__`. A draft allows nothing else.
    else if (!fields[DRAFT_STATE]) return define(fields, key as string, value)
  }
  fields[key as string] = value
}

/** Deletes a child. A Set's item is its own key. */
export function drop(container: object, kind: Kind, key: unknown): void {
  if (kind === 'map' || kind === 'set') (container as Map<unknown, unknown>).delete(key)
  else delete (container as Fields)[key as string]
}

/** Copies own properties as writable data, so that no setter can lead back to the original. */
function copyProperties(source: object, target: object, kind: Kind): object {
  const isCollection = kind === 'map' || kind === 'set'
  for (const key of Reflect.ownKeys(source)) {
    if (isCollection && (key === DRAFT_STATE || LOCKED_METHODS.includes(key))) continue
    copyProperty(source, target, key)
  }
  return target
}

function copyProperty(source: object, target: object, key: PropertyKey): void {
  const descriptor = Object.getOwnPropertyDescriptor(source, key)!
  const value: unknown = 'value' in descriptor ? descriptor.value : (source as Fields)[key]
  define(target, key, value, descriptor.enumerable)
}

export function copyArray(items: readonly unknown[]): unknown[] {
  // `slice` is 50 times slower on a frozen array. Spreading is not, but would fill holes.
  const canSpread =
    Object.getPrototypeOf(items) === Array.prototype &&
    Object.isFrozen(items) &&
    !items.includes(undefined)
  return canSpread ? [...items] : items.concat()
}

function define(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true })
}
