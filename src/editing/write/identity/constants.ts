// A constant is a supplied container that is frozen all through and holds no part of the old data.
// Nothing can write to it, so it goes in as it is, and many places may share it.

import { isContainer, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { sizeOf, valuesOf } from '../../../data/read'
import { visitContainers } from '../../../engine/descendants'
import type { Recorder } from '../../record/recorder'
import type { OriginIndex } from './origins'

/** A quick look covers this many containers, from the top down. */
const QUICK_LOOK = 64

/** After this many quick looks, one full search of the old data is likely to cost less. */
const MAX_QUICK_LOOKS = 8

export class Constants {
  /** The containers that `isConstant` has accepted. */
  private readonly known = new Set<object>()
  /** For each container that has had a quick look, whether it passed for a constant. */
  private readonly looks = new Map<object, boolean>()

  constructor(
    private readonly index: OriginIndex,
    private readonly recorder: Recorder,
  ) {}

  /** Whether the container is a constant, going by the origins that have been found so far. */
  isConstant(container: object): boolean {
    const found: object[] = []
    let isConstant = true
    visitContainers([container], this.recorder.settings, (part) => {
      isConstant &&= Object.isFrozen(part) && !this.index.all.has(part)
      if (!isConstant || this.known.has(part)) return false
      found.push(part)
      return true
    })
    if (isConstant) for (const part of found) this.known.add(part)
    return isConstant
  }

  /**
   * Guesses whether a frozen container comes from outside the old data.
   *
   * Only a full search could prove it, and that would make `rows.set($NONE)` cost as much as all
   * the rows. So the likely constants get only a quick look. If that finds any of one in the old
   * data, the search is made. After a wrong guess, a part of the old data goes in frozen, and not
   * live.
   */
  seemsForeign(container: object): boolean {
    const { looks } = this
    const roots = this.index.unsearched
    // No guess is needed if there is nothing to search, or if the search has been made.
    if (roots.length === 0 || this.index.all.size > 0 || !Object.isFrozen(container)) return false
    if (!looks.has(container)) {
      if (looks.size === MAX_QUICK_LOOKS || !this.isLikelyConstant(container)) return false
      const oldData = roots.map(({ value }) => plainOf(value) as object)
      looks.set(container, !mayBeIn(container, oldData))
    }
    return looks.get(container)!
  }

  /**
   * A parameter, an empty container, or what a recipe assigned without reading it from its draft.
   */
  private isLikelyConstant(container: object): boolean {
    const { frozenFromRecipes, settings } = this.recorder
    if (frozenFromRecipes?.has(container)) return true
    const isParameter = Object.values(settings.params ?? {}).includes(container)
    return isParameter || sizeOf(container, kindOf(container)) === 0
  }
}

/**
 * Whether a quick look finds a part of the value in the old data, or the value is too large to
 * tell.
 */
function mayBeIn(value: object, oldData: readonly object[]): boolean {
  const parts = firstContainers([value])
  if (parts.size > QUICK_LOOK) return true
  const old = firstContainers(oldData, value)
  return [...parts].some((part) => old.has(part))
}

/**
 * The roots and the first containers below them. `wanted` is added too, if it is a child of one.
 */
function firstContainers(roots: readonly object[], wanted?: object): Set<object> {
  const found = new Set(roots)
  const limit = found.size + QUICK_LOOK
  for (const container of found) {
    const children = childrenOf(container)
    if (wanted && children.includes(wanted)) found.add(wanted)
    for (let at = 0; at < Math.min(children.length, QUICK_LOOK) && found.size < limit; at++) {
      const child = children[at]
      if (isContainer(child)) found.add(child)
    }
  }
  return found
}

function childrenOf(container: object): readonly unknown[] {
  return Array.isArray(container) ? container : valuesOf(container, kindOf(container))
}
