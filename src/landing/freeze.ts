import { freeze, isDraft } from 'immer'
import { kindOf } from '../data/kind'
import type { Additions } from '../edit/ledger'
import { isFixed } from '../edit/stand-ins'
import { visitContainers } from '../engine/descendants'
import type { Limits } from '../engine/limits'

/** Like Immer, takes a frozen container below the top to be frozen all through. */
export function freezeDeep(value: unknown, limits: Limits): void {
  unfrozenIn([value], limits, (container) => container === value).forEach(lock)
}

/** Freezes what a walk added and nothing of the input, which may be frozen at its top only. */
export function freezeAdditions(input: unknown, additions: Additions, limits: Limits): void {
  if (additions.values.length > 0) {
    const values = new Set(additions.values.splice(0))
    const nearby = new Set(additions.nearby.splice(0))
    const added = [...unfrozenIn([...values], limits, (container) => values.has(container))]
    // Immer leaves class instances unfrozen, so one may come from anywhere in frozen input.
    const searchesAll = added.some((container) => kindOf(container) === 'instance')
    const inInput = unfrozenIn(
      [...nearby.add(input)],
      limits,
      (container) => (searchesAll || nearby.has(container)) && !isFixed(container),
    )
    for (const container of added) if (!inInput.has(container)) lock(container)
  }
  freezeCopies(additions)
}

export function freezeCopies({ copies }: Additions): void {
  while (copies.length > 0) lock(copies.pop()!)
}

export function lock(container: object): void {
  // Immer also disables the methods of a Map or a Set, but leaves class instances alone.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}

function unfrozenIn(
  roots: readonly unknown[],
  limits: Limits,
  entersFrozen: (container: object) => boolean,
): Set<object> {
  const found = new Set<object>()
  visitContainers(roots, limits, (container) => {
    if (Object.isFrozen(container)) return entersFrozen(container)
    return !isDraft(container) && found.add(container).size > 0
  })
  return found
}
