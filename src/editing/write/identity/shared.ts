import { isNew, isRenamed, sortByPosition, type ChildChange } from '../../../data/changes'
import { isObjectLike, isPositional, type Kind } from '../../../data/kind'
import type { Origin } from './origins'

/**
 * If two paths lead to one live container, each path has planned its own writes to it. This merges
 * them, so that the container gets the edits of both paths, and gets an edit that both ask for
 * once.
 */
export function mergeSharedWrites(writes: Origin[]): Origin[] {
  if (writes.length < 2) return writes
  const byContainer = new Map<unknown, Origin>()
  for (const write of writes) {
    const first = byContainer.get(write.live)
    if (!first) byContainer.set(write.live, write)
    else merge(first.changes!, write.changes!, first.edit!.kind)
  }
  return [...byContainer.values()]
}

function merge(changes: ChildChange[], others: readonly ChildChange[], kind: Kind): void {
  const old = new Map<unknown, ChildChange>()
  const added = new Map<unknown, Set<unknown>>()
  for (const change of changes) {
    const { key } = change
    if (!isNew(change)) old.set(key, change)
    else added.set(key, (added.get(key) ?? new Set()).add(likenessOf(change)))
  }
  for (const other of others) {
    const change = isNew(other) ? undefined : old.get(other.key)
    if (change) {
      change.isRemoved ||= other.isRemoved
      if (isRenamed(other)) change.newKey = other.newKey
      if (!Object.is(other.value, other.was)) change.value = other.value
    } else if (!isNew(other) || !added.get(other.key)?.has(likenessOf(other))) {
      changes.push(other)
    }
  }
  if (isPositional(kind)) sortByPosition(changes)
}

/**
 * Each path has made its own copy of a new object, so any two new objects under one key count as
 * equal.
 */
function likenessOf({ value }: ChildChange): unknown {
  return isObjectLike(value) ? Object : value
}
