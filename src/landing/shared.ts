import { isNew, isRenamed, type ChildChange } from '../data/changes'
import { isObjectLike, isPositional, type Kind } from '../data/kind'

interface Write {
  readonly container: object
  readonly edit: { readonly kind: Kind }
  changes: ChildChange[]
}

/** One container that two paths edit gets the edits of both, each once. */
export function merged<Each extends Write>(writes: Each[]): Each[] {
  if (writes.length < 2) return writes
  const byContainer = new Map<object, Each>()
  for (const write of writes) {
    const first = byContainer.get(write.container)
    if (first) merge(first, write.changes)
    else byContainer.set(write.container, write)
  }
  return [...byContainer.values()]
}

function merge({ changes, edit }: Write, others: readonly ChildChange[]): void {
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
  if (isPositional(edit.kind)) changes.sort((a, b) => rankOf(a) - rankOf(b))
}

/** Each path made its own copy of a new object, so any two in one place count as the same. */
function likenessOf({ value }: ChildChange): unknown {
  return isObjectLike(value) ? Object : value
}

function rankOf(change: ChildChange): number {
  return (change.key as number) - (isNew(change) ? 0.5 : 0)
}
