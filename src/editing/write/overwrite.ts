import { isDraft } from 'immer'
import {
  changedItems,
  changeItems,
  fill,
  firstMoved,
  isNew,
  isRenamed,
  leavesKey,
  type ChildChange,
} from '../../data/changes'
import type { Fields, Kind } from '../../data/kind'
import { keysOf, readChild } from '../../data/read'
import { copyArray, drop, put } from '../../data/write'
import { insideOf } from '../../immer/inside'

/**
 * Makes the changes in a draft, or in any container that may be written to. A list's items move as
 * `source` has them, or else as they are read through the target, so that drafts stay live.
 */
export function overwrite(
  target: object,
  kind: Kind,
  changes: readonly ChildChange[],
  source?: object,
): void {
  // Immer would take 0 and -0 for equal, and drop the write.
  for (const { key, was, value } of changes)
    if (was === 0 && value === 0 && kind !== 'set' && isDraft(target)) put(target, kind, key, null)
  if (kind === 'array') return overwriteItems(target as unknown[], changes, source as unknown[])
  if (kind === 'set') return overwriteSet(target as Set<unknown>, changes)
  const order = changes.some(isRenamed) ? orderAfter(target, kind, changes) : undefined
  for (const change of changes) if (leavesKey(change)) drop(target, kind, change.key)
  for (const change of changes) {
    if (change.isRemoved) continue
    // Each look at a draft is a trap, and an old key needs none.
    if (kind === 'map' || isNew(change) || order) put(target, kind, change.newKey, change.value)
    else (target as Fields)[change.key as string] = change.value
  }
  // Immer keeps no note of order. Moving keys through the draft would have it patch each as a whole.
  if (order) reorder(isDraft(target) ? insideOf(target).copy! : target, kind, order)
}

function overwriteItems(
  items: unknown[],
  changes: readonly ChildChange[],
  source?: unknown[],
): void {
  const { length } = items
  const from = firstMoved(items, changes)
  if (from === length) {
    let added = 0
    for (const change of changes)
      items[isNew(change) ? length + added++ : (change.key as number)] = change.value
    return
  }
  if (!source && isDraft(items)) {
    source = new Array<unknown>(length)
    for (let index = from; index < length; index++) source[index] = items[index]
  }
  changeItems(items, source ?? copyArray(items), changes)
}

function overwriteSet(set: Set<unknown>, changes: readonly ChildChange[]): void {
  const { size } = set
  if (changes.every((change) => change.isRemoved || change.key === size)) {
    for (const { was, value, isRemoved } of changes)
      set[isRemoved ? 'delete' : 'add'](isRemoved ? was : value)
    return
  }
  const items = changedItems(set, changes)
  set.clear()
  fill(set, items)
}

function orderAfter(target: object, kind: Kind, changes: readonly ChildChange[]): unknown[] {
  const byKey = new Map(changes.filter(leavesKey).map((change) => [change.key, change]))
  const old = keysOf(target, kind).filter((key) => !byKey.get(key)?.isRemoved)
  const renamed = old.map((key) => (byKey.has(key) ? byKey.get(key)!.newKey : key))
  return [...renamed, ...changes.filter(isNew).map(({ newKey }) => newKey)]
}

/** A key can only be put last, so all after the first that is out of place are put last in turn. */
function reorder(container: object, kind: Kind, order: readonly unknown[]): void {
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
