import { enableMapSet, Immer } from 'immer'

/** Our own instance, so that the application's settings for Immer neither change nor matter. */
export const immer = new Immer({ autoFreeze: false })

/** For recipes, which may reach what only a strict copy keeps, such as an Error's message. */
export const strictImmer = new Immer({ autoFreeze: false, useStrictShallowCopy: true })

let isEnabledByUs = false

/** Loads Immer's plugin for Maps and Sets, unless the application has. */
export function enableCollections(): void {
  try {
    immer.createDraft(new Set())
  } catch {
    enableMapSet()
    isEnabledByUs = true
  }
}

/**
 * Immer cannot finish a drafted Set if its `produce` began before the plugin was loaded, or if an
 * item cannot be made a string, and version 10 loses `null` items. An application that never
 * loaded the plugin does not edit Sets through drafts, so it misses nothing.
 */
export function canDraftSetOf(items: readonly unknown[]): boolean {
  try {
    for (const item of items) item!.toString()
    return !isEnabledByUs
  } catch {
    return false
  }
}
