import { immerable, isDraft, original } from 'immer'
import { isContainer, isObjectLike, kindOf, type Fields, type Kind } from '../data/kind'
import { entriesOf, type Entry } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { copyProperties, DRAFT_STATE, emptyLike, withEntries } from '../data/write'
import { DEFAULT_LIMITS, tooDeep } from '../engine/limits'
import { noteSource, type Sources } from './session'

/** A shortcut into a draft. Immer's minified builds rename these, so none can be relied on. */
interface DraftState {
  readonly modified_?: boolean
  readonly base_?: object
  readonly copy_?: object
}

interface SnapshotOptions {
  readonly maxDepth: number
  /** Objects to put back in place of their stand-ins. */
  readonly originals?: ReadonlyMap<unknown, object>
  readonly sources?: Sources
}

interface Progress {
  readonly options: SnapshotOptions
  readonly done: Map<object, unknown>
  readonly path: unknown[]
}

/** Plain data for a draft; anything else as it is. */
export function undrafted(value: unknown, options: SnapshotOptions = DEFAULT_LIMITS): unknown {
  return isObjectLike(value) && isDraft(value) ? snapshot(value, options) : value
}

/**
 * The value with each draft in it replaced by its present contents. Immer's `current` will not do:
 * it fails on a draft from another copy of Immer, recurses, and copies unfrozen data.
 */
export function snapshot(value: unknown, options: SnapshotOptions): unknown {
  return isContainer(value) ? recurse(plain(value, { options, done: new Map(), path: [] })) : value
}

function* plain(value: object, progress: Progress): Recursion<unknown> {
  const { options, done, path } = progress
  const { originals } = options
  const known = originals?.get(value) ?? done.get(value)
  if (known) return known
  if (path.length > options.maxDepth) throw tooDeep(options.maxDepth, path)
  const state = (value as Fields)[DRAFT_STATE] as DraftState | undefined
  const base = state ? (state.base_ ?? original(value)) : value
  // In a nested `produce`, the base is itself a draft.
  const found = isDraft(base) ? yield plain(base!, progress) : (originals?.get(base) ?? base)
  const source = found as object | undefined
  if (state?.modified_ === false) return source
  done.set(value, source ?? value)

  const kind = kindOf(value)
  const view = state ? (state.copy_ ?? viewOf(value, kind)) : value
  const before = source ? entriesOf(source, kind) : []
  const entries = state ? entriesOf(view, kind) : [...before]
  let untouched: Set<unknown> | undefined
  for (let index = 0; index < entries.length; index++) {
    const [key, child] = entries[index]!
    if (!isContainer(child)) continue
    // Only what the recipe assigned can hide a draft.
    if (!isDraft(child) && !originals?.has(child)) {
      if (Object.isFrozen(child) || (state && child === before[index]?.[1])) continue
      untouched ??= new Set(state ? before.map(([, child]) => child) : [])
      if (untouched.has(child)) continue
    }
    path.push(key)
    entries[index] = [key, yield plain(child, progress)]
    path.pop()
  }

  const isSameBeyondEntries = source !== undefined && hasSameExtras(view, source, kind)
  if (isSameBeyondEntries && isSame(entries, before)) return source
  const isCollection = kind === 'map' || kind === 'set'
  const result = withEntries(isCollection ? (source ?? view) : view, kind, entries)
  if (kind === 'instance' && source && !Object.hasOwn(source, immerable))
    delete (result as Fields)[immerable]
  if (isSameBeyondEntries || kind === 'array') noteSource(options.sources, result, source)
  done.set(value, result)
  return result
}

/** Property descriptors show a draft's children without making a draft of each. */
function viewOf(draft: object, kind: Kind): object {
  return kind === 'map' || kind === 'set'
    ? draft
    : copyProperties(draft, emptyLike(draft, kind), kind)
}

function isSame(a: readonly Entry[], b: readonly Entry[]): boolean {
  return (
    a.length === b.length &&
    a.every(([key, value], index) => Object.is(key, b[index]![0]) && Object.is(value, b[index]![1]))
  )
}

/** Compares what is not a child: an array's length, symbol keys, an Error's message. */
function hasSameExtras(a: object, b: object, kind: Kind): boolean {
  if (a === b || kind === 'map' || kind === 'set') return true
  if (kind === 'array') return (a as unknown[]).length === (b as unknown[]).length
  return isSame(extrasOf(a, kind), extrasOf(b, kind))
}

function extrasOf(container: object, kind: Kind): Entry[] {
  const children = new Set<unknown>(kind === 'object' ? [] : Object.keys(container))
  return (kind === 'object' ? Object.getOwnPropertySymbols(container) : Reflect.ownKeys(container))
    .filter((key) => key !== immerable && !children.has(key))
    .map((key) => [key, (container as Fields)[key]])
}
