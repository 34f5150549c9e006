import { isDraftable } from 'immer'
import { kindOf } from '../data/kind'

/** Immer takes a plain object that only looks like a Map or a Set for an object like any other. */
export function canDraft(container: object): boolean {
  const kind = kindOf(container)
  if (kind !== 'map' && kind !== 'set') return isDraftable(container)
  return container instanceof Map || container instanceof Set
}
