import { freeze, isDraft } from 'immer'
import { isError, isGenuine } from '../data/instances'
import { kindOf, tagOf } from '../data/kind'
import { canDraft } from '../drafts/draftable'
import type { Additions } from '../edit/ledger'
import { isFixed } from '../edit/stand-ins'
import { visitContainers } from '../engine/descendants'
import type { Limits } from '../engine/limits'

/** Like Immer, takes a frozen container below the top to be frozen all through. */
export function freezeDeep(value: unknown, limits: Limits): void {
  const enters = (container: object): boolean => !Object.isFrozen(container) || container === value
  unfrozenIn([value], limits, enters).forEach(lock)
}

/** Freezes what a walk added and nothing of the input, which may be frozen at its top only. */
export function freezeAdditions(input: unknown, additions: Additions, limits: Limits): void {
  if (additions.values.length > 0) {
    const nearby = new Set([input, ...additions.nearby.splice(0)])
    // No further than Immer goes: what is frozen, or an instance, may need its parts to stay writable.
    const added = unfrozenIn(
      additions.values.splice(0),
      limits,
      (container) => !Object.isFrozen(container) && canDraft(container),
    )
    // Immer leaves class instances unfrozen, so one may come from anywhere in frozen input.
    const searchesAll = [...added].some((container) => kindOf(container) === 'instance')
    const inInput = unfrozenIn([...nearby], limits, (container) =>
      Object.isFrozen(container)
        ? (searchesAll || nearby.has(container)) && !isFixed(container)
        : true,
    )
    for (const container of added) if (!inInput.has(container)) lock(container)
  }
  freezeCopies(additions)
}

export function freezeCopies({ copies }: Additions): void {
  while (copies.length > 0) lock(copies.pop()!)
}

function lock(container: object): void {
  // Immer also disables the methods of a Map or a Set, but leaves class instances alone.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}

function unfrozenIn(
  roots: readonly unknown[],
  limits: Limits,
  enters: (container: object) => boolean,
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
