import { enableMapSet, Immer } from 'immer'
import { stateOf } from './inside'

/** Immer's scopes, one for each `produce`, that were open when we loaded the plugin. */
const scopesWithoutPlugin = new WeakSet<object>()

let isLoaded = false

/** Loads Immer's plugin for Maps and Sets, unless the application has. */
export function enableCollections(): void {
  if (isLoaded) return
  isLoaded = true
  const probe = new Immer()
  try {
    // Only a failure inside the recipe makes Immer close its scope again.
    probe.produce([new Set()], (draft) => void draft[0])
  } catch {
    enableMapSet()
    // A draft's second field is its scope, and a scope's is the scope around it.
    let at: object = stateOf(probe.createDraft({}))
    while ((at = Object.values(at)[1])) scopesWithoutPlugin.add(at)
  }
}

/**
 * Immer cannot finish a drafted Set if its `produce` began before the plugin was loaded, or if an
 * item cannot be made a string, and version 10 loses `null` items.
 */
export function canDraftSet(draft: object, items: Iterable<unknown>): boolean {
  try {
    for (const item of items) item!.toString()
    return !Object.values(stateOf(draft)).some((field) => scopesWithoutPlugin.has(field as object))
  } catch {
    return false
  }
}

let finishes: boolean | undefined

/** Immer 11.0 does not finish the drafts inside a value that is put in a Map or a Set. */
export function finishesDraftsInCollections(): boolean {
  try {
    if (finishes !== undefined) return finishes
    const inner: unknown[] = []
    const [map] = new Immer({ autoFreeze: false }).produce(
      [new Map([[0, inner]])],
      ([map]) => void map!.set(0, [map!.get(0)]),
    )
    return (finishes = map!.get(0)![0] === inner)
  } catch {
    // With no plugin here, the draft is from another copy of Immer, of which nothing is known.
    return true
  }
}
