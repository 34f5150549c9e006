// The record: what the rules of one call ask for. It is a tree in which a `ContainerEdit` holds the
// `Change`s to one container's children, and a change's value may be another edit.
//
// The rules `l.1.n.setValue(5)` and `l.0.remove()` give this record:
//
//   edit of the root ─ change of l ─ edit of the list ┬ change of 0: removed
//                                                     └ change of 1 ─ edit of the item ─ change of n: 5
//
// An edit is a lazy value. Its finished copy, which is the container with the changes made, is
// built only if something reads it.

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
import { readChild, sizeOf } from '../../data/read'
import { drop, put } from '../../data/write'
import type { Frame } from '../../engine/frame'

/**
 * What was asked of one child. This is a class for speed. If objects from one literal often live
 * long, V8 starts to put them all in the part of the heap that is slow to collect.
 */
export class Change implements ChildChange {
  newKey: unknown
  /**
   * The parts of `value` that a recipe passed as drafts. They stay shared if they are in two
   * places.
   */
  drafts: ReadonlySet<unknown> | undefined = undefined
  /** The rule that asked for the change, by its index in its pass. */
  rule = 0
  /**
   * Whether the change was worked out from `was`. A callback of another rule may have written to
   * the reducer's draft, so the planner must check that `was` is still there.
   */
  reliesOnWas = false

  constructor(
    readonly key: unknown,
    readonly was: unknown,
    public value: unknown,
    public isRemoved = false,
    /** The match that asked for the change. */
    readonly matchNumber = 0,
  ) {
    this.newKey = key
  }
}

/** The finished copies of one call. */
export interface Copies {
  /** The edit that made each copy. If a later rule edits the copy, the two edits are joined. */
  edits?: Map<unknown, ContainerEdit>
  /** If the result is to be frozen, the copies that are not frozen yet. */
  unfrozen?: object[] | undefined
}

/** The changes to the children of one container. */
export class ContainerEdit extends Lazy {
  copy: object | undefined = undefined
  /** The children that called `removeNears`. */
  kept: Set<unknown> | undefined = undefined
  /** Whether a child gets a new key, which may then conflict with another. */
  renames = false
  /**
   * If a recipe made this edit and assigned containers, its match. They may come from anywhere in
   * `base`.
   */
  recipeMatchNumber = 0
  /** If the changes add or remove keys, a container of our own that has the resulting keys. */
  private keys: object | undefined = undefined
  /** The changes by their new keys. It is made when the edit is first read as a lazy value. */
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
    // A Set shrinks when two of its items become equal. Positions in the copy then differ from
    // those that the changes lead to, so a later edit of the copy must not be joined with this one.
    const hasShrunk =
      kind === 'set' &&
      sizeOf(copy, kind) <
        changes.reduce((size, next) => size + shiftOf(next), sizeOf(plainOf(base) as object, kind))
    if (!hasShrunk) (this.copies.edits ??= new Map()).set(copy, this)
    return copy
  }

  /** Builds the finished copy. Unlike `plain`, it does not note which edit made the copy. */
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
    const { kind, changes } = this
    const keepsKeys = !changes.some((change) => isNew(change) || leavesKey(change))
    if (!keepsKeys && kind === 'array') return this.plain()
    if (!this.byNewKey) {
      this.byNewKey = new Map()
      for (const change of changes) if (!change.isRemoved) this.byNewKey.set(change.newKey, change)
    }
    const old = this.shallowBase()
    return keepsKeys ? old : (this.keys ??= changedCopy(old, kind, changes))
  }

  child(key: unknown, found: unknown): unknown {
    const { base, kind, byNewKey } = this
    if (!byNewKey) return found
    if (byNewKey.has(key)) return byNewKey.get(key)!.value
    const old = readChild(this.shallowBase(), kind, key)
    return base instanceof Lazy ? base.child(key, old) : old
  }

  /**
   * Takes over the keys of an earlier edit, and updates them with the changes of the later one.
   * Without this, a list of rules that each remove one row would copy the whole table for each
   * rule.
   */
  takeKeysFrom(earlier: ContainerEdit, later: ContainerEdit): void {
    const { keys, kind } = earlier
    if (!keys || later.renames) return
    for (const change of later.changes) {
      if (change.isRemoved) drop(keys, kind, change.key)
      else if (isNew(change)) put(keys, kind, change.key, change.value)
    }
    this.keys = keys
    earlier.keys = undefined
  }

  private shallowBase(): object {
    return this.base instanceof Lazy ? this.base.shallow() : this.base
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

/** The edit of a child's own children, if the child stays where it is and is not replaced. */
export function editWithin(change: Change): ContainerEdit | undefined {
  return holdsEdit(change) && isSame(change.value.base, change.was) ? change.value : undefined
}
