// All that we know of Immer's private state. Its public `original` and `current` fail on a draft
// from another, minified copy of Immer, and `current` recurses and copies all unfrozen data.
// No field is trusted by name or by position: each copy of Immer edits a probe, and we watch.

import type { Immer } from 'immer'
import { isObjectLike, type Fields } from '../data/kind'
import { DRAFT_STATE } from '../data/write'
import { argumentError } from '../errors'

/** What a draft stands for. */
export interface Inside {
  /** In a nested `produce`, this is a draft too. */
  readonly base: object
  /** Immer's working copy, once the draft or anything in it has changed. It may hold drafts. */
  readonly copy: object | undefined
}

/** The names that one copy of Immer gives to the fields of a draft's state, and of its scope. */
type Names = Record<'base' | 'copy' | 'changed' | 'scope' | 'immer' | 'outer', string>

const namesByImmer = new WeakMap<object, Names>()
const knownNames: Names[] = []

export function insideOf(draft: object): Inside {
  const state = stateOf(draft)
  const { base, copy, changed } = namesFor(state)
  return { base: state[base] as object, copy: state[changed] ? (state[copy] as object) : undefined }
}

/** Immer's object for the `produce` that a draft belongs to. */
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

export function immerOf(draft: object): Immer {
  return (scopeOf(draft) as Fields)[namesFor(stateOf(draft)).immer] as Immer
}

/** With `enableArrayMethods`, `shift` and its like would hand a recipe the base's own items. */
export function disableArrayMethods(draft: object): void {
  const scope = scopeOf(draft) as Record<string, Fields | undefined>
  for (const name in scope) if (scope[name]?.createMethodInterceptor) scope[name] = undefined
}

function stateOf(draft: object): Fields {
  return (draft as Fields)[DRAFT_STATE] as Fields
}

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

function probe(immer: Immer, scope: string): Omit<Names, 'scope' | 'immer'> {
  const base = { text: 'old' }
  let names!: Omit<Names, 'scope' | 'immer'>
  immer.produce({}, (around) => {
    immer.produce(base, (draft) => {
      const state = stateOf(draft)
      const before = { ...state }
      draft.text = 'new'
      names = {
        base: nameOf(state, (field) => field === base),
        copy: nameOf(state, (field) => field !== draft && (field as Fields)?.text === 'new'),
        changed: nameOf(state, (field, name) => field === true && before[name] === false),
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
