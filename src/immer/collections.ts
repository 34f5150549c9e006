// Where Immer's drafts of Maps and Sets fall short.

import { enableMapSet, Immer, isDraftable } from 'immer'
import { kindOf } from '../data/kind'
import { freshDraft, scopeOf, scopesAround } from './inside'

/** The calls of `produce` that began before we loaded the plugin, and so cannot use it. */
const scopesWithoutPlugin = new WeakSet<object>()
let isLoaded = false

/**
 * Whether Immer drafts the container as its kind. It would draft Valtio's Map as a plain object.
 */
export function canDraft(container: object): boolean {
  const kind = kindOf(container)
  if (kind !== 'map' && kind !== 'set') return isDraftable(container)
  return container instanceof Map || container instanceof Set
}

/** Loads Immer's plugin for Maps and Sets, unless the application has. */
export function enableCollections(): void {
  if (isLoaded) return
  isLoaded = true
  const probe = new Immer()
  try {
    // Drafting a Set throws without the plugin. It must throw inside a recipe: if the Set were the
    // base, Immer would leave its scope open.
    probe.produce([new Set()], (draft) => void draft[0])
  } catch {
    enableMapSet()
    for (const scope of scopesAround(probe.createDraft({}))) scopesWithoutPlugin.add(scope)
  }
}

/** Whether the scope of `draft` can draft the container. For a Map or a Set, that takes the plugin. */
export function canDraftFreshly(container: object, draft: object): boolean {
  const kind = kindOf(container)
  if (kind !== 'map' && kind !== 'set') return true
  if (
    !canDraft(container) ||
    !canDraftSet(draft, kind === 'set' ? (container as Set<unknown>) : [])
  )
    return false
  try {
    return !!freshDraft(new Map(), draft)
  } catch {
    return false
  }
}

/**
 * Immer cannot finish a drafted Set if its `produce` began before the plugin was loaded, or if an
 * item cannot be made a string, and version 10 loses `null` items.
 */
export function canDraftSet(draft: object, items: Iterable<unknown>): boolean {
  try {
    for (const item of items) item!.toString()
    return !scopesWithoutPlugin.has(scopeOf(draft))
  } catch {
    return false
  }
}
