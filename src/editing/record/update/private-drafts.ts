// The drafts that `update` gives to recipes. They come from an Immer of our own, and are never
// finished. So they still work after their recipe has returned, and a user may keep one:
//
//   update((list) => { item = list.pop() })
//
// When such a kept draft comes back in a value, it has to be turned into plain data. No other Immer
// would finish it.

import { Immer } from 'immer'
import { disableArrayMethods, immerOf, scopeOf } from '../../../immer/inside'

let immer: Immer | undefined

/**
 * The scopes of the recipes that are running. A recipe may call the library, so there can be
 * several.
 */
const running: object[] = []

/** Runs a function on a private draft of a container. */
export function withPrivateDraft<Result>(
  container: object,
  use: (draft: object) => Result,
): Result {
  // Immer's strict copy keeps the properties that are not enumerable, such as an Error's message.
  if (!immer) (immer = new Immer()).setUseStrictShallowCopy('class_only')
  const draft = immer.createDraft(container)
  disableArrayMethods(draft)
  running.push(scopeOf(draft))
  try {
    return use(draft)
  } finally {
    running.pop()
  }
}

/** Until the first `update`, no value needs to be searched for a kept draft. */
export function mayHaveKeptDrafts(): boolean {
  return immer !== undefined
}

/** Whether a draft is a private one whose recipe has returned. */
export function isKeptDraft(draft: object): boolean {
  return immerOf(draft) === immer && !running.includes(scopeOf(draft))
}
