// Writing for plain input: the record goes to Immer's draft of the data, and Immer makes the
// result.
//
// A small edit of frozen data is written through drafts all the way down. Otherwise only the root
// is drafted, and its children are assigned as finished copies. Where Immer would be wrong or slow
// on the root too, the root's own finished copy is the result.

import { Immer, isDraftable } from 'immer'
import { firstMoved, isNew, leavesKey, type ChildChange } from '../../data/changes'
import { isObjectLike, kindOf, type Fields } from '../../data/kind'
import { plainOf } from '../../data/lazy'
import { valuesOf } from '../../data/read'
import { insideOf } from '../../immer/inside'
import { ContainerEdit, editWithin, type Change } from '../record/container-edit'
import { MAX_DRAFTED_CHANGES, Recorder } from '../record/recorder'
import type { EditSettings } from '../record/settings'
import { freezeCopies, freezeDeep } from './freeze'
import { overwrite } from './overwrite'

/** Our own instance, so that the application's settings for Immer neither change nor matter. */
const immer = /* @__PURE__ */ new Immer({ autoFreeze: false })

/** Long frozen arrays that are known to have no holes. Checking one costs as much as copying it. */
const dense = new WeakSet<object>()

export function recorderForCopy(
  data: unknown,
  settings: EditSettings,
  target: 'copy' | 'patches',
): Recorder {
  const freezes = settings.freeze === 'auto' && isObjectLike(data) && Object.isFrozen(data)
  return new Recorder(settings, target, freezes)
}

/** Runs `record` inside `produce`, and writes what it gives to the draft of the data. */
export function writeToCopy(data: unknown, recorder: Recorder, record: () => Change): unknown {
  const { copies, settings } = recorder
  const drafted: object[] = []
  let unwritten: Change | undefined
  const recipe = (draft: object | undefined): void => {
    const root = record()
    const edit = editWithin(root)
    if (!draft || !edit || !isWorthDrafting(edit)) return void (unwritten = root)
    const goesDown =
      recorder.changeCount <= MAX_DRAFTED_CHANGES &&
      (!searchesUnfrozenData() || isSealed(edit, recorder))
    write(draft, edit, goesDown, copies.unfrozen && drafted)
    // Freezing the copies now spares Immer a search for drafts inside them.
    freezeCopies(copies)
  }
  const kind = kindOf(data)
  const canDraft = kind === 'array' || (kind === 'object' && isPlain(data as object))
  const produced = canDraft ? immer.produce(data as object, recipe) : recipe(undefined)
  const result = unwritten ? plainOf(unwritten.value) : produced
  freezeCopies(copies)
  drafted.forEach(freezeDrafted)
  if (settings.freeze === true) freezeDeep(result, settings)
  return result
}

/**
 * Writes an edit to its draft. With `goesDown`, edits within it are written to the children's
 * drafts. The copies that Immer makes are added to `drafted`, to be frozen once Immer has finished.
 */
function write(draft: object, edit: ContainerEdit, goesDown: boolean, drafted?: object[]): void {
  let changes: ChildChange[] | undefined
  // If children move, they are read from the base. An edit in a child's draft would then be lost.
  const opens = goesDown && !edit.changes.some(movesChild)
  for (const change of edit.changes) {
    const { key, was, value, newKey, isRemoved } = change
    const within = opens && editWithin(change)
    if (within && Object.isFrozen(within.base) && isWorthDrafting(within)) {
      write((draft as Fields)[key as string] as object, within, true, drafted)
    } else {
      ;(changes ??= []).push({
        key,
        was,
        value: isRemoved ? was : plainOf(value),
        newKey,
        isRemoved,
      })
    }
  }
  if (changes) overwrite(draft, edit.kind, changes, edit.base)
  drafted?.push(insideOf(draft).copy!)
}

function movesChild(change: Change): boolean {
  return leavesKey(change) || isNew(change)
}

function freezeDrafted(copy: object): void {
  if (isLong(Object.freeze(copy))) dense.add(copy)
}

function isPlain(fields: object): boolean {
  return fields instanceof Object || isDraftable(fields)
}

/**
 * Whether a draft gives the right result at a fair cost. Immer would fill an array's holes, and
 * cannot write `__proto__`. And each write to a draft is slow, as is each item that a removal
 * moves.
 */
function isWorthDrafting({ base, kind, changes, copy }: ContainerEdit): boolean {
  if (changes.length > MAX_DRAFTED_CHANGES || changes.some(touchesProto)) return false
  if (kind !== 'array') return kind === 'object' && isPlain(base)
  const items = base as unknown[]
  if (!isLong(items)) return !items.includes(undefined)
  if (copy || items.length - firstMoved(items, changes) > MAX_DRAFTED_CHANGES) return false
  if (!dense.has(items) && items.includes(undefined)) return false
  if (Object.isFrozen(items)) dense.add(items)
  return true
}

function isLong(container: object | undefined): boolean {
  return Array.isArray(container) && container.length > MAX_DRAFTED_CHANGES
}

function touchesProto({ key, newKey }: Change): boolean {
  return key === '__proto__' || newKey === '__proto__'
}

let searches: boolean | undefined

/**
 * Whether this Immer searches the unfrozen siblings of an edited draft. Immer 10 does, and
 * overflows the stack if they are deep or cyclic. A getter in a small probe shows whether it looks.
 */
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
function isSealed(edit: ContainerEdit, recorder: Recorder): boolean {
  if (!recorder.supplies || !valuesOf(edit.base, edit.kind).every(isLeftAlone)) return false
  return edit.changes.every(({ value }) =>
    value instanceof ContainerEdit ? isSealed(value, recorder) : isLeftAlone(value),
  )
}

function isLeftAlone(value: unknown): boolean {
  return Object.isFrozen(value) || !isDraftable(value)
}
