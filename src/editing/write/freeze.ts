// Freezing the result. With `freeze: 'auto'`, frozen input gives a frozen result, but the input's
// own objects are never frozen: input that is frozen at its top may hold parts that are not.
//
// A result that holds a reducer's draft is not frozen at all. Immer does not look inside frozen
// objects, so it would leave a revoked proxy there. It freezes the result itself when the reducer
// ends.

import { freeze } from 'immer'
import { isFrozen, isKnownFrozen } from '../../data/frozen'
import { kindOf } from '../../data/kind'
import type { Limits } from '../../data/limits'
import { canDraft } from '../../immer/collections'
import { holdsDraft } from '../../immer/search'
import { unfrozenIn } from '../../immer/unfrozen'
import { ContainerEdit, type Copies } from '../record/container-edit'
import type { Recorder, Supplies } from '../record/recorder'

/** Freezes all of a value. Like Immer, it does not look inside a frozen container below the top. */
export function freezeDeep(value: unknown, limits: Limits): void {
  if (holdsDraft(value, limits)) return
  const enters = (container: object): boolean => !Object.isFrozen(container) || container === value
  unfrozenIn([value], limits, enters).forEach(lock)
}

/**
 * Freezes the containers that a pass added. A supplied container that is part of the input is
 * spared.
 */
export function freezeSupplies(input: unknown, recorder: Recorder): void {
  const { supplies, copies, settings } = recorder
  if (!supplies) return
  if (supplies.values.length > 0) {
    if (holdsDraft(supplies.values, settings))
      return void (recorder.supplies = copies.unfrozen = undefined)
    // Like Immer, we do not go into a frozen value or an instance. Such an object may need its
    // parts to stay writable, as a React element does.
    const added = unfrozenIn(
      supplies.values.splice(0),
      settings,
      (container) => !Object.isFrozen(container) && canDraft(container),
    )
    const sources = [input, ...supplies.sources.splice(0)]
    // An unfrozen plain object can only come from near the sources. But Immer leaves class
    // instances unfrozen, so a supplied instance may come from anywhere in the input.
    const searchesAll = [...added].some((container) => kindOf(container) === 'instance')
    if (added.size > 0) searchInput(sources, searchesAll, supplies, settings)
    for (const container of added) if (!supplies.ofInput?.has(container)) lock(container)
  }
  freezeCopies(copies)
}

/**
 * Notes the input's unfrozen containers in the sources. The input never changes, so once is enough.
 */
function searchInput(
  sources: readonly unknown[],
  searchesAll: boolean,
  supplies: Supplies,
  limits: Limits,
): void {
  const searched = (supplies.searched ??= new Map())
  const ofInput = (supplies.ofInput ??= new Set())
  const roots = new Set(
    sources.map((source) => (source instanceof ContainerEdit ? source.base : source)),
  )
  for (const root of roots) {
    if (searched.has(root) && (searched.get(root) || !searchesAll)) roots.delete(root)
    else searched.set(root, searchesAll)
  }
  const enters = (container: object): boolean =>
    !isFrozen(container) || ((searchesAll || roots.has(container)) && !isKnownFrozen(container))
  for (const container of unfrozenIn([...roots], limits, enters)) ofInput.add(container)
}

export function freezeCopies({ unfrozen }: Copies): void {
  while (unfrozen?.length) lock(unfrozen.pop()!)
}

function lock(container: object): void {
  // Immer's `freeze` disables the methods of a Map or a Set, which `Object.freeze` does not. But it
  // skips class instances, so both are needed.
  Object.freeze(
    container instanceof Map || container instanceof Set ? freeze(container) : container,
  )
}
