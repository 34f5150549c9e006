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

/** For each `produce`: the unfrozen containers in its data, and the drafts that were searched for them. */
const heldByScope = new WeakMap<object, Set<unknown>>()

/** Writes a record to the caller's draft. A refusal comes before the first write. */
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
    // Only a recipe can have put one draft in two places.
    this.mayShare = contentsOf(draft).copy !== undefined
  }

  childOf(place: Origin, key: unknown, was: unknown): unknown {
    let live: unknown
    try {
      const kind = kindOf(place.live)
      live = kind === 'set' ? this.itemsOf(place)[key as number] : readChild(place.live!, kind, key)
    } catch {
      // The draft's Immer has no plugin for Maps and Sets.
      return plainOf(was)
    }
    if (this.recorder.hasRunCallbacks && !this.standsFor(live, was))
      throw changedByCallback(pathOf(place).slice(1))
    return live
  }

  /** `childOf` checks the children that are written to. This checks what the other writes rely on. */
  check(place: Origin): void {
    if (!this.recorder.hasRunCallbacks) return
    const { base, kind, changes } = place.edit!
    const seen = base instanceof Lazy ? base.copy : base
    const live = place.live as object
    if (!isPositional(kind)) {
      const isTaken = ({ newKey }: ChildChange): boolean =>
        seen !== undefined && !hasChild(seen, kind, newKey) && hasChild(live, kind, newKey)
      if (changes.filter(isRenamed).some(isTaken)) throw changedByCallback(pathOf(place).slice(1))
    } else if (
      sizeOf(live, kind) !== (base instanceof ChangedDraft ? base.size : sizeOf(base, kind))
    ) {
      // Equal items could hide a shift, so a list that has another length is compared whole.
      if (!seen) throw changedByCallback(pathOf(place).slice(1))
      forEachChild(seen, kind, (was, key) => this.childOf(place, key, was))
    } else if (Array.isArray(seen)) {
      const neighbours = changes.filter(isNew).flatMap(({ key }) => [Number(key) - 1, Number(key)])
      for (const at of neighbours) if (at in seen) this.childOf(place, at, seen[at])
    }
  }

  containerFor(edit: ContainerEdit, live: object, depth: number): object | undefined {
    const { base, kind, changes } = edit
    if (depth > this.maxDepth) {
      // Immer does not look into what is frozen.
      if (Object.isFrozen(base)) freezeDeep(edit.plain(), this.recorder.settings)
      return undefined
    }
    if (kind !== 'object' && kind !== 'array' && !canDraft(live)) return undefined
    // A plain object in a draft may be the caller's, so it is copied, with the drafts that it holds.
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

function setsPrototype({ base, kind }: ContainerEdit, changes: readonly ChildChange[]): boolean {
  if (kind === 'map' || !changes.some(writesProto)) return false
  return Object.getPrototypeOf(base instanceof Lazy ? base.shallow() : base) !== null
}

function writesProto({ newKey, isRemoved }: ChildChange): boolean {
  return newKey === '__proto__' && !isRemoved
}
