import { isDraft, isDraftable } from 'immer'
import type { ChildChange } from '../data/changes'
import { copyOf } from '../data/write'
import { canDraftSet } from '../drafts/collections'
import { canDraft } from '../drafts/draftable'
import { contentsOf } from '../drafts/snapshot'
import type { Ledger } from '../edit/ledger'
import type { Edit } from '../edit/record'
import { TraversalError } from '../errors'
import { freezeDeep } from './freeze'
import { overwrite } from './overwrite'
import { MAX_DRAFT_DEPTH, writesFor } from './writer'

/** Writes a record to the caller's draft. A refusal comes before the first write. */
export function landOnDraft(draft: object, record: Edit, ledger: Ledger): void {
  const takes = (edit: Edit, depth: number): boolean => {
    if (depth <= MAX_DRAFT_DEPTH) return true
    // Immer does not look into what is frozen.
    if (Object.isFrozen(edit.base)) freezeDeep(ledger.copyOf(edit), ledger.settings)
    return false
  }
  // Only a recipe can have put one draft in two places.
  const shares = contentsOf(draft).copy !== undefined
  const writes = writesFor(draft, record, { isHeld: true, shares, takes, containerFor }, ledger)
  const [first] = writes
  if (first?.container === draft && setsPrototype(record, first.changes)) {
    throw new TraversalError('edit', 'Immer cannot write this key of a draft', {
      path: ['__proto__'],
    })
  }
  for (const { container, edit, changes } of writes) overwrite(container, edit.kind, changes)
}

function containerFor(edit: Edit, live: object): object | undefined {
  const { base, kind, changes } = edit
  if (kind !== 'object' && kind !== 'array' && !canDraft(base)) return undefined
  // A plain object in a draft may be the caller's, so it is copied, with the drafts that it holds.
  if (!isDraft(live)) return isDraftable(live) ? copyOf(live, kind) : undefined
  if (kind !== 'set') return setsPrototype(edit, changes) ? copyOf(live, kind) : live
  const items = [...(base as Set<unknown>), ...changes.map(({ value }) => value)]
  return canDraftSet(live, items) ? live : undefined
}

function setsPrototype({ base, kind }: Edit, changes: readonly ChildChange[]): boolean {
  return changes.some(writesProto) && kind !== 'map' && Object.getPrototypeOf(base) !== null
}

function writesProto({ newKey, isRemoved }: ChildChange): boolean {
  return newKey === '__proto__' && !isRemoved
}
