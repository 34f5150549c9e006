import { isDraft } from 'immer'
import { kindOf } from '../data/kind'
import { entriesOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { withEntries } from '../data/write'
import type { Limits } from '../engine/limits'
import { TraversalError } from '../errors'
import { freezeDeep } from './freeze'
import { canDraftSetOf } from './immer'
import { continues, differingEntries, NEW, pair, type Slot } from './pairing'
import {
  applyRewrite,
  changesOf,
  isKept,
  liveEntries,
  liveReader,
  merge,
  type Rewrite,
} from './rewrite'
import type { Sources } from './session'

/** Immer 10 recurses once for each level of drafts. Deeper edits are assigned as plain copies. */
const MAX_DRAFT_DEPTH = 500

/** An edit that was worked out on plain data. */
export interface Change {
  readonly before: unknown
  readonly after: unknown
  readonly sources: Sources
}

/** Repeats a change on the draft that `change.before` was read from. */
export function landOnDraft(draft: object, change: Change, limits: Limits): void {
  for (const rewrite of plan(draft, change, limits, false)) applyRewrite(rewrite)
}

/** Repeats a change on `change.before` itself, and adds to `undo` what takes it back. */
export function landInPlace(change: Change, limits: Limits, undo: (() => void)[]): void {
  for (const rewrite of plan(change.before as object, change, limits, true)) {
    const { target, kind, old } = rewrite
    const { length } = target as unknown[]
    undo.push(() => {
      const now = entriesOf(target, kind)
      applyRewrite({ target, kind, old: now, slots: pair(now, old, kind, new Map()), length })
    })
    try {
      applyRewrite(rewrite)
    } catch (cause) {
      throw new TraversalError('edit', 'mutate cannot write a read-only property', { cause })
    }
  }
}

/** Finds every write without making one, so that a refusal leaves the data as it was. */
function plan(root: object, change: Change, limits: Limits, mutate: boolean): Iterable<Rewrite> {
  const { sources } = change
  const rewrites = new Map<object, Rewrite>()
  const path: unknown[] = []

  /** Gives `target` if it takes the edit in place, and otherwise the value to put in its stead. */
  function* visit(target: object, before: object, after: object): Recursion<unknown> {
    if (!mutate && target === before) return after
    if (!mutate && path.length > MAX_DRAFT_DEPTH) {
      // Immer does not look into what is frozen.
      if (Object.isFrozen(before)) freezeDeep(after, limits)
      return after
    }
    // One draft in two places takes the first edit, and the second place gets a copy.
    if (!mutate && rewrites.has(target)) return after
    const kind = kindOf(before)
    const isPartial = isDraft(target) && !mutate && !Object.hasOwn(after, '__proto__')
    const [old, entries] = (isPartial && differingEntries(before, after, kind)) || [
      entriesOf(before, kind),
      entriesOf(after, kind),
    ]
    const slots = pair(old, entries, kind, sources)
    const length = kind === 'array' ? (after as unknown[]).length : slots.length
    const rewrite = { target, kind, old, slots, length }
    if (!mutate && kind === 'set' && !canDraftSetTake(rewrite, sources)) {
      if (target !== root) return after
      for (const slot of slots) slot.from = NEW
    }
    const read = liveReader(rewrite)
    for (const slot of slots) {
      const was = old[slot.from]?.[1]
      if (!continues(slot.value, was, sources)) continue
      const child = read(slot.from) as object
      path.push(old[slot.from]![0])
      const landed = yield visit(child, was as object, slot.value)
      path.pop()
      slot.value = landed === child ? was : landed
    }
    if (mutate) assertWritable(rewrite, path)
    else if (!canDraftTake(rewrite)) {
      if (target === root) {
        throw new TraversalError('edit', 'Immer cannot write the key "__proto__" of a draft', {
          path,
        })
      }
      return withEntries(after, kind, liveEntries(rewrite, slots))
    }
    const earlier = rewrites.get(target)
    rewrites.set(target, earlier ? merge(earlier, rewrite) : rewrite)
    return target
  }

  if (change.after !== change.before) {
    recurse(visit(root, change.before as object, change.after as object))
  }
  return rewrites.values()
}

/** A plain object in a draft may be the caller's, so it is copied, with the drafts that it holds. */
function canDraftTake(rewrite: Rewrite): boolean {
  const { target, kind } = rewrite
  if (!isDraft(target)) return false
  if (kind === 'map' || !Object.getPrototypeOf(target)) return true
  return !rewrite.slots.some(isProto) || !changesOf(rewrite).written.some(isProto)
}

/** Only removals and edits inside items: Immer loses track of a draft that is added to a Set again. */
function canDraftSetTake(rewrite: Rewrite, sources: Sources): boolean {
  const { target, old, slots } = rewrite
  const stays = (slot: Slot, index: number): boolean =>
    slot.from > (slots[index - 1]?.from ?? NEW) &&
    (isKept(rewrite, slot) || continues(slot.value, old[slot.from]![1], sources))
  return isDraft(target) && slots.every(stays) && canDraftSetOf(old.map(([, item]) => item))
}

function isProto({ key }: { key: unknown }): boolean {
  return key === '__proto__'
}

function assertWritable(rewrite: Rewrite, path: readonly unknown[]): void {
  const { target, old, slots } = rewrite
  if (Object.isExtensible(target)) return
  const { dropped, written } = changesOf(rewrite)
  const keepsKeys = dropped.length === 0 && slots.length === old.length
  if (keepsKeys && (written.length === 0 || !Object.isFrozen(target))) return
  throw new TraversalError('edit', 'mutate cannot change frozen or sealed data', { path })
}
