import type { Fields } from '../data/kind'
import { DRAFT_STATE } from '../data/write'

/** What a draft stands for. */
export interface Inside {
  /** In a nested `produce`, this is a draft too. */
  readonly base: object
  /** Immer's working copy, once the draft or anything in it has changed. It may hold drafts. */
  readonly copy: object | undefined
}

/**
 * Reads Immer's private state. Its `original` and `current` fail on a draft from another, minified
 * copy of Immer, and `current` recurses and copies all unfrozen data on every call.
 */
export function insideOf(draft: object): Inside {
  const state = stateOf(draft)
  if (state.base_) {
    return { base: state.base_, copy: state.modified_ ? (state.copy_ as object) : undefined }
  }
  // Minifying renames the fields, but keeps their order: the base stands before the draft, and the
  // copy after it, or in a Map or a Set after the two flags, of which the first is `modified`.
  const fields = Object.values(state)
  const draftAt = fields.indexOf(draft)
  const flagAt = fields.findIndex((field) => typeof field === 'boolean')
  const copy = fields[draft instanceof Map || draft instanceof Set ? flagAt + 2 : draftAt + 1]
  return {
    base: fields[draftAt - 1] as object,
    copy: fields[flagAt] ? (copy as object) : undefined,
  }
}

export function stateOf(draft: object): Fields {
  return (draft as Fields)[DRAFT_STATE] as Fields
}
