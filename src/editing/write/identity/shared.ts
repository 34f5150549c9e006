import { isNew, isRenamed, sortByPosition } from '../../../data/changes'
import { isEqual } from '../../../data/equality'
import { addToGroup } from '../../../data/groups'
import { isObjectLike, isPositional, type Kind } from '../../../data/kind'
import type { Origin, Write } from './origins'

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

function merge(writes: Write[], others: readonly Write[], kind: Kind): void {
  const old = new Map<unknown, Write>()
  const added = new Map<unknown, Write[]>()
  for (const write of writes) {
    if (isNew(write)) addToGroup(added, write.key, write)
    else old.set(write.key, write)
  }
  for (const other of others) {
    const write = isNew(other) ? undefined : old.get(other.key)
    if (write) {
      write.isRemoved ||= other.isRemoved
      if (isRenamed(other)) write.newKey = other.newKey
      if (!Object.is(other.value, other.was)) write.value = other.value
    } else if (!isNew(other) || !added.get(other.key)?.some((each) => addsSame(each, other))) {
      writes.push(other)
    }
  }
  if (isPositional(kind)) sortByPosition(writes)
}

/**
 * Whether one rule has added the same thing by two paths. Each path has made its own copy of a new
 * object, so any two objects count as the same.
 */
function addsSame(a: Write, b: Write): boolean {
  const areAlike = isEqual(a.value, b.value) || (isObjectLike(a.value) && isObjectLike(b.value))
  return a.rule === b.rule && areAlike
}
