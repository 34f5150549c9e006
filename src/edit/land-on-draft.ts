import { isDraft } from 'immer'
import { isContainer, kindOf } from '../data/kind'
import { entriesOf, valuesOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { withEntries } from '../data/write'
import type { Limits } from '../engine/limits'
import { TraversalError } from '../errors'
import { freezeDeep } from './freeze'
import { canDraftSetOf } from './immer'
import { continues, differingEntries, NEW } from './pairing'
import {
  applyRewrite,
  changesOf,
  liveEntries,
  liveReader,
  rewriteOf,
  type Rewrite,
} from './rewrite'
import type { Change, Sources } from './session'

/** Immer 10 recurses once for each level of drafts. Deeper edits are assigned as plain copies. */
const MAX_DRAFT_DEPTH = 500

/** Repeats a change on the draft that `change.before` was read from. */
export function landOnDraft(root: object, change: Change, limits: Limits): void {
  if (change.after === change.before) return
  const plan = new DraftPlan(root, change.sources, limits)
  recurse(plan.visit(root, change.before as object, change.after as object, 0))
  plan.rewrites.forEach(applyRewrite)
}

/** Finds every write before one is made, so that a refusal leaves the draft as it was. */
class DraftPlan {
  readonly rewrites = new Map<object, Rewrite>()

  constructor(
    private readonly root: object,
    private readonly sources: Sources,
    private readonly limits: Limits,
  ) {}

  /** Gives `target` if it takes the edit, and otherwise the value to put in its stead. */
  *visit(target: object, before: object, after: object, depth: number): Recursion<unknown> {
    const { root, sources, limits, rewrites } = this
    // Plain data has no drafts to keep live, and one draft in two places takes only the first edit.
    if (target === before || rewrites.has(target)) return after
    if (depth > MAX_DRAFT_DEPTH) {
      // Immer does not look into what is frozen.
      if (Object.isFrozen(before)) freezeDeep(after, limits)
      return after
    }
    // A plain object in a draft may be the caller's, so it is copied, with the drafts that it holds.
    const isInPlace = isDraft(target) && continues(after, before, sources)
    const hasProto = Object.hasOwn(after, '__proto__')
    const differing =
      isInPlace && !hasProto ? differingEntries(before, after, kindOf(before)) : undefined
    const rewrite = rewriteOf(target, before, after, sources, differing)
    const { kind, old, slots } = rewrite
    if (
      kind === 'set' &&
      !(
        isInPlace &&
        canDraftSetOf(
          target,
          old.map(([, item]) => item),
        )
      )
    )
      return this.replaceSet(rewrite, after)
    const read = liveReader(rewrite)
    for (const slot of slots) {
      const was = old[slot.from]?.[1]
      // Early releases of Immer 11 do not finish the drafts inside a value that is put in a Map.
      const keepsDrafts =
        continues(slot.value, was, sources) || (kind !== 'map' && reusesChildren(slot.value, was))
      if (!keepsDrafts) continue
      const child = read(slot.from) as object
      const landed = yield this.visit(child, was as object, slot.value as object, depth + 1)
      slot.value = landed === child ? was : landed
    }
    // Immer loses track of a draft that is added to a Set again.
    if (kind === 'set' && changesOf(rewrite).written.length > 0)
      return this.replaceSet(rewrite, after)
    if (isInPlace && !(hasProto && wouldSetPrototype(rewrite))) {
      rewrites.set(target, rewrite)
      return target
    }
    if (target !== root) return withEntries(after, kind, liveEntries(rewrite, slots))
    throw new TraversalError('edit', 'Immer cannot write this key of a draft', {
      path: ['__proto__'],
    })
  }

  /** The root has no parent to take the new Set, so it is emptied and filled with plain items. */
  private replaceSet(rewrite: Rewrite, after: object): object {
    const slots = entriesOf(after).map(([key, value]) => ({ key, value, from: NEW }))
    if (rewrite.target === this.root) this.rewrites.set(this.root, { ...rewrite, slots })
    return after
  }
}

/**
 * `{ ...value }` and `value.filter(…)` hold old children. Those must go into a draft as drafts, or
 * the reducer's next edit of one would reach its base.
 */
function reusesChildren(value: unknown, was: unknown): boolean {
  if (value === was) return false
  const kind = kindOf(value)
  if ((kind !== 'object' && kind !== 'array') || kind !== kindOf(was) || isDraft(value))
    return false
  const children = new Set(valuesOf(was as object, kind))
  return valuesOf(value as object, kind).some((child) => isContainer(child) && children.has(child))
}

function wouldSetPrototype(rewrite: Rewrite): boolean {
  const hasSetter = Object.getPrototypeOf(rewrite.target) !== null
  return hasSetter && changesOf(rewrite).written.some(({ key }) => key === '__proto__')
}
