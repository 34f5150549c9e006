// Prepares the values that rules supply, as in `setValue(value)`, for going into live data.
//
// Rules see plain data, so such a value may hold parts of the old data. If those went in as they
// are, a later write by the reducer would change its base state. And if one object went in at two
// places, a write to one would show in the other. So each container in the value is one of these:
//
// - a draft that the user passed, which goes in as it is;
// - a part of the old data whose origin is free, which is swapped for its live container;
// - another part of the old data, which becomes a fresh draft (fresh-drafts.ts), or with `mutate`
//   a copy;
// - a new object, which goes in as it is unless something inside it is swapped or copied. It is
//   copied if it is somewhere else in the data too, unless the data has cycles.
//
// An origin is where a container was before the call (origins.ts). It is "free" if a rule has removed
// or replaced the container. The first part to take that live container "claims" the origin.
//
// Immer does not finish a draft in every holder (see `immer/finishing.ts`). Where it would not, a
// part of the old data goes in as plain data, and so does a draft that the user passed.

import { isDraft } from 'immer'
import type { ChildChange } from '../../../data/changes'
import { isDeeplyFrozen } from '../../../data/frozen'
import { isPositional, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { Opening, substitute } from '../../../data/substitute'
import { put } from '../../../data/write'
import { hasNewValue, type Change, type ContainerEdit } from '../../record/container-edit'
import type { Recorder } from '../../record/recorder'
import type { FreshDrafts } from './fresh-drafts'
import { OriginPicker } from './origin-picker'
import type { Origin, OriginIndex } from './origins'
import type { Target } from './target'

/** What this file needs of the write planner. */
export interface Planner {
  readonly target: Target
  readonly recorder: Recorder
  readonly index: OriginIndex
  /** Claims a free origin, plans its edit if it has one, and gives its live container. */
  reuse(origin: Origin, edit: ContainerEdit | undefined): unknown
  /** The live container of an origin. This does not claim the origin. */
  liveOf(origin: Origin): unknown
}

/** A value that waits to be prepared. */
interface Supply {
  readonly value: unknown
  /** The change that supplies the value. */
  readonly change: Change
  /** The origin of the container that the value replaces, if it replaces one. */
  readonly replaced: Origin | undefined
  /** Whether the value goes where a live container may be. */
  readonly canBeLive: boolean
  /** Puts the prepared value where it belongs. */
  readonly deliver: (prepared: unknown) => void
}

/** One container in a supplied value. The top of the value has no holder. */
interface Part {
  readonly container: object
  readonly holder: Opening | undefined
  readonly key: unknown
  /** If an earlier rule made the container, the edit by which it did. */
  readonly edit: ContainerEdit | undefined
  /** Whether a live container may take the part's place. */
  readonly canBeLive: boolean
  /** Whether live containers may be put inside the part. */
  readonly canHoldLive: boolean
}

/** Stands in a holder's copy until the second round fills the part in. */
const FILLED_LATER = null

export class SuppliedValues {
  /** In the first round, each match claims the origins that lie inside it. */
  private readonly firstRound: Supply[] = []
  /** In the second round, the parts that are left claim any origin that is still free. */
  private readonly secondRound: Supply[] = []
  private isSecondRound = false
  private readonly picker: OriginPicker
  /** A cache for `isKeptByEdit`: the new values among each edit's changes. */
  private readonly suppliedBy = new Map<ContainerEdit, Set<unknown>>()

  constructor(private readonly planner: Planner) {
    this.picker = new OriginPicker(planner.index)
  }

  /** Queues the value of a write. It has to wait until the planner knows which origins are free. */
  add(write: ChildChange, change: Change, replaced: Origin | undefined, canBeLive: boolean): void {
    const deliver = (prepared: unknown): unknown => (write.value = prepared)
    this.firstRound.push({ value: write.value, change, replaced, canBeLive, deliver })
  }

  /** Reusing an origin plans its edit, which may supply more values. So both queues grow here. */
  prepareAll(): void {
    const { firstRound, secondRound } = this
    let [first, second] = [0, 0]
    while (first < firstRound.length || second < secondRound.length) {
      this.isSecondRound = first === firstRound.length
      this.prepare(this.isSecondRound ? secondRound[second++]! : firstRound[first++]!)
    }
  }

  private prepare(supply: Supply): void {
    const { recorder, target, index } = this.planner
    const opened = new Map<Opening, Part>()
    const look = (container: object, holder?: Opening, key?: unknown): unknown => {
      const around = holder && opened.get(holder)!
      if (around && this.isKeptByEdit(container, around)) return container
      const part = this.partOf(container, holder, key, around?.canHoldLive ?? supply.canBeLive)
      const found = this.preparePart(part, supply)
      if (found instanceof Opening) opened.set(found, part)
      return found
    }
    // Nothing can write to a frozen constant, so many places may share it.
    const separates = (container: object): boolean =>
      !target.isGraph && (index.all.has(container) || !isDeeplyFrozen(container))
    const count = (values: number): void => recorder.countCopied(values)
    supply.deliver(substitute(supply.value, recorder.settings, look, { separates, count }))
    for (const { copy } of opened.keys()) if (copy) target.admit(copy)
  }

  /** `isFinished` says that Immer will look for drafts in the part's holder when the reducer ends. */
  private partOf(
    container: object,
    holder: Opening | undefined,
    key: unknown,
    isFinished: boolean,
  ): Part {
    const { recorder, target } = this.planner
    const edit = recorder.editBehind(container)
    const kind = kindOf(holder?.source)
    // Immer may miss all that is under a symbol key. In a new Set, it may miss only the items.
    const isMissed = typeof key === 'symbol' && kind !== 'map' && !target.allowsLiveIn('symbol key')
    const isSeen = isFinished && !isMissed
    const canBeLive = isSeen && (kind !== 'set' || target.allowsLiveIn('new Set'))
    // An edited copy that cannot be live goes in as plain data, all through.
    return { container, holder, key, edit, canBeLive, canHoldLive: edit ? canBeLive : isSeen }
  }

  /** Gives what goes in for the part, or an `Opening` if its children must be prepared first. */
  private preparePart(part: Part, supply: Supply): unknown {
    const { container, edit, canBeLive } = part
    const { target } = this.planner
    if (isDraft(container)) return this.prepareDraft(part, container)
    if (edit && !canBeLive) return new Opening(container, { copies: target.admit(container) })
    return target.fresh && canBeLive
      ? this.withFreshDrafts(part, supply, target.fresh)
      : this.withCopies(part, supply)
  }

  /** The path for a draft. Only a draft that the reducer holds has to be found in the old data. */
  private withFreshDrafts(part: Part, supply: Supply, fresh: FreshDrafts): unknown {
    const { container, holder } = part
    const { index, target, recorder } = this.planner
    if (this.needsAllOrigins(part, supply)) index.widen()
    const live = this.liveContainerFor(part, supply)
    if (live !== undefined) return live
    if (!target.canCopy(container)) return container
    if (!fresh.isOld(container, holder?.source, index) && !this.originsOf(part))
      return isDeeplyFrozen(container) ? container : this.open(container, false)
    const draft = fresh.draftOf(container, index)
    return (
      draft ??
      (recorder.snapshots.sourceOf(container)
        ? this.open(container, true)
        : this.withCopies(part, supply))
    )
  }

  /** The path for `mutate`, and for the few places in which Immer cannot give a fresh draft. */
  private withCopies(part: Part, supply: Supply): unknown {
    this.planner.index.widen()
    const live = this.liveContainerFor(part, supply)
    return live !== undefined ? live : this.open(part.container, this.originsOf(part) !== undefined)
  }

  /**
   * Whether the held drafts alone cannot tell where the part came from. Say that all rows share one
   * empty list of tags, and the reducer holds that of row 3. In copies of the rows, it takes all the
   * origins to give that draft to the right one. A recipe may also share a draft that no one holds.
   */
  private needsAllOrigins(part: Part, { change, replaced }: Supply): boolean {
    const { container, holder, key } = part
    const origins = this.originsOf(part)
    if (change.drafts?.has(container)) return true
    if (!origins) return false
    const inMatch = this.picker.inMatch(origins, change.matchNumber)
    if (!holder || inMatch.length === 0) return inMatch.length === 0
    if (isPositional(kindOf(holder.source))) return this.picker.hasRepeats(holder.source)
    return holder.up !== undefined || !inMatch.includes(replaced?.childAt(key) as Origin)
  }

  private originsOf({ container, edit }: Part): Origin[] | undefined {
    return this.planner.index.originsOf(edit ? plainOf(edit.base) : container)
  }

  /** A draft that the user passed stays shared, if Immer will find it. */
  private prepareDraft({ holder, canBeLive }: Part, draft: object): unknown {
    if (!canBeLive) return this.planner.recorder.snapshots.deep(draft)
    // Immer does not look inside a frozen object. If any object around the draft is frozen, the
    // draft's holder is copied. That copies all the others too, and the copies are not frozen.
    for (let at = holder; at; at = at.up)
      if (Object.isFrozen(at.source)) holder!.options.copies = true
    return draft
  }

  /** Whether a child of an edited copy is one that no rule supplied. It then stays as it is. */
  private isKeptByEdit(child: object, { edit, canBeLive }: Part): boolean {
    if (!edit || canBeLive) return false
    if (!this.suppliedBy.has(edit)) {
      const values = edit.changes.filter(hasNewValue).map(({ value }) => plainOf(value))
      this.suppliedBy.set(edit, new Set(values))
    }
    return !this.suppliedBy.get(edit)!.has(child)
  }

  /** The live container that stands for the part, or `undefined` if there is none to be had. */
  private liveContainerFor(part: Part, supply: Supply): unknown {
    const origins = this.originsOf(part)
    const claimed = origins && this.claim(part, origins, supply)
    // The rule's functions saw this part in place of a draft that the user passed.
    const passed = this.planner.recorder.passedDrafts?.get(part.container)
    return claimed === undefined && passed ? this.prepareDraft(part, passed) : claimed
  }

  private claim(part: Part, origins: Origin[], supply: Supply): unknown {
    const { planner, picker } = this
    const { edit } = part
    const inMatch = picker.inMatch(origins, supply.change.matchNumber)
    const own = this.ownOrigin(part, inMatch, supply)
    if (own?.isFreeFor(edit)) return this.reuse(own, part)

    const other = picker.firstFree(inMatch, edit) ?? picker.firstFree(origins, edit)
    if (other) return this.mayWait(part) ? this.postpone(part, supply) : this.reuse(other, part)

    const isShared =
      part.canBeLive && inMatch.length === 1 && this.isSharedByRecipe(part, own!, supply)
    return isShared ? planner.liveOf(own!) : undefined
  }

  private reuse(origin: Origin, { container, edit, canBeLive }: Part): unknown {
    if (canBeLive) return this.planner.reuse(origin, edit)
    origin.claim(undefined)
    return container
  }

  /** The origin, inside its own match, from which the part was most likely taken. */
  private ownOrigin({ holder, key }: Part, inMatch: Origin[], supply: Supply): Origin | undefined {
    if (inMatch.length < 2) return inMatch[0]
    const guess = this.picker.originOfCopy(holder, supply.replaced)?.childAt(key)
    return guess && plainOf(guess.value) === plainOf(inMatch[0]!.value) ? guess : undefined
  }

  /** An item of a Set cannot be filled in later, since it has no key. */
  private mayWait({ holder }: Part): boolean {
    return !this.isSecondRound && kindOf(holder?.source) !== 'set'
  }

  /** A free origin may belong to a match that has not had its turn, so the part waits for all. */
  private postpone(
    { container, holder, key, canBeLive }: Part,
    supply: Supply,
  ): typeof FILLED_LATER {
    const deliver = holder
      ? (prepared: unknown) => put(holder.copy!, kindOf(holder.source), key, prepared)
      : supply.deliver
    this.secondRound.push({ ...supply, value: container, replaced: undefined, canBeLive, deliver })
    return FILLED_LATER
  }

  /** A recipe that assigns one draft to two places means to share it, as it would in Immer. */
  private isSharedByRecipe({ container, edit }: Part, origin: Origin, { change }: Supply): boolean {
    const wasDraft = change.drafts?.has(container) === true
    return wasDraft && origin.edit === edit && this.planner.recorder.mode === 'draft'
  }

  /** Goes into a container. It is copied if it is in the data already, so no two places share it. */
  private open(container: object, isOldPart: boolean): object {
    const { target } = this.planner
    if (!target.canCopy(container)) return container
    const isElsewhere = !Object.isFrozen(container) && target.admit(container)
    return new Opening(container, { copies: !target.isGraph && (isElsewhere || isOldPart) })
  }
}
