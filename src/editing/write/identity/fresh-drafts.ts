// Puts old data into a new place of a draft, as `past.append(root(doc))` does.
//
// The part goes in as a fresh draft, which Immer copies when the reducer writes to it. So it is
// live, it is tied to no other place, it never changes the base, and it stays shared if nobody
// writes to it. This file decides which containers are old data, and which can have such a draft.

import { isDraft } from 'immer'
import { isDeeplyFrozen, isKnownFrozen } from '../../../data/frozen'
import { isContainer, kindOf, type Fields } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { overlapsNearTop } from '../../../data/overlap'
import { Opening, substitute } from '../../../data/substitute'
import { canDraftFreshly } from '../../../immer/collections'
import { freshDraft } from '../../../immer/inside'
import { unfrozenIn } from '../../../immer/unfrozen'
import type { Recorder } from '../../record/recorder'
import type { OriginIndex } from './origins'

/** The unfrozen containers of a reducer's state, outside its frozen parts. */
export interface Unfrozen {
  readonly inBase: Set<unknown>
  readonly assigned: Set<unknown>
}

/** Marks a container that may yet be written to, which the base of a draft must not hold. */
const MAY_CHANGE = null

export class FreshDrafts {
  /** The parameters, their items, and the containers in them that have been met so far. */
  private inParameters: Map<unknown, unknown> | undefined = undefined
  private readonly takenParameters = new Map<unknown, boolean>()
  private readonly inSources = new Set<object>()
  /** How many origins `searchSources` has been through, or -1 before its first call. */
  private originsSearched = -1
  /** For each container that `draftOf` has searched, itself if it can have a fresh draft. */
  private readonly searched = new Map<unknown, unknown>()

  constructor(
    private readonly draft: object,
    private readonly recorder: Recorder,
    private readonly unfrozen: () => Unfrozen,
  ) {}

  /**
   * Whether the container may be a part of the base, and so must not be written to. A frozen one may
   * always be, but one that the caller passes as a parameter goes in as it would by hand.
   */
  isOld(container: object, holder: object | undefined, index: OriginIndex): boolean {
    const parameter = this.parameterOf(container, holder)
    if (!Object.isFrozen(container)) return this.isOldUnfrozen(container, index)
    if (!parameter) return true
    const isTaken = this.takenParameters.get(parameter) ?? isTakenFrom(parameter, index)
    this.takenParameters.set(parameter, isTaken)
    return isTaken
  }

  /** A fresh draft of a part of the old data, unless the part holds something that is or must be live. */
  draftOf(part: object, index: OriginIndex): object | undefined {
    this.searchSources(index)
    const look = (container: object): unknown => {
      if (isDraft(container) || (container !== part && index.hasFree(container))) return MAY_CHANGE
      if (isKnownFrozen(container) || kindOf(container) === 'instance') return container
      const isOld = Object.isFrozen(container) || this.isOldUnfrozen(container, index)
      return isOld && canDraftFreshly(container, this.draft) ? new Opening(container) : MAY_CHANGE
    }
    const cannotChange =
      isKnownFrozen(part) ||
      substitute(part, this.recorder.settings, look, { done: this.searched }) === part
    return cannotChange ? freshDraft(part, this.draft) : undefined
  }

  private isOldUnfrozen(container: object, index: OriginIndex): boolean {
    if (this.recorder.editBehind(container) || this.recorder.snapshots.sourceOf(container))
      return true
    const { inBase, assigned } = this.unfrozen()
    if (assigned.has(container) || inBase.has(container)) return !assigned.has(container)
    this.searchSources(index)
    return this.inSources.has(container)
  }

  /**
   * Frozen data may hold unfrozen parts. A rule can only have taken those from what it saw or
   * replaces. This search also leaves all the frozen parts of those known, so `draftOf` skips them.
   */
  private searchSources({ added }: OriginIndex): void {
    const { recorder, inSources } = this
    const { seenValues, settings } = recorder
    if (added.length === this.originsSearched || (seenValues!.length === 0 && !settings.params))
      return
    const replaced = added.slice(Math.max(0, this.originsSearched)).map(({ value }) => value)
    const sources = [...new Set((this.originsSearched < 0 ? seenValues! : []).concat(replaced))]
      .flatMap((source) => recorder.snapshots.basesOf(recorder.editBehind(source)?.base ?? source))
      .filter((source) => isContainer(source) && !isDeeplyFrozen(source))
    this.originsSearched = added.length
    for (const part of unfrozenIn(sources, settings, (each) => !isDeeplyFrozen(each)))
      inSources.add(part)
  }

  /** The parameter that the container is, or lies in. */
  private parameterOf(container: object, holder: object | undefined): object | undefined {
    const { params } = this.recorder.settings
    if (!params) return undefined
    if (!this.inParameters) {
      this.inParameters = new Map()
      for (const value of Object.values(params as Fields)) {
        // `concat` takes the items out of a list.
        const items = Array.isArray(value) && !isDraft(value) ? (value as unknown[]) : []
        for (const part of [value, ...items]) this.inParameters.set(part, value)
      }
    }
    const parameter = this.inParameters.get(container) ?? (holder && this.inParameters.get(holder))
    if (parameter) this.inParameters.set(container, parameter)
    return parameter as object | undefined
  }
}

/** Whether a parameter is seen to share a part with the values that the rules replace, as `rows.set($row)` may. */
function isTakenFrom(parameter: object, { added }: OriginIndex): boolean {
  const replaced = added
    .filter(({ isFreed }) => isFreed)
    .map(({ value }) => plainOf(value) as object)
  return replaced.length > 0 && overlapsNearTop(parameter, replaced)
}
