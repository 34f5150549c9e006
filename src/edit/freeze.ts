import { freeze, isDraft } from 'immer'
import { kindOf } from '../data/kind'
import { visitContainers } from '../engine/descendants'
import type { Limits } from '../engine/limits'
import type { Additions } from './session'

/** Like Immer, takes a frozen container below the top to be frozen all through. */
export function freezeDeep(value: unknown, limits: Limits): void {
  unfrozenIn([value], limits).forEach(lock)
}

/** Freezes what an edit added and nothing of the input, which may be frozen at its top only. */
export function freezeAdditions(input: unknown, additions: Additions, limits: Limits): void {
  const { copies, values, nearby } = additions
  if (values.length > 0) {
    const added = [...unfrozenIn(values, limits)]
    // Immer leaves class instances unfrozen, so one may come from anywhere in frozen input.
    const searchesAll = added.some((container) => kindOf(container) === 'instance')
    const inInput = unfrozenIn([input, ...nearby], limits, searchesAll)
    for (const container of added) {
      if (!inInput.has(container)) lock(container)
    }
  }
  for (const copy of copies) lock(copy)
}

function unfrozenIn(roots: readonly unknown[], limits: Limits, entersFrozen = false): Set<object> {
  const found = new Set<object>()
  const isRoot = new Set(roots)
  visitContainers(roots, limits, (container) => {
    if (isDraft(container)) return false
    const isUnfrozen = !Object.isFrozen(container)
    if (isUnfrozen) found.add(container)
    return isUnfrozen || entersFrozen || isRoot.has(container)
  })
  return found
}

function lock(container: object): void {
  // Immer also disables the methods of a Map or a Set, but leaves class instances alone.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}
