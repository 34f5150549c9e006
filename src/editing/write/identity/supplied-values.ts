// Prepares the values that rules supply, as in `setValue(value)`, for going into live data.
//
// Rules see plain data, so such a value may hold parts of the old data. If those went in as they
// are, a later write by the reducer would change its base state. And if one object went in at two
// places, a write to one would show in the other. So each container in the value is one of these:
//
// - a draft that the user passed, which goes in as it is;
// - a part of the old data whose origin is free, which is swapped for its live container;
// - an object that is somewhere else in the data too, which is copied unless it is a constant, or
//   the data has cycles;
// - a new object, which goes in as it is unless something inside it is swapped or copied.
//
// An origin is "free" if a rule has removed or replaced its container. The first part to take that
// live container "claims" the origin, and no other part can have it.
//
// Immer does not finish a draft in every holder (see `immer/finishing.ts`). Where it would not, a
// part of the old data goes in as plain data, and so does a draft that the user passed.

import { isDraft } from 'immer'
import type { ChildChange } from '../../../data/changes'
import { kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { Opening, substitute } from '../../../data/substitute'
import { put } from '../../../data/write'
import { hasNewValue, type Change, type ContainerEdit } from '../../record/container-edit'
import type { Recorder } from '../../record/recorder'
import { Constants } from './constants'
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
interface Found {
  readonly container: object
  readonly holder: Opening | undefined
  readonly key: unknown
}

interface Part extends Found {
  /** If an earlier rule made the container, the edit by which it did. */
  readonly edit: ContainerEdit | undefined
  /** Whether a live container may take the part's place. */
  readonly canBeLive: boolean
  /** Whether live containers may be put inside the part. */
  readonly canHoldLive: boolean
  /** Whether the part is in a frozen value that seems to be no part of the old data. */
  readonly isForeign: boolean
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
  private readonly constants: Constants
  /** A cache for `isKeptByEdit`: the new values among each edit's changes. */
  private readonly suppliedBy = new Map<ContainerEdit, Set<unknown>>()

  constructor(private readonly planner: Planner) {
    this.picker = new OriginPicker(planner.index)
    this.constants = new Constants(planner.index, planner.recorder)
  }

  /** Queues the value of a write. It has to wait until the planner knows which origins are free. */
  add(write: ChildChange, change: Change, replaced: Origin | undefined, canBeLive: boolean): void {
    const deliver = (prepared: unknown): unknown => (write.value = prepared)
    this.firstRound.push({ value: write.value, change, replaced, canBeLive, deliver })
  }

  /**
   * Reusing an origin plans its edit, which may supply more values. So both queues can grow here.
   */
  prepareAll(): void {
    const { firstRound, secondRound } = this
    let [first, second] = [0, 0]
    while (first < firstRound.length || second < secondRound.length) {
      this.isSecondRound = first === firstRound.length
      this.prepare(this.isSecondRound ? secondRound[second++]! : firstRound[first++]!)
    }
  }

  private prepare(supply: Supply): void {
    const { recorder, target } = this.planner
    const opened = new Map<Opening, Part>()
    const look = (container: object, holder?: Opening, key?: unknown): unknown => {
      const around = holder && opened.get(holder)!
      if (around && this.isKeptByEdit(container, around)) return container
      const part = this.partOf({ container, holder, key }, around, supply)
      const found = this.preparePart(part, supply)
      if (found instanceof Opening) opened.set(found, part)
      return found
    }
    const separates = (container: object): boolean =>
      !target.isGraph && !this.constants.isConstant(container)
    supply.deliver(substitute(supply.value, recorder.settings, look, { separates }))
    for (const { copy } of opened.keys()) if (copy) target.admit(copy)
  }

  private partOf(found: Found, around: Part | undefined, supply: Supply): Part {
    const { container, holder, key } = found
    const { recorder, target } = this.planner
    const edit = recorder.editBehind(container)
    const kind = kindOf(around?.container)
    // Immer would never find a draft that is hidden under a symbol key, nor one inside it.
    const isHidden = typeof key === 'symbol' && kind !== 'map' && !target.allowsLiveIn('symbol key')
    const isReached = (around ? around.canHoldLive : supply.canBeLive) && !isHidden
    const canBeLive = isReached && (kind !== 'set' || target.allowsLiveIn('new Set'))
    const isForeign = around?.isForeign || this.constants.seemsForeign(container)
    return {
      container,
      holder,
      key,
      edit,
      canBeLive,
      // An edited copy that cannot be live goes in as plain data, all through.
      canHoldLive: edit ? canBeLive : isReached,
      isForeign,
    }
  }

  /** Gives what goes in for the part, or an `Opening` if its children must be prepared first. */
  private preparePart(part: Part, supply: Supply): unknown {
    const { container, edit } = part
    if (isDraft(container)) return this.prepareDraft(part)
    if (edit && !part.canBeLive)
      return new Opening(container, { copies: this.planner.target.admit(container) })
    const old = edit ? plainOf(edit.base) : container
    const origins = part.isForeign ? undefined : this.planner.index.originsOf(old)
    return origins ? this.prepareOldPart(part, origins, supply) : this.open(container, false)
  }

  /** A draft that the user passed stays shared, if Immer will find it. */
  private prepareDraft({ container, holder, canBeLive }: Part): unknown {
    if (!canBeLive) return this.planner.recorder.snapshots.deep(container)
    // Immer does not look inside a frozen object. If any object around the draft is frozen, the
    // draft's holder is copied. That copies all the others too, and the copies are not frozen.
    for (let at = holder; at; at = at.up)
      if (Object.isFrozen(at.source)) holder!.options.copies = true
    return container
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

  /** A part of the old data gets its live container back if it can, and is copied if it cannot. */
  private prepareOldPart(part: Part, origins: Origin[], supply: Supply): unknown {
    const { planner, picker } = this
    const { edit } = part
    const inMatch = picker.inMatch(origins, supply.change.matchNumber)
    const own = this.ownOrigin(part, inMatch, supply)
    if (own?.isFreeFor(edit)) return this.reuse(own, part)

    const other = picker.firstFree(inMatch, edit) ?? picker.firstFree(origins, edit)
    if (other) return this.mayWait(part) ? this.postpone(part, supply) : this.reuse(other, part)

    const isShared =
      part.canBeLive && inMatch.length === 1 && this.isSharedByRecipe(part, own!, supply)
    return isShared ? planner.liveOf(own!) : this.open(part.container, true)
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

  /**
   * A free origin may belong to a match that has not had its turn, so the part waits for them all.
   */
  private postpone(
    { container, holder, key, canBeLive }: Part,
    supply: Supply,
  ): typeof FILLED_LATER {
    const deliver = holder
      ? (prepared: unknown) => put(holder.copy!, kindOf(holder.source), key, prepared)
      : supply.deliver
    this.secondRound.push({
      value: container,
      change: supply.change,
      replaced: undefined,
      canBeLive,
      deliver,
    })
    return FILLED_LATER
  }

  /** A recipe that assigns one draft to two places means to share it, as it would in Immer. */
  private isSharedByRecipe({ container, edit }: Part, origin: Origin, { change }: Supply): boolean {
    const wasDraft = change.drafts?.has(container) === true
    return wasDraft && origin.edit === edit && this.planner.recorder.mode === 'draft'
  }

  /**
   * Goes into a container. It is copied if it is in the data already, so that no two places share
   * it.
   */
  private open(container: object, isOldPart: boolean): object {
    const { target } = this.planner
    if (!target.canCopy(container)) return container
    const isElsewhere = !Object.isFrozen(container) && target.admit(container)
    return new Opening(container, { copies: !target.isGraph && (isElsewhere || isOldPart) })
  }
}
