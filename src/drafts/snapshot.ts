import { isDraft } from 'immer'
import { isObjectLike } from '../data/kind'
import { DEFAULT_LIMITS, type Limits } from '../engine/limits'
import { Opening, substitute } from '../engine/substitute'
import { insideOf, type Inside } from './inside'

/** Plain data for a draft; anything else as it is. */
export function undrafted(value: unknown, limits: Limits = DEFAULT_LIMITS): unknown {
  return isObjectLike(value) && isDraft(value) ? snapshots(limits)(value) : value
}

/** Gives values with each draft in them replaced by its present contents, the same each time. */
export function snapshots(limits: Limits): (value: unknown) => unknown {
  let done: Map<unknown, unknown> | undefined
  return (value) =>
    isObjectLike(value) ? substitute(value, limits, lookForDrafts, (done ??= new Map())) : value
}

/** The innermost draft's copy, or the plain base if no draft on the way to it has changed. */
export function contentsOf(draft: object): Inside {
  const inside = insideOf(draft)
  return inside.copy || !isDraft(inside.base) ? inside : contentsOf(inside.base)
}

function lookForDrafts(container: object): unknown {
  if (!isDraft(container)) return Object.isFrozen(container) ? container : new Opening(container)
  const { base, copy } = contentsOf(container)
  // Only what the recipe assigned can hide a draft.
  return copy ? new Opening(copy, { copies: true, except: isDraft(base) ? undefined : base }) : base
}
