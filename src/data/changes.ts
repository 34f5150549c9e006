import { isEqual } from './equality'
import type { Fields, Kind } from './kind'
import { ABSENT, keysOf, sizeOf, valuesOf } from './read'
import { assign, copyArray, copyOf, put, withoutChildren } from './write'

/**
 * What becomes of one child. In a list, changes are in the order of their keys, and a new item's
 * key is the position that it goes before. Elsewhere new children go last.
 */
export interface ChildChange {
  readonly key: unknown
  /** `ABSENT` for a new child. */
  readonly was: unknown
  value: unknown
  newKey: unknown
  isRemoved: boolean
}

export function isNew({ was }: ChildChange): boolean {
  return was === ABSENT
}

export function isRenamed({ key, newKey }: ChildChange): boolean {
  return !isEqual(key, newKey)
}

/** Whether the child gives up its key, so that a copy cannot simply be written over. */
export function leavesKey(change: ChildChange): boolean {
  return change.isRemoved || isRenamed(change)
}

/** How far the change moves the later items of a list. */
export function shiftOf(change: ChildChange): number {
  return change.isRemoved ? -1 : isNew(change) ? 1 : 0
}

/** Puts the changes of a list in order. New items in one place stay in the order of their coming. */
export function sortByPosition(changes: ChildChange[]): void {
  const rankOf = (change: ChildChange): number => (change.key as number) - (isNew(change) ? 0.5 : 0)
  const isSorted = changes.every(
    (change, at) => at === 0 || rankOf(changes[at - 1]!) <= rankOf(change),
  )
  if (!isSorted) changes.sort((a, b) => rankOf(a) - rankOf(b))
}

type Read = (value: unknown) => unknown
const asItIs: Read = (value) => value

/**
 * A copy of the container with the changes, each with what `read` gives for its value. `onClash`
 * hears if two children get one key.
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
    // The copy has an old key as a plain property of its own, so assignment is safe.
    if (kind === 'map' || isNew(change)) put(copy, kind, change.key, read(change.value))
    else (copy as Fields)[change.key as string] = read(change.value)
  }
  return copy
}

/** The items that a Set is left with. */
export function changedItems(set: object, changes: readonly ChildChange[], read?: Read): unknown[] {
  return changedCopy(valuesOf(set, 'set'), 'array', changes, read) as unknown[]
}

export function fill(set: object, items: readonly unknown[]): object {
  for (const item of items) put(set, 'set', item, item)
  return set
}

/** The index of the first item that the changes remove or push aside; else the length. */
export function firstMoved(items: readonly unknown[], changes: readonly ChildChange[]): number {
  return (changes.find(shiftOf)?.key as number | undefined) ?? items.length
}

/** Makes the changes in `target`. The items that move are read from `source`, another array. */
export function changeItems(
  target: unknown[],
  source: readonly unknown[],
  changes: readonly ChildChange[],
  read = asItIs,
): unknown[] {
  const { length } = source
  let index = firstMoved(source, changes)
  // A sparse array may be billions long, so it is gone through by its keys.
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

/** Takes the holes out of an array that we may write to. */
export function closedUp(items: unknown[]): unknown[] {
  const values = valuesOf(items, 'array')
  items.length = 0
  for (const value of values) items.push(value)
  return items
}

/** One pass over the keys, in step with the changes, which a scan has left in the same order. */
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
