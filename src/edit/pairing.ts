import { isObjectLike, isPositional, type Kind } from '../data/kind'
import { keysOf, readChild, type Entry } from '../data/read'
import type { Sources } from './session'

export const NEW = -1

/** An entry of an edited container, and the position of the old entry that it continues or replaces. */
export interface Slot {
  key: unknown
  value: unknown
  from: number
}

/** Says for each new entry which old one it comes from. No old entry is used twice. */
export function pair(
  old: readonly Entry[],
  entries: readonly Entry[],
  kind: Kind,
  sources: Sources,
): Slot[] {
  const origins = entries.map(([, value]) => (isObjectLike(value) && sources.get(value)) || value)
  const guesses = isPositional(kind) ? guessByOrder(old, origins) : guessByKey(old, entries)
  const slots = entries.map(([key, value]): Slot => ({ key, value, from: NEW }))
  const taken = new Uint8Array(old.length)
  const assign = (choose: (index: number) => number): void => {
    slots.forEach((slot, index) => {
      const from = slot.from === NEW ? choose(index) : NEW
      if (from === NEW || taken[from]) return
      slot.from = from
      taken[from] = 1
    })
  }
  const isAt = (index: number, from: number): boolean =>
    from !== NEW &&
    (Object.is(old[from]![1], origins[index]) || old[from]![1] === slots[index]!.value)

  // First the entries that stayed, then the objects that moved, then the values that were replaced.
  assign((index) => (isAt(index, guesses[index]!) ? guesses[index]! : NEW))
  const next = finder(old)
  assign((index) =>
    isObjectLike(origins[index]) ? next(origins[index], (from) => !taken[from]) : NEW,
  )
  assign((index) => guesses[index]!)
  return slots
}

/** For two containers with the same keys: their entries where they differ. Spares the work of the rest. */
export function differingEntries(
  before: object,
  after: object,
  kind: Kind,
): [Entry[], Entry[]] | undefined {
  if (kind === 'set') return undefined
  const keys =
    kind === 'array'
      ? differingIndexes(before as unknown[], after as unknown[])
      : differingKeys(before, after, kind)
  const entriesIn = (container: object): Entry[] =>
    keys!.map((key) => [key, readChild(container, kind, key)])
  return keys && [entriesIn(before), entriesIn(after)]
}

function differingIndexes(before: unknown[], after: unknown[]): number[] | undefined {
  if (before.length !== after.length) return undefined
  const indexes: number[] = []
  for (let index = 0; index < before.length; index++) {
    const was = before[index]
    // It may be a hole.
    if (was === undefined) return undefined
    if (!Object.is(was, after[index])) indexes.push(index)
  }
  return indexes
}

function differingKeys(before: object, after: object, kind: Kind): unknown[] | undefined {
  const keys = keysOf(before, kind)
  const newKeys = keysOf(after, kind)
  if (keys.length !== newKeys.length || keys.some((key, at) => key !== newKeys[at]))
    return undefined
  return keys.filter((key) => !Object.is(readChild(before, kind, key), readChild(after, kind, key)))
}

/** Whether `value` is an edited copy of `was`. */
export function continues(value: unknown, was: unknown, sources: Sources): value is object {
  return isObjectLike(was) && value !== was && sources.get(value) === was
}

function guessByKey(old: readonly Entry[], entries: readonly Entry[]): number[] {
  let positions: Map<unknown, number> | undefined
  return entries.map(([key], index) => {
    if (index < old.length && old[index]![0] === key) return index
    positions ??= new Map(old.map(([key], position) => [key, position]))
    return positions.get(key) ?? NEW
  })
}

/** Lines two lists up, allowing only as many gaps as their lengths differ by. */
function guessByOrder(old: readonly Entry[], origins: readonly unknown[]): number[] {
  const next = finder(old)
  let at = 0
  return origins.map((origin, index) => {
    if (at < old.length && Object.is(old[at]![1], origin)) return at++
    const spare = old.length - at - (origins.length - index)
    if (spare < 0) return NEW
    const found = spare > 0 ? next(origin, (position) => position >= at) : NEW
    if (found !== NEW && found - at <= spare) at = found
    return at++
  })
}

/** Finds the first position of a value that is still `open`. One that is not never opens again. */
function finder(old: readonly Entry[]): (value: unknown, open: (at: number) => boolean) => number {
  let positions: Map<unknown, number[]> | undefined
  return (value, open) => {
    if (!positions) {
      positions = new Map()
      for (let at = old.length - 1; at >= 0; at--) {
        const child = old[at]![1]
        if (!positions.get(child)?.push(at)) positions.set(child, [at])
      }
    }
    const found = positions.get(value) ?? []
    while (found.length > 0 && !open(found.at(-1)!)) found.pop()
    return found.at(-1) ?? NEW
  }
}
