import { entriesOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { TraversalError } from '../errors'
import { continues, NEW, pair, type Slot } from './pairing'
import { applyRewrite, changesOf, isKept, rewriteOf, type Rewrite } from './rewrite'
import type { Change, Sources } from './session'

/** Repeats a change on `before` itself, and adds to `undo` what takes it back. */
export function landInPlace({ before, after, sources }: Change, undo: (() => void)[]): void {
  if (after === before) return
  const plan = new InPlacePlan(sources)
  recurse(plan.visit(before as object, after as object))
  for (const rewrite of plan.rewrites.values()) {
    const { target, kind, old } = rewrite
    const { length } = target as unknown[]
    undo.push(() => {
      const now = entriesOf(target, kind)
      applyRewrite({ target, kind, old: now, slots: pair(now, old, kind, new Map()), length })
    })
    try {
      applyRewrite(rewrite)
    } catch (cause) {
      throw new TraversalError('edit', 'mutate cannot write a read-only property', { cause })
    }
  }
}

/** Finds every write before one is made, since a shared object is met by several paths. */
class InPlacePlan {
  readonly rewrites = new Map<object, Rewrite>()
  private readonly path: unknown[] = []

  constructor(private readonly sources: Sources) {}

  *visit(target: object, edited: object): Recursion<void> {
    const { sources, path, rewrites } = this
    const rewrite = rewriteOf(target, target, edited, sources)
    for (const slot of rewrite.slots) {
      const [key, child] = rewrite.old[slot.from] ?? []
      if (!continues(slot.value, child, sources)) continue
      path.push(key)
      yield this.visit(child as object, slot.value)
      path.pop()
      slot.value = child
    }
    assertWritable(rewrite, path)
    const earlier = rewrites.get(target)
    rewrites.set(target, earlier ? merge(earlier, rewrite) : rewrite)
  }
}

function assertWritable(rewrite: Rewrite, path: readonly unknown[]): void {
  const { target, old, slots } = rewrite
  if (Object.isExtensible(target)) return
  const { dropped, written } = changesOf(rewrite)
  const keepsKeys = dropped.length === 0 && slots.length === old.length
  if (keepsKeys && (written.length === 0 || !Object.isFrozen(target))) return
  throw new TraversalError('edit', 'mutate cannot change frozen or sealed data', { path })
}

/** One object that was edited by two paths gets the edits of both, each once. */
function merge(first: Rewrite, second: Rewrite): Rewrite {
  const others = new Map(second.slots.map((slot) => [slot.from, slot]))
  const isList = first.kind === 'array' || first.kind === 'set'
  const slots: Slot[] = []
  let removed = 0
  for (const slot of first.slots) {
    const other = slot.from === NEW ? slot : others.get(slot.from)
    if (!other) {
      removed++
      continue
    }
    const isRenamed = other.key !== first.old[slot.from]?.[0]
    const key = isList ? (slot.key as number) - removed : isRenamed ? other.key : slot.key
    slots.push({ key, value: isKept(second, other) ? slot.value : other.value, from: slot.from })
  }
  const taken = new Set(slots.map(({ key }) => key))
  const added = second.slots.filter(({ key, from }) => from === NEW && !taken.has(key))
  if (isList) added.forEach((slot, index) => (slot.key = first.length - removed + index))
  return { ...first, slots: [...slots, ...added], length: first.length - removed + added.length }
}
