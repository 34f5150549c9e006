// Every read and write of Immer's private state is in this file.
//
// Reads:
// - `insideOf` gives a draft's base and its working copy. Immer's public `original` and `current`
//   will not do. They fail on a draft from another, minified copy of Immer, and `current` recurses
//   and copies all unfrozen data.
// - `draftedIn` shows which children of a draft have been drafted.
// - `scopeOf` and `scopesAround` tell which call of `produce` a draft belongs to.
// - `rootOf` gives the draft that `produce` began with, so that we can see the whole state.
// - `immerOf` gives the copy of Immer that made a draft, so that we can test what that copy can do.
//
// Writes:
// - `freshDraft` lends a draft another base for a moment, to get a draft of any object.
// - `reorderDraft` changes the order of the keys in a draft's working copy.
// - `addToDraftSet` adds an item straight to a Set's working copy.
// - `disableArrayMethods` takes a plugin out of the scope of one of our own drafts.
//
// A minifier renames Immer's private fields, so their names are not written here. The first time
// that we meet a copy of Immer, `probe` has it edit a small object, and looks where things end up.
// Only two private names are relied on, and a minifier keeps both: the symbol of a draft's state,
// and the plugin's method `createMethodInterceptor`.

import type { Immer } from 'immer'
import { isObjectLike, type Fields, type Kind } from '../data/kind'
import { reorder } from '../data/write'
import { argumentError } from '../errors'

/** What a draft stands for. */
export interface Inside {
  /** The object that the draft was made from. In a nested `produce`, that is a draft too. */
  readonly base: object
  /** Immer's working copy, once the draft or anything in it has changed. It may hold drafts. */
  readonly copy: object | undefined
}

/** The names that one copy of Immer gives to the fields of a draft's state, and of its scope. */
type Names = Record<
  'base' | 'copy' | 'changed' | 'scope' | 'immer' | 'outer' | 'parent' | 'draft',
  string
> & { firstKey: string | undefined }

/** Every draft gives its private state under this symbol. */
const DRAFT_STATE: unique symbol = Symbol.for('immer-state')

const namesByImmer = new WeakMap<object, Names>()
const knownNames: Names[] = []

/** For each scope, the empty draft that `freshDraft` makes its drafts in. */
const lenders = new WeakMap<object, object>()
/** No data has this key. Under a real key, Immer 11 would write patches for the wrong path. */
const HIDDEN_KEY = 'immer-traversal: fresh draft'

export function insideOf(draft: object): Inside {
  const state = stateOf(draft)
  const { base, copy, changed } = namesFor(state)
  return { base: state[base] as object, copy: state[changed] ? (state[copy] as object) : undefined }
}

/**
 * Where Immer keeps the drafts of a draft's children: in a working copy, even if nothing has changed.
 * Immer 11.2 makes no copy for the first of them, and notes its key instead.
 */
export function draftedIn(draft: object): Inside & { readonly firstKey: unknown } {
  const state = stateOf(draft)
  const { base, copy, firstKey } = namesFor(state)
  return {
    base: state[base] as object,
    copy: (state[copy] ?? undefined) as object,
    firstKey: firstKey && state[firstKey],
  }
}

/**
 * A new draft of `part` in the scope of `draft`, whose root must not be a Set. It has no place in the
 * state until it is assigned. Immer's `createDraft` will not do, since it opens a scope of its own.
 */
export function freshDraft(part: object, draft: object): object {
  const scope = scopeOf(draft)
  let lender = lenders.get(scope)
  if (!lender) lenders.set(scope, (lender = draftAsChild({}, rootOf(draft))))
  return draftAsChild(part, lender)
}

/** Immer drafts a child that it finds in a draft's base. */
function draftAsChild(part: object, parent: object): object {
  const state = stateOf(parent)
  const { base, copy } = namesFor(state)
  const [oldBase, oldCopy] = [state[base], state[copy]]
  const isMap = oldBase instanceof Map
  state[base] = state[copy] = isMap ? new Map([[HIDDEN_KEY, part]]) : { [HIDDEN_KEY]: part }
  try {
    return (
      isMap ? (parent as Map<string, unknown>).get(HIDDEN_KEY) : (parent as Fields)[HIDDEN_KEY]
    ) as object
  } finally {
    state[base] = oldBase
    state[copy] = oldCopy
  }
}

/** A draft's scope: Immer's object for the one call of `produce` that the draft belongs to. */
export function scopeOf(draft: object): object {
  const state = stateOf(draft)
  return state[namesFor(state).scope] as object
}

/** The scopes of the calls of `produce` that were open when the draft was made. */
export function scopesAround(draft: object): object[] {
  const { outer } = namesFor(stateOf(draft))
  const scopes = []
  for (let at = scopeOf(draft) as Fields; (at = at[outer] as Fields);) scopes.push(at)
  return scopes
}

/** The draft that `produce` began with, from which this one was reached. */
export function rootOf(draft: object): object {
  let state = stateOf(draft)
  const names = namesFor(state)
  while (state[names.parent]) state = state[names.parent] as Fields
  return state[names.draft] as object
}

export function immerOf(draft: object): Immer {
  return (scopeOf(draft) as Fields)[namesFor(stateOf(draft)).immer] as Immer
}

/**
 * Gives a renamed key its old position. Immer keeps no note of key order, so its working copy can
 * be reordered directly. Doing it through the draft would make Immer record a patch for each later
 * key.
 */
export function reorderDraft(draft: object, kind: Kind, order: readonly unknown[]): void {
  reorder(insideOf(draft).copy!, kind, order)
}

/**
 * Adds the draft of an array to a drafted Set. If that is done with `add`, Immer 11.2.15 turns the
 * array into a string while it finishes. That makes new drafts of the array's items, and leaves them
 * in the state as revoked proxies.
 */
export function addToDraftSet(set: Set<unknown>, array: unknown[]): void {
  // Adding and deleting a dummy makes Immer prepare its working copy, and note that the Set has changed.
  const dummy = {}
  set.add(dummy).delete(dummy)
  ;(insideOf(set).copy as Set<unknown>).add(array)
}

/**
 * If the application has called `enableArrayMethods`, `shift` and its like return the base's own
 * items and not drafts. An `update` recipe could then write to the caller's data. So the plugin is
 * removed from the scope of the recipe's draft, which nothing else uses.
 */
export function disableArrayMethods(draft: object): void {
  const scope = scopeOf(draft) as Record<string, Fields | undefined>
  for (const name in scope) if (scope[name]?.createMethodInterceptor) scope[name] = undefined
}

function stateOf(draft: object): Fields {
  return (draft as Fields)[DRAFT_STATE] as Fields
}

/** The field names for a draft's state. They are found once for each instance of Immer. */
function namesFor(state: Fields): Names {
  for (const names of knownNames) {
    const immer = (state[names.scope] as Fields | undefined)?.[names.immer]
    if (namesByImmer.get(immer as object) === names) return names
  }
  const scope = nameOf(state, (field) => isObjectLike(field) && Object.values(field).some(isImmer))
  const immer = nameOf(state[scope] as Fields, isImmer)
  const instance = (state[scope] as Fields)[immer] as Immer
  const found = { ...probe(instance, scope), scope, immer }
  const names = knownNames.find((each) => JSON.stringify(each) === JSON.stringify(found))
  if (!names) knownNames.push(found)
  namesByImmer.set(instance, names ?? found)
  return names ?? found
}

/** Edits a known object inside two nested calls of `produce`, and finds each field by its value. */
function probe(immer: Immer, scope: string): Omit<Names, 'scope' | 'immer'> {
  const base = { text: 'old', child: {} }
  let names!: Omit<Names, 'scope' | 'immer'>
  immer.produce({}, (around) => {
    immer.produce(base, (draft) => {
      const state = stateOf(draft)
      void draft.child
      const before = { ...state }
      draft.text = 'new'
      names = {
        base: nameOf(state, (field) => field === base),
        copy: nameOf(state, (field) => field !== draft && (field as Fields)?.text === 'new'),
        changed: nameOf(state, (field, name) => field === true && before[name] === false),
        draft: nameOf(state, (field) => field === draft),
        parent: nameOf(stateOf(draft.child), (field) => field === state),
        firstKey: Object.keys(before).find((name) => before[name] === 'child'),
        outer: nameOf(state[scope] as Fields, (field) => field === stateOf(around)[scope]),
      }
    })
  })
  return names
}

function isImmer(value: unknown): boolean {
  return typeof (value as Partial<Immer> | undefined)?.finishDraft === 'function'
}

function nameOf(fields: Fields, fits: (field: unknown, name: string) => boolean): string {
  const name = Object.keys(fields).find((name) => fits(fields[name], name))
  if (name !== undefined) return name
  throw argumentError('The drafts of this version of Immer cannot be read; use Immer 10 or 11')
}
