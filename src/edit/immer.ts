import { enableMapSet, Immer } from 'immer'
import type { Fields } from '../data/kind'
import { DRAFT_STATE } from '../data/write'

/** Our own instance, so that the application's settings for Immer neither change nor matter. */
export const immer = new Immer({ autoFreeze: false })

/** For recipes, which may reach what only a strict copy keeps, such as an Error's message. */
export const strictImmer = new Immer({ autoFreeze: false, useStrictShallowCopy: true })

/** Immer's scopes, one for each `produce`, that were open when we loaded the plugin. */
const scopesWithoutPlugin = new WeakSet<object>()

/** Loads Immer's plugin for Maps and Sets, unless the application has. */
export function enableCollections(): void {
  try {
    // Only a failure inside the recipe makes Immer close its scope again.
    immer.produce([new Set()], (draft) => void draft[0])
  } catch {
    enableMapSet()
    // A draft's second field is its scope, and a scope's is the scope around it.
    let at = (immer.createDraft({}) as Fields)[DRAFT_STATE] as object
    while ((at = Object.values(at)[1])) scopesWithoutPlugin.add(at)
  }
}

/**
 * Immer cannot finish a drafted Set if its `produce` began before the plugin was loaded, or if an
 * item cannot be made a string, and version 10 loses `null` items.
 */
export function canDraftSetOf(draft: object, items: readonly unknown[]): boolean {
  try {
    for (const item of items) item!.toString()
    const state = (draft as Fields)[DRAFT_STATE] as object
    return !Object.values(state).some((field) => scopesWithoutPlugin.has(field))
  } catch {
    return false
  }
}
