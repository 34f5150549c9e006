// Puts old data into a new place of a draft, as `past.append(root(doc))` does.
//
// The part goes in as a fresh draft, which Immer copies when the reducer writes to it. So it is
// live, it is tied to no other place, it never changes the base, and it stays shared if nobody
// writes to it. This file decides which containers are old data, and which can have such a draft.

import { isDraft } from 'immer'
import { isDeeplyFrozen, isKnownFrozen } from '../../../data/frozen'
import { isContainer, kindOf, type Fields } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { valuesOf } from '../../../data/read'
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

/** A parameter is looked for among this many containers at the top of what it replaces. */
const QUICK_LOOK = 64

/** Marks a container that may yet be written to, which the base of a draft must not hold. */
const NOT_STILL = null

export class FreshDrafts {
  /** The parameters, their items, and the containers in them that have been met so far. */
  private given: Map<unknown, unknown> | undefined = undefined
  private readonly isForeign = new Map<unknown, boolean>()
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
    if (!this.isForeign.has(parameter))
      this.isForeign.set(parameter, !isTakenFrom(parameter, index))
    return !this.isForeign.get(parameter)
  }

  /** A fresh draft of a part of the old data, unless the part holds something that is or must be live. */
  draftOf(part: object, index: OriginIndex): object | undefined {
    this.searchSources(index)
    const look = (container: object): unknown => {
      if (isDraft(container) || (container !== part && index.hasFree(container))) return NOT_STILL
      if (isKnownFrozen(container) || kindOf(container) === 'instance') return container
      const isOld = Object.isFrozen(container) || this.isOldUnfrozen(container, index)
      return isOld && canDraftFreshly(container, this.draft) ? new Opening(container) : NOT_STILL
    }
    const isStill =
      isKnownFrozen(part) ||
      substitute(part, this.recorder.settings, look, { done: this.searched }) === part
    return isStill ? freshDraft(part, this.draft) : undefined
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
    if (!this.given) {
      this.given = new Map()
      for (const value of Object.values(params as Fields)) {
        // `concat` takes the items out of a list.
        const items = Array.isArray(value) && !isDraft(value) ? (value as unknown[]) : []
        for (const part of [value, ...items]) this.given.set(part, value)
      }
    }
    const parameter = this.given.get(container) ?? (holder && this.given.get(holder))
    if (parameter) this.given.set(container, parameter)
    return parameter as object | undefined
  }
}

/**
 * Whether a parameter shares a part with the values that the rules replace, as `rows.set($row)` may.
 * A full search would make `rows.set($NONE)` cost as much as all the rows, so this looks only at
 * their first containers, and the children of those.
 */
function isTakenFrom(parameter: object, { added }: OriginIndex): boolean {
  const replaced = added
    .filter(({ isFreed }) => isFreed)
    .map(({ value }) => plainOf(value) as object)
  if (replaced.length === 0) return false
  const parts = [...firstContainers([parameter])]
  const old = firstContainers(replaced)
  const isChild = (part: object): boolean =>
    [...old].some((each) => childrenOf(each).includes(part))
  return parts.some((part) => old.has(part)) || parts.slice(0, 2).some(isChild)
}

function firstContainers(roots: readonly object[]): Set<object> {
  const found = new Set(roots)
  const limit = found.size + QUICK_LOOK
  for (const container of found) {
    const children = found.size < limit ? childrenOf(container) : []
    for (let at = 0; at < Math.min(children.length, QUICK_LOOK) && found.size < limit; at++)
      if (isContainer(children[at])) found.add(children[at] as object)
  }
  return found
}

function childrenOf(container: object): readonly unknown[] {
  return Array.isArray(container) ? container : valuesOf(container, kindOf(container))
}
