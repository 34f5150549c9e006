// Writing for a reducer: the record goes to the caller's own draft. The planner in `identity/`
// works out the writes, and this file tells it what drafts can and cannot do.

import { isDraft, isDraftable } from 'immer'
import { isNew, leavesKey, type ChildChange } from '../../data/changes'
import { isObjectLike, kindOf, type Fields, type Kind } from '../../data/kind'
import { Lazy, plainOf } from '../../data/lazy'
import { readChild, valuesOf } from '../../data/read'
import { copyOf } from '../../data/write'
import { traversalError } from '../../errors'
import { canDraft, canDraftSet } from '../../immer/collections'
import { finishesDraftsIn, type Holder } from '../../immer/finishing'
import { insideOf, rootOf, scopeOf } from '../../immer/inside'
import { contentsOf, Unfinished } from '../../immer/snapshot'
import { unfrozenIn } from '../../immer/unfrozen'
import { editWithin, type Change, type ContainerEdit } from '../record/container-edit'
import type { Recorder } from '../record/recorder'
import { CallbackWrites } from './callback-writes'
import { freezeDeep } from './freeze'
import { FreshDrafts, type Unfrozen } from './identity/fresh-drafts'
import type { Origin } from './identity/origins'
import type { Target } from './identity/target'
import { planWrites } from './identity/write-planner'
import { overwrite } from './overwrite'

/** Immer 10 recurses once for each level of drafts. */
const MAX_DRAFT_DEPTH = 500

/** For each call of `produce`, the unfrozen containers that are known to be in its state. */
const unfrozenByScope = new WeakMap<object, Unfrozen>()

/** Writes an edit to the caller's draft. Any error is thrown before the first write. */
export function writeToDraft(draft: object, edit: ContainerEdit, recorder: Recorder): void {
  if (!recorder.hasRunCallbacks && assignsLeaf(draft, edit)) return
  const writes = planWrites(draft, edit, new DraftTarget(draft, recorder), recorder)
  const [first] = writes
  if (first?.live === draft && setsPrototype(edit, first.changes!)) {
    throw traversalError('edit', 'Immer cannot write this key of a draft', {
      path: ['__proto__'],
    })
  }
  for (const { live, edit, changes } of writes) overwrite(live!, edit!.kind, changes!)
}

/**
 * Makes the commonest edit of all: one leaf gets another value. Nothing moves, so no planner is
 * needed. Returns false, having written nothing, for any other edit.
 */
function assignsLeaf(root: object, rootEdit: ContainerEdit): boolean {
  let [draft, edit] = [root as Fields, rootEdit]
  for (let depth = 0; depth < MAX_DRAFT_DEPTH && isDraft(draft); depth++) {
    const change = edit.changes[0]!
    if (edit.changes.length !== 1 || !isPlain(edit)) return false
    const { key, was, value } = change
    if (leavesKey(change) || isNew(change) || key === '__proto__') return false
    const within = editWithin(change)
    if (!within) {
      // `overwrite` knows how to put -0 over 0.
      if (isObjectLike(was) || isObjectLike(value) || was === value) return false
      draft[key as string] = value
      return true
    }
    // Without Immer's plugin, reading a Map or a Set through a draft would throw.
    if (!isPlain(within)) return false
    draft = draft[key as string] as Fields
    edit = within
  }
  return false
}

function isPlain({ kind }: ContainerEdit): boolean {
  return kind === 'object' || kind === 'array'
}

class DraftTarget implements Target {
  readonly maxDepth = MAX_DRAFT_DEPTH
  readonly isGraph = false
  readonly mayShare: boolean
  private setItems: Map<unknown, unknown[]> | undefined = undefined
  readonly fresh: FreshDrafts | undefined
  private unfrozen: Unfrozen | undefined = undefined
  /** Set if a callback has run, and so may have written to the draft. */
  private readonly callbackWrites: CallbackWrites | undefined

  constructor(
    private readonly draft: object,
    private readonly recorder: Recorder,
  ) {
    // One draft is at two paths only if the reducer has put it there, which is a change.
    this.mayShare = contentsOf(draft).copy !== undefined
    // In a nested `produce`, a fresh draft would end as a part of the base, inside the outer draft.
    const { base } = insideOf(rootOf(draft))
    const canLend = !isDraft(base) && !(base instanceof Set)
    this.fresh = canLend ? new FreshDrafts(draft, recorder, () => this.listUnfrozen()) : undefined
    this.callbackWrites = recorder.hasRunCallbacks
      ? new CallbackWrites(recorder.snapshots, (...child) => this.readLive(...child))
      : undefined
  }

  childOf(parent: Origin, key: unknown, was: unknown): unknown {
    const { callbackWrites } = this
    return callbackWrites
      ? callbackWrites.checkedChild(parent, key, was)
      : this.readLive(parent, key, was)
  }

  check(origin: Origin): void {
    this.callbackWrites?.checkContainer(origin)
  }

  checkChild(parent: Origin, change: Change): void {
    this.callbackWrites?.checkUnchanged(parent, change)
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
    if (!isDraft(live)) return isDraftable(live) ? this.copyToEdit(live, kind) : undefined
    if (kind !== 'set') return setsPrototype(edit, changes) ? this.copyToEdit(live, kind) : live
    const items = [...(base as Set<unknown>), ...changes.map(({ value }) => plainOf(value))]
    return canDraftSet(live, items) ? live : undefined
  }

  canHoldLive(origin: Origin): boolean {
    if (origin.edit!.kind === 'set' && !isDraft(origin.live) && !this.allowsLiveIn('new Set'))
      return false
    // Immer reaches a plain container through the nearest draft around it.
    let at = origin
    while (!isDraft(at.live)) at = at.up!
    const isCollection = at.live instanceof Map || at.live instanceof Set
    return !isCollection || this.allowsLiveIn('drafted collection')
  }

  allowsLiveIn(holder: Holder): boolean {
    return finishesDraftsIn(holder, this.draft)
  }

  /** Immer finishes no draft inside a class instance. */
  canCopy(container: object): boolean {
    return canDraft(container) && !this.recorder.settings.isLeaf?.(container)
  }

  admit(container: object): boolean {
    const { inBase, assigned } = this.listUnfrozen()
    return inBase.has(container) || assigned.has(container) || !assigned.add(container)
  }

  private copyToEdit(live: object, kind: Kind): object {
    const copy = copyOf(live, kind)
    // If the state has not been searched yet, the first search will find the copy.
    if (unfrozenByScope.has(scopeOf(this.draft))) this.admit(copy)
    return copy
  }

  /**
   * The whole state is searched once in each `produce`, even if we were given only a part of it.
   * Later calls add the assigned containers that they have met.
   */
  private listUnfrozen(): Unfrozen {
    if (this.unfrozen) return this.unfrozen
    const { snapshots, settings } = this.recorder
    const scope = scopeOf(this.draft)
    if (!unfrozenByScope.has(scope)) {
      const root = rootOf(this.draft)
      snapshots.deep(root)
      const inBase = unfrozenIn([snapshots.plain(contentsOf(root).base)], settings)
      unfrozenByScope.set(scope, { inBase, assigned: new Set() })
    }
    const { assigned } = (this.unfrozen = unfrozenByScope.get(scope)!)
    const met = [...(snapshots.made?.keys() ?? [])].filter((container) => !assigned.has(container))
    for (const container of unfrozenIn(met, settings)) assigned.add(container)
    return this.unfrozen
  }

  private readLive(parent: Origin, key: unknown, was: unknown): unknown {
    try {
      const kind = kindOf(parent.live)
      return kind === 'set'
        ? this.itemsOf(parent)[key as number]
        : readChild(parent.live!, kind, key)
    } catch {
      // The draft's Immer has no plugin for Maps and Sets.
      return was instanceof Unfinished ? was.source : plainOf(was)
    }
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
}

/** Immer takes a write to the key `__proto__` for a change of prototype, and throws. */
function setsPrototype({ base, kind }: ContainerEdit, changes: readonly ChildChange[]): boolean {
  if (kind === 'map' || !changes.some(writesProto)) return false
  return Object.getPrototypeOf(base instanceof Lazy ? base.shallow() : base) !== null
}

function writesProto({ newKey, isRemoved }: ChildChange): boolean {
  return newKey === '__proto__' && !isRemoved
}
