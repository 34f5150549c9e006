import { isDraft } from 'immer'
import {
  changedItems,
  changeItems,
  firstMoved,
  isNew,
  isRenamed,
  leavesKey,
  type ChildChange,
} from '../../data/changes'
import type { Fields, Kind } from '../../data/kind'
import { keysOf } from '../../data/read'
import { copyArray, drop, put, reorder } from '../../data/write'
import { addToDraftSet, reorderDraft } from '../../immer/inside'

/**
 * Writes changes to a draft, or to any other container that may be written to.
 *
 * A removal or an insertion moves the later items of an array. Those items are read through the
 * target, so that a draft which the reducer holds moves along. If nobody holds drafts, pass the
 * plain array as `source`, and no drafts are made for them.
 */
export function overwrite(
  target: object,
  kind: Kind,
  changes: readonly ChildChange[],
  source?: object,
): void {
  // Immer takes 0 and -0 for equal, and would ignore a write of one over the other. So `null` goes
  // first.
  for (const { key, was, value } of changes)
    if (was === 0 && value === 0 && kind !== 'set' && isDraft(target)) put(target, kind, key, null)
  if (kind === 'array') return overwriteItems(target as unknown[], changes, source as unknown[])
  if (kind === 'set') return overwriteSet(target as Set<unknown>, changes)
  const order = changes.some(isRenamed) ? orderAfter(target, kind, changes) : undefined
  for (const change of changes) if (leavesKey(change)) drop(target, kind, change.key)
  for (const change of changes) {
    if (change.isRemoved) continue
    // `put` checks for inherited setters, which is slow through a proxy. An existing key needs no
    // check.
    if (kind === 'map' || isNew(change) || order) put(target, kind, change.newKey, change.value)
    else (target as Fields)[change.key as string] = change.value
  }
  if (!order) return
  if (isDraft(target)) reorderDraft(target, kind, order)
  else reorder(target, kind, order)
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

/** A Set can only lose items or gain them at its end. For any other change it is filled anew. */
function overwriteSet(set: Set<unknown>, changes: readonly ChildChange[]): void {
  const { size } = set
  if (changes.every((change) => change.isRemoved || change.key === size)) {
    for (const { was, value, isRemoved } of changes) {
      if (isRemoved) set.delete(was)
      else addItem(set, value)
    }
    return
  }
  const items = changedItems(set, changes)
  set.clear()
  for (const item of items) addItem(set, item)
}

function addItem(set: Set<unknown>, item: unknown): void {
  if (Array.isArray(item) && isDraft(item) && isDraft(set)) addToDraftSet(set, item)
  else set.add(item)
}

/** The keys in their final order: a renamed key keeps its position, and new keys go last. */
function orderAfter(target: object, kind: Kind, changes: readonly ChildChange[]): unknown[] {
  const byKey = new Map(changes.filter(leavesKey).map((change) => [change.key, change]))
  const old = keysOf(target, kind).filter((key) => !byKey.get(key)?.isRemoved)
  const renamed = old.map((key) => (byKey.has(key) ? byKey.get(key)!.newKey : key))
  return [...renamed, ...changes.filter(isNew).map(({ newKey }) => newKey)]
}
