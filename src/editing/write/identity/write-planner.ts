// Turns a record into writes to containers that others hold: a reducer's drafts, or with `mutate`
// the data itself. It first works out all the writes, so that all it reads is as it was.

import { isDraft } from 'immer'
import { isNew, isRenamed, type ChildChange } from '../../../data/changes'
import { isContainer, isObjectLike, isPositional, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { Opening, substitute } from '../../../data/substitute'
import { put } from '../../../data/write'
import { Change, editWithin, hasNewValue, type Edit } from '../../record/container-edit'
import type { Recorder } from '../../record/recorder'
import { visitContainers } from '../../../engine/descendants'
import { Place, PlaceIndex } from './origins'
import { merged } from './shared'
import type { Target } from './target'
import { Twins } from './origin-picker'

/** The places that are written to. */
export function writesFor(root: object, edit: Edit, target: Target, recorder: Recorder): Place[] {
  return new Writer(target, recorder).run(root, edit)
}

class Writer {
  private readonly writes: Place[] = []
  private readonly index: PlaceIndex
  private twins: Twins | undefined = undefined
  private constants: Set<object> | undefined = undefined
  /** Supplied values wait until all places are known. A match has the first pick of its own parts. */
  private readonly firstPicks: (() => void)[] = []
  private readonly secondPicks: (() => void)[] = []

  constructor(
    private readonly target: Target,
    private readonly recorder: Recorder,
  ) {
    this.index = new PlaceIndex(target.maxDepth)
  }

  run(root: object, edit: Edit): Place[] {
    const { writes, firstPicks, secondPicks } = this
    const top = new Place(edit.base, undefined, undefined)
    top.live = root
    this.planAll(top, edit)
    for (const value of this.recorder.taken)
      if (isContainer(value)) this.index.add(new Place(value, undefined, undefined))
    let [first, second] = [0, 0]
    while (first < firstPicks.length || second < secondPicks.length) {
      ;(first < firstPicks.length ? firstPicks[first++] : secondPicks[second++])!()
    }
    return this.target.mayShare ? merged(writes) : writes
  }

  /** Plans the writes of an edit, and of the edits within it. */
  private planAll(top: Place, topEdit: Edit): void {
    top.take(topEdit)
    const places = [top]
    for (const place of places) {
      const edit = place.edit!
      if (edit.recipeMatch) this.index.add(place, edit.recipeMatch)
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
  private plan(place: Place, change: Change, places: Place[]): ChildChange | undefined {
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
      this.index.add(child, change.match)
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
  private open(place: Place, live: unknown, edit: Edit): unknown {
    const container = this.target.containerFor(edit, live as object, place.depth)
    if (container && container !== live) this.target.admit(container)
    place.live = container ?? live
    place.take(container && edit)
    return container ?? edit.plain()
  }

  /**
   * Gives `set` the supplied value, with the live container for each part that has a free place,
   * and a copy for each other part that is elsewhere in the data or in the value.
   */
  private makeLive(
    value: unknown,
    change: Change,
    replaced: Place | undefined,
    set: (value: unknown) => void,
    isSecondPick: boolean,
  ): void {
    const { index, recorder, target } = this
    const openings: Opening[] = []
    const look = (container: object, holder?: Opening, key?: unknown): unknown => {
      if (isDraft(container)) return container
      const edit = recorder.editBehind(container)
      const places = index.placesOf(edit ? plainOf(edit.base) : container)
      if (places) {
        const twins = (this.twins ??= new Twins(index))
        const own = twins.ofMatch(places, change.match)
        const mine = own.length > 1 ? twins.originOf(holder, replaced)?.childAt(key) : own[0]
        const isMine = mine && plainOf(mine.value) === plainOf(places[0]!.value)
        if (isMine && mine.isFreeFor(edit)) return this.take(mine, edit)
        const other = twins.firstFree(own, edit) ?? twins.firstFree(places, edit)
        const kind = kindOf(holder?.source)
        // An item of a Set cannot be filled in later.
        if (other && (isSecondPick || kind === 'set')) return this.take(other, edit)
        if (other) {
          const fill = holder ? (live: unknown) => put(holder.copy!, kind, key, live) : set
          this.secondPicks.push(() => this.makeLive(container, change, undefined, fill, true))
          return null
        }
        const isShared = own.length === 1 && mine!.edit === edit && change.drafts?.has(container)
        if (isShared && recorder.target === 'draft') return this.liveOf(mine!)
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

  private take(place: Place, edit: Edit | undefined): unknown {
    const live = this.liveOf(place)
    if (!edit) {
      place.take(undefined)
      return live
    }
    const value = this.open(place, live, edit)
    if (place.edit) this.planAll(place, edit)
    return value
  }

  private liveOf(place: Place): unknown {
    const way: Place[] = []
    for (let at = place; at.live === undefined; at = at.up!) way.push(at)
    for (const at of way.reverse()) at.live = this.target.childOf(at.up!, at.key, at.value)
    return place.live
  }
}
