import { freeze, isDraft } from 'immer'
import { visitContainers } from '../engine/descendants'
import type { Limits } from '../engine/limits'
import type { Additions } from './session'

/** Like Immer, takes a frozen container below the top to be frozen all through. */
export function freezeDeep(value: unknown, limits: Limits): void {
  unfrozenIn([value], limits).forEach(lock)
}

/** Freezes what an edit added and nothing of the input, which may be frozen at its top only. */
export function freezeAdditions(input: unknown, additions: Additions, limits: Limits): void {
  const { copies, values, replaced } = additions
  if (values.length > 0) {
    const inInput = unfrozenIn([input, ...replaced], limits)
    for (const container of unfrozenIn(values, limits)) {
      if (!inInput.has(container)) lock(container)
    }
  }
  for (const copy of copies) lock(copy)
}

function unfrozenIn(roots: readonly unknown[], limits: Limits): Set<object> {
  const found = new Set<object>()
  const isRoot = new Set(roots)
  visitContainers(roots, limits, (container) => {
    if (isDraft(container)) return false
    const isUnfrozen = !Object.isFrozen(container)
    if (isUnfrozen) found.add(container)
    return isUnfrozen || isRoot.has(container)
  })
  return found
}

function lock(container: object): void {
  // Immer also disables the methods of a Map or a Set, but leaves class instances alone.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}
