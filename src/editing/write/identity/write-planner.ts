// Turns a record into writes to containers that others hold: a reducer's drafts, or with `mutate`
// the data itself. It first works out all the writes, so that all it reads is as it was.

import { isDraft } from 'immer'
import { isNew, isRenamed, type ChildChange } from '../../../data/changes'
import { isContainer, isObjectLike, isPositional, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { Opening, substitute } from '../../../data/substitute'
import { put } from '../../../data/write'
import { Change, editWithin, hasNewValue, type ContainerEdit } from '../../record/container-edit'
import type { Recorder } from '../../record/recorder'
import { visitContainers } from '../../../engine/descendants'
import { Origin, OriginIndex } from './origins'
import { merged } from './shared'
import type { Target } from './target'
import { OriginPicker } from './origin-picker'

/** The places that are written to. */
export function planWrites(
  root: object,
  edit: ContainerEdit,
  target: Target,
  recorder: Recorder,
): Origin[] {
  return new WritePlanner(target, recorder).run(root, edit)
}

class WritePlanner {
  private readonly writes: Origin[] = []
  private readonly index: OriginIndex
  private twins: OriginPicker | undefined = undefined
  private constants: Set<object> | undefined = undefined
  /** Supplied values wait until all places are known. A match has the first pick of its own parts. */
  private readonly firstPicks: (() => void)[] = []
  private readonly secondPicks: (() => void)[] = []

  constructor(
    private readonly target: Target,
    private readonly recorder: Recorder,
  ) {
    this.index = new OriginIndex(target.maxDepth)
  }

  run(root: object, edit: ContainerEdit): Origin[] {
    const { writes, firstPicks, secondPicks } = this
    const top = new Origin(edit.base, undefined, undefined)
    top.live = root
    this.planAll(top, edit)
    for (const value of this.recorder.copiedValues)
      if (isContainer(value)) this.index.add(new Origin(value, undefined, undefined))
    let [first, second] = [0, 0]
    while (first < firstPicks.length || second < secondPicks.length) {
      ;(first < firstPicks.length ? firstPicks[first++] : secondPicks[second++])!()
    }
    return this.target.mayShare ? merged(writes) : writes
  }

  /** Plans the writes of an edit, and of the edits within it. */
  private planAll(top: Origin, topEdit: ContainerEdit): void {
    top.claim(topEdit)
    const places = [top]
    for (const place of places) {
      const edit = place.edit!
      if (edit.recipeMatchNumber) this.index.add(place, edit.recipeMatchNumber)
      this.target.check?.(place)
      for (const change of edit.changes) {
        const planned = this.plan(place, change, places)
        if (!planned) continue
        if (place.changes) place.changes.push(planned)
        else place.changes = [planned]
      }
      if (place.changes) this.writes.push(place)
    }
  }

  /** The change with live values; none if it all goes into the child, which then joins `places`. */
  private plan(place: Origin, change: Change, places: Origin[]): ChildChange | undefined {
    const { target } = this
    const { key, was, isRemoved } = change
    const { kind } = place.edit!
    const within = editWithin(change)
    const stays = within !== undefined || (!isRemoved && !hasNewValue(change))
    const isRead = stays || (!isNew(change) && isPositional(kind))
    const live = isRead ? target.childOf(place, key, was) : was
    if (!isRead && !isObjectLike(was) && !isObjectLike(change.value)) return change
    const child = isContainer(was) ? place.child(key, was) : undefined
    let value = stays ? live : plainOf(change.value)
    if (within) {
      value = this.open(child!, live, within)
      if (child!.edit) places.push(child!)
      if (value === live && !isRenamed(change)) return undefined
    } else if (child && !stays) {
      child.isFreed = true
      this.index.add(child, change.matchNumber)
    }
    const planned = { key, was: live, value, newKey: change.newKey, isRemoved }
    if (isRemoved || !isContainer(value)) return planned
    if (!target.canHoldLive(place)) planned.value = plainOf(change.value)
    else if (!stays) {
      const set = (value: unknown): unknown => (planned.value = value)
      this.firstPicks.push(() => this.makeLive(value, change, child, set, false))
    }
    return planned
  }

  /** The container that takes an edit. Where the target has none, the finished copy stands in. */
  private open(place: Origin, live: unknown, edit: ContainerEdit): unknown {
    const container = this.target.containerFor(edit, live as object, place.depth)
    if (container && container !== live) this.target.admit(container)
    place.live = container ?? live
    place.claim(container && edit)
    return container ?? edit.plain()
  }

  /**
   * Gives `set` the supplied value, with the live container for each part that has a free place,
   * and a copy for each other part that is elsewhere in the data or in the value.
   */
  private makeLive(
    value: unknown,
    change: Change,
    replaced: Origin | undefined,
    set: (value: unknown) => void,
    isSecondPick: boolean,
  ): void {
    const { index, recorder, target } = this
    const openings: Opening[] = []
    const look = (container: object, holder?: Opening, key?: unknown): unknown => {
      if (isDraft(container)) return container
      const edit = recorder.editBehind(container)
      const places = index.originsOf(edit ? plainOf(edit.base) : container)
      if (places) {
        const twins = (this.twins ??= new OriginPicker(index))
        const own = twins.ofMatch(places, change.matchNumber)
        const mine = own.length > 1 ? twins.originOf(holder, replaced)?.childAt(key) : own[0]
        const isMine = mine && plainOf(mine.value) === plainOf(places[0]!.value)
        if (isMine && mine.isFreeFor(edit)) return this.reuse(mine, edit)
        const other = twins.firstFree(own, edit) ?? twins.firstFree(places, edit)
        const kind = kindOf(holder?.source)
        // An item of a Set cannot be filled in later.
        if (other && (isSecondPick || kind === 'set')) return this.reuse(other, edit)
        if (other) {
          const fill = holder ? (live: unknown) => put(holder.copy!, kind, key, live) : set
          this.secondPicks.push(() => this.makeLive(container, change, undefined, fill, true))
          return null
        }
        const isShared = own.length === 1 && mine!.edit === edit && change.drafts?.has(container)
        if (isShared && recorder.mode === 'draft') return this.liveOf(mine!)
      }
      if (!target.canCopy(container)) return container
      const isElsewhere = !Object.isFrozen(container) && target.admit(container)
      const copies = !target.isGraph && (isElsewhere || places !== undefined)
      const opening = new Opening(container, { copies })
      openings.push(opening)
      return opening
    }
    const separates = (container: object): boolean => !target.isGraph && !this.isConstant(container)
    set(substitute(value, recorder.settings, look, { separates }))
    for (const { copy } of openings) if (copy) target.admit(copy)
  }

  /** Whether it is frozen all through and holds no part of the data, and so may be in many places. */
  private isConstant(container: object): boolean {
    const constants = (this.constants ??= new Set())
    const found: object[] = []
    let isConstant = true
    visitContainers([container], this.recorder.settings, (part) => {
      isConstant &&= Object.isFrozen(part) && !this.index.all.has(part)
      if (!isConstant || constants.has(part)) return false
      found.push(part)
      return true
    })
    if (isConstant) for (const part of found) constants.add(part)
    return isConstant
  }

  private reuse(place: Origin, edit: ContainerEdit | undefined): unknown {
    const live = this.liveOf(place)
    if (!edit) {
      place.claim(undefined)
      return live
    }
    const value = this.open(place, live, edit)
    if (place.edit) this.planAll(place, edit)
    return value
  }

  private liveOf(place: Origin): unknown {
    const way: Origin[] = []
    for (let at = place; at.live === undefined; at = at.up!) way.push(at)
    for (const at of way.reverse()) at.live = this.target.childOf(at.up!, at.key, at.value)
    return place.live
  }
}
