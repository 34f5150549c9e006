// Turns the record into writes to live containers: a reducer's drafts, or with `mutate` the data's
// own objects. The planner itself writes nothing. So all that it reads is still as the rules saw
// it, and an error leaves the data unchanged.

import { isNew, isRenamed } from '../../../data/changes'
import { isContainer, isObjectLike, isPositional } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { heldKeysOf, isHeld } from '../../../immer/held'
import {
  editWithin,
  hasNewValue,
  type Change,
  type ContainerEdit,
} from '../../record/container-edit'
import type { Recorder } from '../../record/recorder'
import { Origin, OriginIndex, type Write } from './origins'
import { mergeSharedWrites } from './shared'
import { SuppliedValues, type Planner } from './supplied-values'
import type { Target } from './target'

/** The origins to write to, each with its `live` container and its `changes`. */
export function planWrites(
  root: object,
  edit: ContainerEdit,
  target: Target,
  recorder: Recorder,
): Origin[] {
  return new WritePlanner(target, recorder).run(root, edit)
}

class WritePlanner implements Planner {
  readonly index: OriginIndex
  private readonly writes: Origin[] = []
  private supplied: SuppliedValues | undefined = undefined

  constructor(
    readonly target: Target,
    readonly recorder: Recorder,
  ) {
    this.index = new OriginIndex(
      target.maxDepth,
      target.fresh && ((origin) => this.heldKeysOf(origin)),
    )
  }

  run(root: object, edit: ContainerEdit): Origin[] {
    const top = new Origin(edit.base, undefined, undefined)
    top.live = root
    this.planEdit(top, edit)
    // The source of a `copy` or a read stays where it is. As an origin that is never free, it makes
    // sure that its parts are copied for their second place.
    for (const value of this.recorder.copiedValues ?? [])
      if (isContainer(value)) this.index.add(new Origin(value, undefined, undefined))
    this.supplied?.prepareAll()
    return this.target.mayShare ? mergeSharedWrites(this.writes) : this.writes
  }

  reuse(origin: Origin, edit: ContainerEdit | undefined): unknown {
    const live = this.liveOf(origin)
    if (!edit) {
      origin.claim(undefined)
      return live
    }
    const value = this.claimForEdit(origin, live, edit)
    if (origin.edit) this.planEdit(origin, edit)
    return value
  }

  liveOf(origin: Origin): unknown {
    const way: Origin[] = []
    for (let at = origin; at.live === undefined; at = at.up!) way.push(at)
    for (const at of way.reverse()) at.live = this.target.childOf(at.up!, at.key, at.value)
    return origin.live
  }

  private heldKeysOf(origin: Origin): unknown[] | undefined {
    const { live, up, key } = origin
    const isLive = live !== undefined || (up && isHeld(this.liveOf(up) as object, key))
    return isLive ? heldKeysOf(this.liveOf(origin) as object) : undefined
  }

  /** Plans the writes of an edit and of all the edits within it. A queue spares the call stack. */
  private planEdit(top: Origin, topEdit: ContainerEdit): void {
    top.claim(topEdit)
    const queue = [top]
    for (const origin of queue) {
      const edit = origin.edit!
      if (edit.recipeMatchNumber) this.index.add(origin, edit.recipeMatchNumber)
      this.target.check?.(origin)
      for (const change of edit.changes) {
        const write = this.planChange(origin, change, queue)
        if (!write) continue
        if (origin.changes) origin.changes.push(write)
        else origin.changes = [write]
      }
      if (origin.changes) this.writes.push(origin)
    }
  }

  /**
   * Gives the write that a change needs in its parent. A child that is only edited inside needs
   * none: it joins the queue, and gets writes of its own.
   */
  private planChange(parent: Origin, change: Change, queue: Origin[]): Write | undefined {
    const { target } = this
    const { key, was, isRemoved } = change
    const within = editWithin(change)
    if (change.reliesOnWas && !within) target.checkChild?.(parent, change)
    const keepsChild = within !== undefined || (!isRemoved && !hasNewValue(change))
    // Reading a child of a draft makes another draft, so it is done only where it is needed. A
    // list's item is read to check that it has not moved.
    const needsLive = keepsChild || (!isNew(change) && isPositional(parent.edit!.kind))
    const live = needsLive ? target.childOf(parent, key, was) : was
    if (!needsLive && !isObjectLike(was) && !isObjectLike(change.value)) return change
    const child = isContainer(was) ? parent.child(key, was) : undefined
    let value = keepsChild ? live : plainOf(change.value)
    if (within) {
      value = this.claimForEdit(child!, live, within)
      if (child!.edit) queue.push(child!)
      if (value === live && !isRenamed(change)) return undefined
    } else if (child && !keepsChild) {
      child.isFreed = true
      this.index.add(child, change.matchNumber)
    }
    const write = { key, was: live, value, newKey: change.newKey, isRemoved, rule: change.rule }
    if (isRemoved || !isContainer(value)) return write
    const canBeLive = target.canHoldLive(parent)
    if (!canBeLive) write.value = plainOf(change.value)
    // An edited copy that stands in for a live container holds supplied values too.
    const isStandIn =
      within !== undefined && !(canBeLive && child!.edit) && child!.depth <= target.maxDepth
    if (!keepsChild || isStandIn) {
      this.supplied ??= new SuppliedValues(this)
      this.supplied.add(write, change, child, canBeLive && !isStandIn)
    }
    return write
  }

  /** Gives the container that will take the edit. If the target has none, gives an edited copy. */
  private claimForEdit(origin: Origin, live: unknown, edit: ContainerEdit): unknown {
    const container = this.target.containerFor(edit, live as object, origin.depth)
    origin.live = container ?? live
    origin.claim(container && edit)
    return container ?? edit.plain()
  }
}
