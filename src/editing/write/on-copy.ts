// Plain input: which containers Immer drafts, and for which a finished copy stands in.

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

/** Long frozen arrays that are known to have no holes. To look costs as much as to copy one. */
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
    // Immer does not look into what is frozen.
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

/** Writes an edit to its draft, and adds the copies that Immer makes to `drafted`. */
function write(draft: object, edit: ContainerEdit, goesDown: boolean, drafted?: object[]): void {
  const changes: ChildChange[] = []
  // The children that move are taken from the base, so none of them may have become a draft.
  const opens = goesDown && !edit.changes.some((change) => leavesKey(change) || isNew(change))
  for (const change of edit.changes) {
    const { key, was, value, newKey, isRemoved } = change
    const within = opens && editWithin(change)
    if (within && Object.isFrozen(within.base) && isWorthDrafting(within)) {
      write((draft as Fields)[key as string] as object, within, true, drafted)
    } else {
      changes.push({ key, was, value: isRemoved ? was : plainOf(value), newKey, isRemoved })
    }
  }
  if (changes.length > 0) overwrite(draft, edit.kind, changes, edit.base)
  drafted?.push(insideOf(draft).copy!)
}

function freezeDrafted(copy: object): void {
  if (isLong(Object.freeze(copy))) dense.add(copy)
}

function isPlain(fields: object): boolean {
  return fields instanceof Object || isDraftable(fields)
}

/** Immer would fill an array's holes, and cannot write `__proto__`. */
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
function isSealed(edit: ContainerEdit, recorder: Recorder): boolean {
  if (!recorder.supplies || !valuesOf(edit.base, edit.kind).every(isLeftAlone)) return false
  return edit.changes.every(({ value }) =>
    value instanceof ContainerEdit ? isSealed(value, recorder) : isLeftAlone(value),
  )
}

function isLeftAlone(value: unknown): boolean {
  return Object.isFrozen(value) || !isDraftable(value)
}
