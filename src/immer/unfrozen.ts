import { isDraft } from 'immer'
import { isFrozen } from '../data/frozen'
import { isError, isGenuine } from '../data/instances'
import { kindOf, tagOf } from '../data/kind'
import type { Limits } from '../data/limits'
import { visitContainers } from '../engine/descendants'

/**
 * The unfrozen containers in the roots that could be frozen. `enters` says where to look inside.
 */
export function unfrozenIn(
  roots: readonly unknown[],
  limits: Limits,
  enters = (container: object): boolean => !isFrozen(container),
): Set<object> {
  const found = new Set<object>()
  visitContainers(roots, limits, (container) => {
    if (isFrozen(container)) return enters(container)
    if (isDraft(container) || needsToChange(container)) return false
    found.add(container)
    return enters(container)
  })
  return found
}

/**
 * A built-in or an observable collection writes to its own properties, so freezing would break it.
 */
function needsToChange(container: object): boolean {
  const kind = kindOf(container)
  if (kind === 'instance') return tagOf(container) !== 'Object' && !isError(container)
  return (kind === 'map' || kind === 'set') && !isGenuine(container, kind === 'map' ? Map : Set)
}
