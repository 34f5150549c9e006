import { freeze, isDraft } from 'immer'
import { isError, isGenuine } from '../../data/instances'
import { kindOf, tagOf } from '../../data/kind'
import { canDraft } from '../../immer/collections'
import type { Copies } from '../record/container-edit'
import type { Recorder } from '../record/recorder'
import { isKnownFrozen } from '../record/update/stand-ins'
import { visitContainers } from '../../engine/descendants'
import type { Limits } from '../../data/limits'

/** Like Immer, takes a frozen container below the top to be frozen all through. */
export function freezeDeep(value: unknown, limits: Limits): void {
  const enters = (container: object): boolean => !Object.isFrozen(container) || container === value
  unfrozenIn([value], limits, enters).forEach(lock)
}

/** Freezes what a pass added and nothing of the input, which may be frozen at its top only. */
export function freezeSupplies(input: unknown, { supplies, copies, settings }: Recorder): void {
  if (supplies && supplies.values.length > 0) {
    const sources = new Set([input, ...supplies.sources.splice(0)])
    // No further than Immer goes: what is frozen, or an instance, may need its parts to stay writable.
    const added = unfrozenIn(
      supplies.values.splice(0),
      settings,
      (container) => !Object.isFrozen(container) && canDraft(container),
    )
    // Immer leaves class instances unfrozen, so one may come from anywhere in frozen input.
    const searchesAll = [...added].some((container) => kindOf(container) === 'instance')
    const inInput = unfrozenIn([...sources], settings, (container) =>
      Object.isFrozen(container)
        ? (searchesAll || sources.has(container)) && !isKnownFrozen(container)
        : true,
    )
    for (const container of added) if (!inInput.has(container)) lock(container)
  }
  freezeCopies(copies)
}

export function freezeCopies({ unfrozen }: Copies): void {
  while (unfrozen?.length) lock(unfrozen.pop()!)
}

function lock(container: object): void {
  // Immer also disables the methods of a Map or a Set, but leaves class instances alone.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}

export function unfrozenIn(
  roots: readonly unknown[],
  limits: Limits,
  enters = (container: object): boolean => !Object.isFrozen(container),
): Set<object> {
  const found = new Set<object>()
  visitContainers(roots, limits, (container) => {
    if (Object.isFrozen(container)) return enters(container)
    if (isDraft(container) || needsToChange(container)) return false
    found.add(container)
    return enters(container)
  })
  return found
}

/** A built-in or an observable collection keeps its state in its properties, and would break. */
function needsToChange(container: object): boolean {
  const kind = kindOf(container)
  if (kind === 'instance') return tagOf(container) !== 'Object' && !isError(container)
  return (kind === 'map' || kind === 'set') && !isGenuine(container, kind === 'map' ? Map : Set)
}
