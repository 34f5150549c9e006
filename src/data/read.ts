import { isPositional, kindOf, type Fields, type Kind } from './kind'

export type Entry = [key: unknown, value: unknown]

/** Stands for a child that a container does not have. */
export const ABSENT: unique symbol = Symbol()

const { propertyIsEnumerable } = Object.prototype

/** Whether the key is one of the container's children. Never true for a Set. */
export function hasChild(container: object, kind: Kind, key: unknown): boolean {
  return kind === 'map'
    ? (container as Map<unknown, unknown>).has(key)
    : propertyIsEnumerable.call(container, key as PropertyKey)
}

/** Reads a child that is known to exist. A Set has to be listed instead. */
export function readChild(container: object, kind: Kind, key: unknown): unknown {
  return kind === 'map'
    ? (container as Map<unknown, unknown>).get(key)
    : (container as Fields)[key as string]
}

/** The keys of the children, in order. An array's holes are not children. */
export function keysOf(container: object, kind: Kind): unknown[] {
  if (kind === 'map') return [...(container as Map<unknown, unknown>).keys()]
  if (kind === 'set') return Array.from(container as Set<unknown>, (_, position) => position)
  return kind === 'array' ? indexesOf(container as unknown[]) : Object.keys(container)
}

/** The children, in the order of their keys. */
export function valuesOf(container: object, kind: Kind): unknown[] {
  if (kind === 'map' || kind === 'set') return [...(container as Set<unknown>).values()]
  if (kind !== 'array') return Object.values(container)
  return indexesOf(container as unknown[]).map((index) => (container as unknown[])[index])
}

export function entriesOf(container: object, kind: Kind = kindOf(container)): Entry[] {
  const values = valuesOf(container, kind)
  return keysOf(container, kind).map((key, index) => [key, values[index]])
}

/** Calls `visit` for each child. An array without holes is read without listing its keys. */
export function forEachChild(
  container: object,
  kind: Kind,
  visit: (value: unknown, key: unknown) => void,
): void {
  const items = (kind === 'set' ? valuesOf(container, kind) : container) as unknown[]
  if (kind === 'set' || (kind === 'array' && !isSparse(items))) {
    for (let index = 0; index < items.length; index++) visit(items[index], index)
  } else {
    for (const key of keysOf(container, kind)) visit(readChild(container, kind, key), key)
  }
}

export function isSparse(items: object): boolean {
  const { length } = items as unknown[]
  return (items as unknown[]).includes(undefined) && keysOf(items, 'array').length < length
}

/** The number of children; for an array, its length. */
export function sizeOf(container: object, kind: Kind): number {
  if (kind === 'array') return (container as unknown[]).length
  return kind === 'map' || kind === 'set'
    ? (container as Set<unknown>).size
    : Object.keys(container).length
}

/** A bound of a range as an index, as `slice` reads it: a negative one counts from the end. */
export function boundIn(size: number, bound: number): number {
  return bound < 0 ? Math.max(0, size + bound) : Math.min(size, bound)
}

/** A key and its other spelling, if it has one: `1` and `"1"` name the same child. */
export function spellingsOf(key: unknown): unknown[] {
  if (typeof key === 'number') return [key, String(key)]
  return typeof key === 'string' && String(Number(key)) === key ? [key, Number(key)] : [key]
}

/**
 * Whether the container has a child under exactly this spelling of the key. An array or a Set takes
 * only numbers, and an object only strings. So of `1` and `"1"`, they never have both.
 */
export function isKeyIn(container: object, kind: Kind, key: unknown): boolean {
  if (!isPositional(kind))
    return (kind === 'map' || typeof key === 'string') && hasChild(container, kind, key)
  if (!Number.isInteger(key) || (key as number) < 0) return false
  return kind === 'set' ? (key as number) < sizeOf(container, kind) : hasChild(container, kind, key)
}

/**
 * The spelling of `name` that the container has: in an array, `"1"` gives `1`. If there is no such
 * child, the result is the key that a new child would get.
 */
export function keyFor(container: object, kind: Kind, name: unknown): unknown {
  const found = spellingsOf(name).find((key) => isKeyIn(container, kind, key))
  return found ?? (kind === 'map' ? name : String(name))
}

/** The child under a key, or `ABSENT`. */
export function childAt(container: object, kind: Kind, key: unknown): unknown {
  if (!isKeyIn(container, kind, key)) return ABSENT
  return kind === 'set' ? valuesOf(container, kind)[key as number] : readChild(container, kind, key)
}

/**
 * Reads one name of a test's field path, such as `city` in `home.city`. A missing field reads as
 * `undefined`. The name `length` gives the size of a string, an array or a Set.
 */
export function fieldOf(value: unknown, kind: Kind, name: string): unknown {
  const container = value as object
  if (name === 'length' && (typeof value === 'string' || isPositional(kind))) {
    return kind === 'set' ? sizeOf(container, kind) : (value as string).length
  }
  if (kind === 'leaf') return undefined
  if (kind !== 'map' && kind !== 'set')
    return hasChild(container, kind, name) ? (value as Fields)[name] : undefined
  return childNamed(container, kind, name)
}

/** The child that a name stands for, or `undefined` if there is none. A leaf has no children. */
export function childNamed(value: unknown, kind: Kind, name: unknown): unknown {
  if (kind === 'leaf') return undefined
  const child = childAt(value as object, kind, keyFor(value as object, kind, name))
  return child === ABSENT ? undefined : child
}

function indexesOf(items: readonly unknown[]): number[] {
  const indexes: number[] = []
  while (indexes.length < items.length && indexes.length in items) indexes.push(indexes.length)
  if (indexes.length === items.length) return indexes
  // The array has holes. It may be billions long, so list its keys and do not count to its length.
  return Object.keys(items)
    .filter((key) => String(Number(key) >>> 0) === key)
    .map(Number)
}
