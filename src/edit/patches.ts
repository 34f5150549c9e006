import { isDraftable, type Patch } from 'immer'
import { kindOf } from '../data/kind'
import { entriesOf, type Entry } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { continues, differingEntries, NEW, pair, type Slot } from './pairing'
import type { Change, Sources } from './session'

/** Each removal costs whoever replays it a pass over the array. Past this, one patch replaces it. */
const MAX_SHIFTS = 100

interface Difference {
  readonly op: Patch['op']
  readonly key: unknown
  readonly was?: unknown
  readonly value?: unknown
}

const INVERSE = { add: 'remove', remove: 'add', replace: 'replace' } as const

/** Patches in Immer's format, kept to the paths that its `applyPatches` can follow safely. */
export function patchesOf({ before, after, sources }: Change): [Patch[], Patch[]] {
  const log = new PatchLog(sources)
  if (after !== before) recurse(log.visit(before as object, after as object))
  // Replaying `__proto__`, in a path or in a value, sets a prototype. Only a new root is safe.
  if (log.meetsProto) return [[toPatch('replace', [], after)], [toPatch('replace', [], before)]]
  return [log.patches, log.inversePatches.reverse()]
}

class PatchLog {
  readonly patches: Patch[] = []
  readonly inversePatches: Patch[] = []
  meetsProto = false
  private readonly path: unknown[] = []

  constructor(private readonly sources: Sources) {}

  *visit(was: object, value: object): Recursion<void> {
    const { path, sources } = this
    const differences =
      path.at(-1) === 'constructor' ? undefined : differencesOf(was, value, sources)
    if (!differences) return this.record({ op: 'replace', was, value })
    for (const difference of differences) {
      this.meetsProto ||= difference.key === '__proto__'
      path.push(difference.key)
      if (continues(difference.value, difference.was, sources)) {
        yield this.visit(difference.was as object, difference.value)
      } else {
        this.record(difference)
      }
      path.pop()
    }
  }

  private record({ op, was, value }: Omit<Difference, 'key'>): void {
    this.patches.push(toPatch(op, this.path, value))
    this.inversePatches.push(toPatch(INVERSE[op], this.path, was))
  }
}

function toPatch(op: Patch['op'], keys: readonly unknown[], value: unknown): Patch {
  const path = [...keys] as Patch['path']
  return op === 'remove' ? { op, path } : { op, path, value }
}

/** Gives nothing for a container that patches must replace whole. */
function differencesOf(was: object, value: object, sources: Sources): Difference[] | undefined {
  const kind = kindOf(was)
  // Immer would write straight into a class instance, and cannot follow a path into a Set.
  if (kind === 'set' || !isDraftable(was)) return undefined
  const [old, entries] = differingEntries(was, value, kind) ?? [
    entriesOf(was, kind),
    entriesOf(value, kind),
  ]
  // Holes, or entries left out for being unchanged: such an array is compared index by index.
  const isPartial =
    old.length < (was as unknown[]).length || entries.length < (value as unknown[]).length
  if (kind === 'array' && !isPartial) {
    const differences = listDifferences(old, pair(old, entries, kind, sources))
    const shifts = differences.filter(({ op }) => op !== 'replace')
    return shifts.length > MAX_SHIFTS ? undefined : differences
  }
  const differences = keyDifferences(old, entries)
  const canReplay = ({ op, key }: Difference): boolean =>
    kind === 'array' ? op === 'replace' : typeof key === 'string' || typeof key === 'number'
  const isResized = kind === 'array' && (was as unknown[]).length !== (value as unknown[]).length
  return !isResized && differences.every(canReplay) ? differences : undefined
}

function keyDifferences(old: readonly Entry[], entries: readonly Entry[]): Difference[] {
  const left = new Map(old)
  const differences: Difference[] = []
  for (const [key, value] of entries) {
    const was = left.get(key)
    if (!left.delete(key)) differences.push({ op: 'add', key, value })
    else if (!Object.is(was, value)) differences.push({ op: 'replace', key, was, value })
  }
  const removals = Array.from(left, ([key, was]): Difference => ({ op: 'remove', key, was }))
  return [...removals, ...differences]
}

/** Each index is the one that holds once the differences before it are applied. */
function listDifferences(old: readonly Entry[], slots: readonly Slot[]): Difference[] {
  const differences: Difference[] = []
  let at = 0
  const removeUpTo = (end: number, key: number): void => {
    while (at < end) differences.push({ op: 'remove', key, was: old[at++]![1] })
  }
  slots.forEach(({ value, from }, key) => {
    if (from === NEW || from < at) {
      differences.push({ op: 'add', key, value })
      return
    }
    removeUpTo(from, key)
    const was = old[at++]![1]
    if (!Object.is(was, value)) differences.push({ op: 'replace', key, was, value })
  })
  removeUpTo(old.length, slots.length)
  return differences
}
