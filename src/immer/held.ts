// The children of a live container that a reducer may be holding: the drafts that it has read, and
// the objects that it has assigned. Asking makes no new draft.

import { isDraft } from 'immer'
import { isContainer, kindOf } from '../data/kind'
import { keysOf, readChild, valuesOf } from '../data/read'
import { draftedIn } from './inside'

export function isHeld(live: object, key: unknown): boolean {
  if (!isDraft(live)) return kindOf(live) === 'set' || isLive(readChild(live, kindOf(live), key))
  const { base, copy, firstKey } = draftedIn(live)
  return copy ? isHeldIn(copy, base, key) : firstKey === key
}

export function heldKeysOf(live: object): unknown[] {
  if (!isDraft(live)) return keysOf(live, kindOf(live)).filter((key) => isHeld(live, key))
  const { base, copy, firstKey } = draftedIn(live)
  if (!copy) return firstKey === undefined ? [] : [firstKey]
  if (!Array.isArray(copy))
    return keysOf(copy, kindOf(copy)).filter((key) => isHeldIn(copy, base, key))
  // Nearly all the items of a long list are still those of the base, which this loop sees quickly.
  const [keys, old] = [[] as number[], [...(base as unknown[])]]
  for (let at = 0; at < copy.length; at++)
    if (copy[at] !== old[at] && isLive(copy[at])) keys.push(at)
  return keys
}

export function heldChildrenOf(live: object): object[] {
  const [keys, kind] = [heldKeysOf(live), kindOf(live)]
  if (kind !== 'set') return keys.map((key) => readChild(live, kind, key) as object)
  return keys.length > 0 ? valuesOf(live, kind).filter(isContainer) : []
}

/** Immer drafts all the items of a Set at once, when it makes the working copy. */
function isHeldIn(copy: object, base: object, key: unknown): boolean {
  const kind = kindOf(copy)
  if (kind === 'set') return true
  const child = readChild(copy, kind, key)
  return child !== readChild(base, kind, key) && isLive(child)
}

function isLive(child: unknown): boolean {
  return isDraft(child) || (isContainer(child) && !Object.isFrozen(child))
}
