import { kindOf, type Fields, type Kind } from './kind'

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

/** Goes through the children without listing them, where that can be done. */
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

/** A key and its other spelling, if it has one: `1` and `"1"` name the same child. */
export function spellingsOf(key: unknown): unknown[] {
  if (typeof key === 'number') return [key, String(key)]
  return typeof key === 'string' && String(Number(key)) === key ? [key, Number(key)] : [key]
}

/** One part of a field path in a condition. What is missing reads as `undefined`. */
export function fieldOf(value: unknown, name: string): unknown {
  const kind = kindOf(value)
  if (name === 'length' && (kind === 'array' || typeof value === 'string')) {
    return (value as string).length
  }
  if (kind === 'leaf') return undefined
  if (kind === 'set') return fieldOf([...(value as Set<unknown>)], name)
  const container = value as object
  const key = kind === 'map' && !hasChild(container, kind, name) ? spellingsOf(name).at(-1) : name
  return hasChild(container, kind, key) ? readChild(container, kind, key) : undefined
}

function indexesOf(items: readonly unknown[]): number[] {
  const indexes: number[] = []
  while (indexes.length < items.length && indexes.length in items) indexes.push(indexes.length)
  if (indexes.length === items.length) return indexes
  // A sparse array may be billions long, so its length is no guide.
  return Object.keys(items)
    .filter((key) => String(Number(key) >>> 0) === key)
    .map(Number)
}
