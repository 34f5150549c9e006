// Applies a list of changes to the children of one container. A "list" is an array or a Set.

import { isEqual } from './equality'
import type { Fields, Kind } from './kind'
import { ABSENT, keysOf, sizeOf, valuesOf } from './read'
import { assign, copyArray, copyOf, put, withoutChildren } from './write'

/**
 * What happens to one child: it is replaced, renamed, removed or added.
 *
 * The changes of a list are kept in the order of their keys. In other containers, new children go
 * last.
 */
export interface ChildChange {
  /** The child's key before any change. For a new item of a list, the position it goes before. */
  readonly key: unknown
  /** The child's old value, or `ABSENT` for a new child. */
  readonly was: unknown
  value: unknown
  /** The same as `key`, unless the child is renamed. */
  newKey: unknown
  isRemoved: boolean
}

export function isNew({ was }: ChildChange): boolean {
  return was === ABSENT
}

export function isRenamed({ key, newKey }: ChildChange): boolean {
  return !isEqual(key, newKey)
}

/** Whether the child's old key goes away. If so, assigning to a copy cannot make the change. */
export function leavesKey(change: ChildChange): boolean {
  return change.isRemoved || isRenamed(change)
}

/** How far the change moves the later items of a list. */
export function shiftOf(change: ChildChange): number {
  return change.isRemoved ? -1 : isNew(change) ? 1 : 0
}

/**
 * Sorts the changes of a list by position. New items come before the old item at their position,
 * and keep the order in which they were added.
 */
export function sortByPosition(changes: ChildChange[]): void {
  const rankOf = (change: ChildChange): number => (change.key as number) - (isNew(change) ? 0.5 : 0)
  const isSorted = changes.every(
    (change, at) => at === 0 || rankOf(changes[at - 1]!) <= rankOf(change),
  )
  if (!isSorted) changes.sort((a, b) => rankOf(a) - rankOf(b))
}

/** Turns the `value` of a change into the value to store. */
type Read = (value: unknown) => unknown
const asItIs: Read = (value) => value

/**
 * A copy of the container with the changes applied. Each changed value passes through `read`.
 * `onClash` is called if two children end up with the same key.
 */
export function changedCopy(
  container: object,
  kind: Kind,
  changes: readonly ChildChange[],
  read = asItIs,
  onClash?: () => void,
): object {
  if (kind === 'array') {
    return changeItems(copyArray(container as unknown[]), container as unknown[], changes, read)
  }
  if (kind === 'set')
    return fill(withoutChildren(container, kind), changedItems(container, changes, read))
  if (changes.some(leavesKey)) return rebuilt(container, kind, changes, read, onClash)
  const copy = copyOf(container, kind)
  for (let at = 0; at < changes.length; at++) {
    const change = changes[at]!
    // An existing key is a plain own property of the copy, so assigning to it runs no setter.
    if (kind === 'map' || isNew(change)) put(copy, kind, change.key, read(change.value))
    else (copy as Fields)[change.key as string] = read(change.value)
  }
  return copy
}

/** The items of a Set after the changes, as an array. */
export function changedItems(set: object, changes: readonly ChildChange[], read?: Read): unknown[] {
  return changedCopy(valuesOf(set, 'set'), 'array', changes, read) as unknown[]
}

function fill(set: object, items: readonly unknown[]): object {
  for (const item of items) put(set, 'set', item, item)
  return set
}

/** The index of the first removal or insertion, or the array's length if there is none. */
export function firstMoved(items: readonly unknown[], changes: readonly ChildChange[]): number {
  return (changes.find(shiftOf)?.key as number | undefined) ?? items.length
}

/**
 * Applies the changes to `target`, which starts with the same items as `source`. The two must be
 * different arrays, since items that shift are read from `source` while `target` is overwritten.
 */
export function changeItems(
  target: unknown[],
  source: readonly unknown[],
  changes: readonly ChildChange[],
  read = asItIs,
): unknown[] {
  const { length } = source
  let index = firstMoved(source, changes)
  // A sparse array may be billions long, so we must jump over its holes. `filled` lists the indexes
  // that hold an item, last first, so that the next one can be popped.
  const filled = source.includes(undefined, index)
    ? (keysOf(source, 'array') as number[]).filter((key) => key >= index).reverse()
    : undefined
  if (filled) target.length = index
  let shift = 0
  for (let at = 0; at <= changes.length; at++) {
    const change = changes[at]
    const end = change ? (change.key as number) : length
    for (; index < end; index++) {
      if (filled) while (filled.at(-1)! < index) filled.pop()
      if (filled && (index = Math.min(filled.at(-1) ?? end, end)) === end) break
      target[index + shift] = source[index]
    }
    if (!change) break
    if (!change.isRemoved) target[end + shift] = read(change.value)
    if (end === index && !isNew(change)) index++
    shift += shiftOf(change)
  }
  if (target.length !== length + shift) target.length = length + shift
  return target
}

/** Removes the holes of an array, in place. */
export function closedUp(items: unknown[]): unknown[] {
  const values = valuesOf(items, 'array')
  items.length = 0
  for (const value of values) items.push(value)
  return items
}

/**
 * Builds the changed copy key by key, so that a renamed child keeps its position. This takes one
 * pass if the changes are in the order of the keys, as they are after a scan of the container.
 */
function rebuilt(
  container: object,
  kind: Kind,
  changes: readonly ChildChange[],
  read: Read,
  onClash?: () => void,
): object {
  const copy = withoutChildren(container, kind)
  const keys = keysOf(container, kind)
  const values = valuesOf(container, kind)
  let size = 0
  let at = 0
  for (let index = 0; index < keys.length; index++) {
    let key = keys[index]
    let value = values[index]
    const next = changes[at]
    if (next !== undefined && isEqual(next.key, key) && !isNew(next)) {
      at++
      if (next.isRemoved) continue
      key = next.newKey
      value = read(next.value)
    }
    size++
    if (kind === 'object') assign(copy as Fields, key as string, value)
    else put(copy, kind, key, value)
  }
  for (; at < changes.length; at++) {
    const change = changes[at]!
    // A change of an existing child is left over, so the changes were out of order.
    if (!isNew(change))
      return rebuilt(container, kind, inOrder(container, kind, changes), read, onClash)
    size++
    put(copy, kind, change.newKey, read(change.value))
  }
  if (onClash && sizeOf(copy, kind) < size) onClash()
  return copy
}

/** The changes in the order of the container's keys, the new children last. */
export function inOrder<Change extends ChildChange>(
  container: object,
  kind: Kind,
  changes: readonly Change[],
): Change[] {
  const byKey = new Map(changes.flatMap((change) => (isNew(change) ? [] : [[change.key, change]])))
  const old = keysOf(container, kind).flatMap((key) => byKey.get(key) ?? [])
  return [...old, ...changes.filter(isNew)]
}
