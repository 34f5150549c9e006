// Plain input: which containers Immer drafts, and for which a finished copy stands in.

import { Immer, isDraftable } from 'immer'
import { firstMoved } from '../data/changes'
import { isObjectLike, kindOf } from '../data/kind'
import { valuesOf } from '../data/read'
import { insideOf } from '../drafts/inside'
import { Ledger } from '../edit/ledger'
import { editWithin, type Change, type Edit } from '../edit/record'
import type { EditSettings } from '../edit/settings'
import { freezeCopies } from './freeze'
import { overwrite } from './overwrite'
import { writesFor, type Target } from './writer'

/** A draft costs about ten times a copy. Up to this many containers or writes, nobody minds. */
const FEW = 64

/** Our own instance, so that the application's settings for Immer neither change nor matter. */
const immer = /* @__PURE__ */ new Immer({ autoFreeze: false })

const ROOT_ONLY: Target = { isHeld: false, shares: false, takes: () => false }
const DOWN_TO_EACH_EDIT: Target = {
  isHeld: false,
  shares: false,
  takes: (edit) => Object.isFrozen(edit.base) && isWorthDrafting(edit),
}

/** Long frozen arrays that are known to have no holes. To look costs as much as to copy one. */
const dense = new WeakSet<object>()

/** Unless something else will read the record, only as much of it is kept as Immer will draft. */
export function ledgerForCopy(data: unknown, settings: EditSettings, isRead: boolean): Ledger {
  const freezes = settings.freeze === 'auto' && isObjectLike(data) && Object.isFrozen(data)
  return new Ledger(settings, isRead ? Infinity : FEW, freezes)
}

/** Runs `record` inside `produce`, and writes what it gives to the draft of the data. */
export function landOnCopy(data: unknown, ledger: Ledger, record: () => Change): unknown {
  let finished: Change | undefined
  let drafted: object[] | undefined
  const recipe = (draft: object | undefined): void => {
    const root = record()
    const edit = editWithin(root)
    if (draft && edit && isWorthDrafting(edit)) drafted = write(draft, edit, ledger)
    else finished = root
  }
  const kind = kindOf(data)
  const canDraft = kind === 'array' || (kind === 'object' && isPlain(data as object))
  const produced = canDraft ? immer.produce(data as object, recipe) : recipe(undefined)
  const result = finished ? ledger.valueOf(finished) : produced
  if (ledger.additions) freezeCopies(ledger.additions)
  drafted?.forEach(freezeDrafted)
  return result
}

/** Gives the copies that Immer has made, if they are to be frozen. */
function write(draft: object, record: Edit, ledger: Ledger): object[] | undefined {
  const goesDown = ledger.count <= FEW && (!searchesUnfrozenData() || isSealed(record, ledger))
  const writes = writesFor(draft, record, goesDown ? DOWN_TO_EACH_EDIT : ROOT_ONLY, ledger)
  for (const { container, edit, changes } of writes) {
    if (changes.length > 0) overwrite(container, edit.kind, changes, edit.base)
  }
  if (!ledger.additions) return undefined
  // Immer does not look into what is frozen.
  freezeCopies(ledger.additions)
  return writes.map(({ container }) => insideOf(container).copy!)
}

function freezeDrafted(copy: object): void {
  if (isLong(Object.freeze(copy))) dense.add(copy)
}

function isPlain(fields: object): boolean {
  return fields instanceof Object || isDraftable(fields)
}

/** Immer would fill an array's holes, cannot write `__proto__`, and takes 0 and -0 for equal. */
function isWorthDrafting({ base, kind, changes, copy }: Edit): boolean {
  if (changes.length > FEW || changes.some(confusesImmer)) return false
  if (kind !== 'array') return kind === 'object' && isPlain(base)
  const items = base as unknown[]
  if (!isLong(items)) return !items.includes(undefined)
  if (copy || items.length - firstMoved(items, changes) > FEW) return false
  if (!dense.has(items) && items.includes(undefined)) return false
  if (Object.isFrozen(items)) dense.add(items)
  return true
}

function isLong(container: object | undefined): boolean {
  return Array.isArray(container) && container.length > FEW
}

function confusesImmer({ key, newKey, was, value }: Change): boolean {
  return key === '__proto__' || newKey === '__proto__' || (was === 0 && value === 0)
}

let searches: boolean | undefined

/** Immer 10 recurses through the unfrozen data beside a draft, however deep or cyclic it is. */
function searchesUnfrozenData(): boolean {
  if (searches !== undefined) return searches
  searches = false
  const beside = {
    get seen() {
      return (searches = true)
    },
  }
  immer.produce({ beside, edited: [0] }, (draft) => void (draft.edited[0] = 1))
  return searches
}

/** Whether the containers on the way to the edits will hold nothing unfrozen. */
function isSealed(edit: Edit, ledger: Ledger): boolean {
  if (!ledger.additions || !valuesOf(edit.base, edit.kind).every(isLeftAlone)) return false
  return edit.changes.every((change) =>
    change.edit ? isSealed(change.edit, ledger) : isLeftAlone(change.value),
  )
}

function isLeftAlone(value: unknown): boolean {
  return Object.isFrozen(value) || !isDraftable(value)
}
