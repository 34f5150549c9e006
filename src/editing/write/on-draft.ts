// Writing for a reducer: the record goes to the caller's own draft. The planner in `identity/`
// works out the writes, and this file tells it what drafts can and cannot do.

import { isDraft, isDraftable } from 'immer'
import { isNew, isRenamed, type ChildChange } from '../../data/changes'
import { isObjectLike, isPositional, kindOf } from '../../data/kind'
import { Lazy, plainOf } from '../../data/lazy'
import { forEachChild, hasChild, readChild, sizeOf, valuesOf } from '../../data/read'
import { pathOf } from '../../data/trail'
import { copyOf } from '../../data/write'
import { changedByCallback, traversalError } from '../../errors'
import { canDraft, canDraftSet, finishesDraftsIn } from '../../immer/collections'
import { insideOf, scopeOf } from '../../immer/inside'
import { ChangedDraft, contentsOf } from '../../immer/snapshot'
import type { ContainerEdit } from '../record/container-edit'
import type { Recorder } from '../record/recorder'
import { freezeDeep, unfrozenIn } from './freeze'
import type { Origin } from './identity/origins'
import type { Target } from './identity/target'
import { planWrites } from './identity/write-planner'
import { overwrite } from './overwrite'

/**
 * For each call of `produce`, the unfrozen containers that are known to be in its data. The drafts
 * that have been searched for them are in the Set too, so that none is searched twice.
 */
const heldByScope = new WeakMap<object, Set<unknown>>()

/** Writes an edit to the caller's draft. Any error is thrown before the first write. */
export function writeToDraft(draft: object, edit: ContainerEdit, recorder: Recorder): void {
  const writes = planWrites(draft, edit, new DraftTarget(draft, recorder), recorder)
  const [first] = writes
  if (first?.live === draft && setsPrototype(edit, first.changes!)) {
    throw traversalError('edit', 'Immer cannot write this key of a draft', {
      path: ['__proto__'],
    })
  }
  for (const { live, edit, changes } of writes) overwrite(live!, edit!.kind, changes!)
}

class DraftTarget implements Target {
  /** Immer 10 recurses once for each level of drafts. */
  readonly maxDepth = 500
  readonly isGraph = false
  readonly mayShare: boolean
  private setItems: Map<unknown, unknown[]> | undefined = undefined
  private held: Set<unknown> | undefined = undefined

  constructor(
    private readonly draft: object,
    private readonly recorder: Recorder,
  ) {
    // One draft is at two paths only if the reducer has put it there, which is a change.
    this.mayShare = contentsOf(draft).copy !== undefined
  }

  childOf(origin: Origin, key: unknown, was: unknown): unknown {
    let live: unknown
    try {
      const kind = kindOf(origin.live)
      live =
        kind === 'set' ? this.itemsOf(origin)[key as number] : readChild(origin.live!, kind, key)
    } catch {
      // The draft's Immer has no plugin for Maps and Sets.
      return plainOf(was)
    }
    if (this.recorder.hasRunCallbacks && !this.standsFor(live, was))
      throw changedByCallback(pathOf(origin).slice(1))
    return live
  }

  /**
   * A callback may have written to the draft while the rules ran. `childOf` notices if a child that
   * we read is another one. This checks the rest: that a new name is still free, and that a list's
   * items are still at their indexes.
   */
  check(origin: Origin): void {
    if (!this.recorder.hasRunCallbacks) return
    const { base, kind, changes } = origin.edit!
    const seen = base instanceof Lazy ? base.copy : base
    const live = origin.live as object
    if (!isPositional(kind)) {
      const isTaken = ({ newKey }: ChildChange): boolean =>
        seen !== undefined && !hasChild(seen, kind, newKey) && hasChild(live, kind, newKey)
      if (changes.filter(isRenamed).some(isTaken)) throw changedByCallback(pathOf(origin).slice(1))
    } else if (
      sizeOf(live, kind) !== (base instanceof ChangedDraft ? base.size : sizeOf(base, kind))
    ) {
      // Equal items could hide a shift, so a list that has another length is compared whole.
      if (!seen) throw changedByCallback(pathOf(origin).slice(1))
      forEachChild(seen, kind, (was, key) => this.childOf(origin, key, was))
    } else if (Array.isArray(seen)) {
      const neighbours = changes.filter(isNew).flatMap(({ key }) => [Number(key) - 1, Number(key)])
      for (const at of neighbours) if (at in seen) this.childOf(origin, at, seen[at])
    }
  }

  containerFor(edit: ContainerEdit, live: object, depth: number): object | undefined {
    const { base, kind, changes } = edit
    if (depth > this.maxDepth) {
      // Immer would recurse through the rest and overflow the stack, but it skips what is frozen.
      if (Object.isFrozen(base)) freezeDeep(edit.plain(), this.recorder.settings)
      return undefined
    }
    if (kind !== 'object' && kind !== 'array' && !canDraft(live)) return undefined
    // Immer does not draft an object that the reducer has assigned. It may be an action's payload,
    // so we must not write to it. A shallow copy takes the writes, and keeps the drafts that it
    // holds.
    if (!isDraft(live)) return isDraftable(live) ? copyOf(live, kind) : undefined
    if (kind !== 'set') return setsPrototype(edit, changes) ? copyOf(live, kind) : live
    const items = [...(base as Set<unknown>), ...changes.map(({ value }) => plainOf(value))]
    return canDraftSet(live, items) ? live : undefined
  }

  canHoldLive({ edit, live }: Origin): boolean {
    const isCollection = edit!.kind === 'map' || edit!.kind === 'set'
    return !isCollection || !isDraft(live) || finishesDraftsIn(live!)
  }

  /** Immer finishes no draft inside a class instance. */
  canCopy(container: object): boolean {
    return canDraft(container) && !this.recorder.settings.isLeaf?.(container)
  }

  admit(container: object): boolean {
    const held = (this.held ??= this.listHeld())
    return held.has(container) || !held.add(container)
  }

  /** The whole draft is searched once in each `produce`. Later calls add what they have met. */
  private listHeld(): Set<unknown> {
    const { draft } = this
    const { snapshots, settings } = this.recorder
    const held = heldByScope.get(scopeOf(draft)) ?? new Set()
    heldByScope.set(scopeOf(draft), held)
    if (!held.has(draft)) {
      const { base } = contentsOf(draft)
      snapshots.deep(draft)
      if (!Object.isFrozen(base))
        for (const container of unfrozenIn([snapshots.plain(base)], settings)) held.add(container)
    }
    for (const container of snapshots.made?.keys() ?? []) held.add(container)
    return held.add(draft)
  }

  /**
   * A Set's items by position. They are drafts if Immer can finish this Set, and plain if it
   * cannot.
   */
  private itemsOf({ live, value }: Origin): unknown[] {
    const lists = (this.setItems ??= new Map<unknown, unknown[]>())
    if (!lists.has(live)) {
      const base = plainOf(value) as Set<unknown>
      lists.set(live, valuesOf(!isDraft(live) || canDraftSet(live!, base) ? live! : base, 'set'))
    }
    return lists.get(live)!
  }

  /** Whether a live value is the one that the walk saw. */
  private standsFor(live: unknown, was: unknown): boolean {
    if (Object.is(live, was instanceof ChangedDraft ? was.draft : was)) return true
    if (!isObjectLike(live)) return false
    if (this.recorder.snapshots.made?.get(live) === was && was !== undefined) return true
    return isDraft(live) && this.standsFor(insideOf(live).base, was)
  }
}

/** Immer takes a write to the key `__proto__` for a change of prototype, and throws. */
function setsPrototype({ base, kind }: ContainerEdit, changes: readonly ChildChange[]): boolean {
  if (kind === 'map' || !changes.some(writesProto)) return false
  return Object.getPrototypeOf(base instanceof Lazy ? base.shallow() : base) !== null
}

function writesProto({ newKey, isRemoved }: ChildChange): boolean {
  return newKey === '__proto__' && !isRemoved
}
