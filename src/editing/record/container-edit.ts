// The record of what a call's rules ask for. For `l.1.n.setValue(5)` and `l.0.remove()` it is
//
//   Edit of the root ─ Change l ─ Edit of the list ┬ Change 0, removed
//                                                  └ Change 1 ─ Edit of the item ─ Change n, 5
//
// An edit is a lazy value: the finished copy of its container is made only if something reads it.

import {
  changedCopy,
  isNew,
  isRenamed,
  leavesKey,
  shiftOf,
  type ChildChange,
} from '../../data/changes'
import type { Kind } from '../../data/kind'
import { isSame, Lazy, plainOf } from '../../data/lazy'
import { sizeOf } from '../../data/read'
import type { Frame } from '../../engine/frame'

/** What was asked of one child. A class, since V8 would pretenure a literal that often survives. */
export class Change implements ChildChange {
  newKey: unknown
  /** The parts of `value` that a recipe passed as drafts. Only these may be in two places. */
  drafts: ReadonlySet<unknown> | undefined = undefined

  constructor(
    readonly key: unknown,
    readonly was: unknown,
    public value: unknown,
    public isRemoved = false,
    /** The number of the match that asked for it. */
    readonly matchNumber = 0,
  ) {
    this.newKey = key
  }
}

/** The finished copies of one call. */
export interface Copies {
  /** The edit behind each, so that a later edit of the copy carries that edit on. */
  edits?: Map<unknown, ContainerEdit>
  /** Those that are yet to be frozen, if they are to be. */
  readonly unfrozen?: object[]
}

/** The changes to the children of one container. */
export class ContainerEdit extends Lazy {
  copy: object | undefined = undefined
  /** The children that called `removeNears`. */
  kept: Set<unknown> | undefined = undefined
  renames = false
  /** The match whose recipe made it, and so may have put any part of `base` in a second place. */
  recipeMatchNumber = 0
  private shallowCopy: object | undefined = undefined
  private byNewKey: Map<unknown, Change> | undefined = undefined

  constructor(
    private readonly copies: Copies,
    /** The container as it was. It may be lazy too. */
    public base: object,
    readonly kind: Kind,
    public changes: Change[],
  ) {
    super()
  }

  plain(): object {
    const copy = this.finish()
    const { base, kind, changes } = this
    // Equal items of a Set fall together, and then its positions no longer fit the record.
    const hasShrunk =
      kind === 'set' &&
      sizeOf(copy, kind) <
        changes.reduce((size, next) => size + shiftOf(next), sizeOf(plainOf(base) as object, kind))
    if (!hasShrunk) (this.copies.edits ??= new Map()).set(copy, this)
    return copy
  }

  /** Makes the copy, without noting that this edit is behind it. */
  finish(onClash?: () => void): object {
    if (this.copy) return this.copy
    if (this.changes.some(holdsEdit)) {
      // The edits within it are finished from the bottom up, so that no depth overflows the stack.
      const edits: ContainerEdit[] = [this]
      for (const { copy, changes } of edits)
        if (!copy) for (const change of changes) if (holdsEdit(change)) edits.push(change.value)
      while (edits.length > 1) edits.pop()!.plain()
    }
    this.copy = changedCopy(plainOf(this.base) as object, this.kind, this.changes, plainOf, onClash)
    this.copies.unfrozen?.push(this.copy)
    return this.copy
  }

  shallow(): object {
    if (this.shallowCopy) return this.shallowCopy
    const { base, kind, changes } = this
    const keepsKeys = !changes.some((change) => isNew(change) || leavesKey(change))
    if (!keepsKeys && kind === 'array') return this.plain()
    this.byNewKey = new Map()
    for (const change of changes) if (!change.isRemoved) this.byNewKey.set(change.newKey, change)
    const old = base instanceof Lazy ? base.shallow() : base
    return (this.shallowCopy = keepsKeys ? old : changedCopy(old, kind, changes))
  }

  child(key: unknown, found: unknown): unknown {
    const { base, byNewKey } = this
    if (byNewKey?.has(key)) return byNewKey.get(key)!.value
    return byNewKey && base instanceof Lazy ? base.child(key, found) : found
  }
}

export type EditFrame = Frame<ContainerEdit>

function holdsEdit(change: Change): change is Change & { value: ContainerEdit } {
  return change.value instanceof ContainerEdit && !change.isRemoved
}

export function hasNewValue({ value, was }: Change): boolean {
  return !isSame(value, was)
}

export function hasEffect(change: Change): boolean {
  if (change.isRemoved) return !isNew(change)
  return hasNewValue(change) || (!isNew(change) && isRenamed(change))
}

/** The record of a child that is edited where it is, as opposed to replaced. */
export function editWithin(change: Change): ContainerEdit | undefined {
  return holdsEdit(change) && isSame(change.value.base, change.was) ? change.value : undefined
}
