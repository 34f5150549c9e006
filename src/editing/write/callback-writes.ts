// Rules see a snapshot of the draft, but a callback can reach the draft itself and write to it.
// That is fine while it stays clear of what the rules edit. These checks run before anything is
// written. They throw if our writes would go to the wrong row, or if a rule computed a value from
// one that a callback has overwritten. They look at that value and its own children, and no deeper.

import { isDraft } from 'immer'
import { isNew, isRenamed, type ChildChange } from '../../data/changes'
import { isContainer, isObjectLike, isPositional, kindOf } from '../../data/kind'
import { Lazy, plainOf } from '../../data/lazy'
import { forEachChild, hasChild, sizeOf } from '../../data/read'
import { pathOf } from '../../data/trail'
import { changedByCallback } from '../../errors'
import { insideOf } from '../../immer/inside'
import { contentsOf, Unfinished, type Snapshots } from '../../immer/snapshot'
import type { Change } from '../record/container-edit'
import { differencesOf } from '../record/differences'
import type { Origin } from './identity/origins'

export class CallbackWrites {
  constructor(
    private readonly snapshots: Snapshots,
    /** Reads the live child under a key. */
    private readonly childOf: (parent: Origin, key: unknown, was: unknown) => unknown,
  ) {}

  /** Gives a live child, having checked that it is still the one that the rules saw. */
  checkedChild(parent: Origin, key: unknown, was: unknown): unknown {
    const live = this.childOf(parent, key, was)
    if (!this.standsFor(live, was)) fail(parent, key)
    return live
  }

  /** Checks that new names are still free, and that a list's items are still at their indexes. */
  checkContainer(origin: Origin): void {
    const { base, kind, changes } = origin.edit!
    // The container as the rules saw it. It is unknown if they only looked keys up in a lazy value.
    const seen = base instanceof Lazy ? base.copy : base
    const live = origin.live as object
    if (!isPositional(kind)) {
      const isTaken = ({ newKey }: ChildChange): boolean =>
        seen !== undefined && !hasChild(seen, kind, newKey) && hasChild(live, kind, newKey)
      if (changes.filter(isRenamed).some(isTaken)) fail(origin)
      return
    }
    const oldSize =
      (base instanceof Unfinished ? base.size : undefined) ?? sizeOf(plainOf(base) as object, kind)
    if (sizeOf(live, kind) !== oldSize) {
      // Equal items could hide a shift, so a list that has another length is compared whole.
      if (seen) forEachChild(seen, kind, (was, key) => this.checkedChild(origin, key, was))
      else if (sizeOf(live, kind) < oldSize || !changes.every(this.isUniqueIn(live))) fail(origin)
    } else if (Array.isArray(seen)) {
      // A new item has no old value to check, so the items on both sides of it are checked.
      const neighbours = changes.filter(isNew).flatMap(({ key }) => [Number(key) - 1, Number(key)])
      for (const at of neighbours) if (at in seen) this.checkedChild(origin, at, seen[at])
    }
  }

  /** Checks the child that a change was worked out from, as `increment` is from the old number. */
  checkUnchanged(parent: Origin, change: Change): void {
    const { key, was, isRemoved } = change
    const { kind } = parent.edit!
    if (isNew(change)) {
      const isCreated = !isPositional(kind) && hasChild(parent.live as object, kind, key)
      if (isCreated && !parent.edit!.changes.some((other) => other !== change && other.key === key))
        fail(parent, key)
      return
    }
    const live = this.checkedChild(parent, key, was)
    // A removal that relies on the old value is the first half of a `move`. The moved container
    // keeps its draft, and with it the callback's writes.
    const contents = !isRemoved && isDraft(live) && contentsOf(live as object).copy
    if (!contents) return
    const isWritten = (found: Change): boolean =>
      found.isRemoved || !this.standsFor(found.value, found.was)
    if (differencesOf(plainOf(was) as object, contents, kindOf(contents)).some(isWritten))
      fail(parent, key)
  }

  /**
   * A list has grown, and we have no copy of its old items. A changed item can still be known by
   * its identity, if it is a container and the list has it only once.
   */
  private isUniqueIn(list: object): (change: Change) => boolean {
    const items = (isDraft(list) ? contentsOf(list).copy : list) as unknown[]
    const counts = new Map<unknown, number>()
    for (const item of items) counts.set(baseOf(item), (counts.get(baseOf(item)) ?? 0) + 1)
    return ({ was }) =>
      isContainer(was) && counts.get(baseOf(was instanceof Lazy ? was.source : was)) === 1
  }

  /** Whether a live value is the one that the rules saw. */
  private standsFor(live: unknown, was: unknown): boolean {
    if (Object.is(live, was instanceof Unfinished ? was.source : was)) return true
    if (!isObjectLike(live)) return false
    if (this.snapshots.made?.get(live) === was && was !== undefined) return true
    return isDraft(live) && this.standsFor(insideOf(live).base, was)
  }
}

function baseOf(value: unknown): unknown {
  return isDraft(value) ? baseOf(insideOf(value as object).base) : value
}

function fail(origin: Origin, ...key: unknown[]): never {
  // The root has an origin too, but no key.
  throw changedByCallback([...pathOf(origin).slice(1), ...key])
}
