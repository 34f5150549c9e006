import { kindOf, type Kind } from '../data/kind'
import { entriesOf, readChild, type Entry } from '../data/read'
import { drop, put } from '../data/write'
import { NEW, pair, type Slot } from './pairing'
import type { Sources } from './session'

/** How to turn one live container, a draft or the caller's own, from `old` into `slots`. */
export interface Rewrite {
  readonly target: object
  readonly kind: Kind
  readonly old: readonly Entry[]
  readonly slots: readonly Slot[]
  /** An array's length afterwards. */
  readonly length: number
}

/** `differing` stands in for the entries of both containers, when only those need a look. */
export function rewriteOf(
  target: object,
  before: object,
  after: object,
  sources: Sources,
  differing?: [Entry[], Entry[]],
): Rewrite {
  const kind = kindOf(before)
  const [old, entries] = differing ?? [entriesOf(before, kind), entriesOf(after, kind)]
  const length = kind === 'array' ? (after as unknown[]).length : entries.length
  return { target, kind, old, slots: pair(old, entries, kind, sources), length }
}

/** Whether the slot holds what its old entry held. */
export function isKept({ old }: Rewrite, { from, value }: Slot): boolean {
  return from !== NEW && Object.is(value, old[from]![1])
}

/** Reads old entries through the target, so that a draft gives drafts and they stay live. */
export function liveReader({ target, kind, old }: Rewrite): (from: number) => unknown {
  let items: unknown[] | undefined
  return (from) => {
    const [key, value] = old[from]!
    try {
      if (kind === 'set') return (items ??= [...(target as Set<unknown>)])[from]
      return readChild(target, kind, key)
    } catch {
      // The draft's copy of Immer has no plugin for Maps and Sets, so this one is replaced whole.
      return value
    }
  }
}

/** The entries that these slots stand for, with live values. */
export function liveEntries(rewrite: Rewrite, slots: readonly Slot[]): Entry[] {
  const read = liveReader(rewrite)
  return slots.map((slot) => [slot.key, isKept(rewrite, slot) ? read(slot.from) : slot.value])
}

/** The least that has to be deleted and written, given that a new key can only go last. */
export function changesOf(rewrite: Rewrite): { dropped: unknown[]; written: readonly Slot[] } {
  const { kind, old, slots } = rewrite
  const differs = (slot: Slot): boolean =>
    !isKept(rewrite, slot) || !Object.is(slot.key, old[slot.from]![0])
  if (kind === 'array') {
    return { dropped: newHoles(rewrite), written: slots.filter(differs) }
  }
  let inOrder = 0
  const dropped: unknown[] = []
  for (const [key] of old) {
    const slot = slots[inOrder]
    // A Set's item is known by its value, and its position follows from the others.
    if (
      slot &&
      (kind === 'set' ? slot.from === key && isKept(rewrite, slot) : Object.is(slot.key, key))
    )
      inOrder++
    else dropped.push(key)
  }
  const written = slots.filter(
    (slot, index) => index >= inOrder || (kind !== 'set' && differs(slot)),
  )
  return { dropped, written }
}

/** The indexes of an array that had an item and are left without one. */
function newHoles({ old, slots, length }: Rewrite): unknown[] {
  if (slots.length >= length) return []
  const filled = new Set(slots.map(({ key }) => key))
  return old.map(([key]) => key).filter((key) => (key as number) < length && !filled.has(key))
}

export function applyRewrite(rewrite: Rewrite): void {
  const { target, kind, length } = rewrite
  const { dropped, written } = changesOf(rewrite)
  const entries = liveEntries(rewrite, written)
  const gone = kind === 'set' ? (dropped as number[]).map(liveReader(rewrite)) : dropped
  for (const key of gone) drop(target, kind, key)
  for (const [key, value] of entries) put(target, kind, key, value)
  if (kind === 'array' && (target as unknown[]).length !== length)
    (target as unknown[]).length = length
}
