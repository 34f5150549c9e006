import { isDraft } from 'immer'
import { kindOf } from '../data/kind'
import { undrafted } from '../drafts/snapshot'
import { plainDepthOf, View } from '../drafts/view'
import { differencesOf } from '../edit/differences'
import type { Editor, Handler, Pass } from '../edit/editor'
import { Ledger } from '../edit/ledger'
import { Change, Edit, editWithin, hasNewValue } from '../edit/record'
import type { EditSettings } from '../edit/settings'
import { walk } from '../engine/walk'
import { TraversalError } from '../errors'
import { freezeAdditions, freezeDeep } from './freeze'
import { landInPlace } from './in-place'
import { landOnCopy, ledgerForCopy } from './on-copy'
import { landOnDraft } from './on-draft'

/** One call of an editing function. */
export interface Job {
  readonly passes: readonly Pass[]
  readonly settings: EditSettings
  readonly editorFor: (handlers: readonly Handler[], ledger: Ledger) => Editor
  /** Gets the whole record before it is written. */
  readonly onRecord?: (root: Change, ledger: Ledger) => void
}

export function edit(data: unknown, job: Job): unknown {
  if (isDraft(data)) return editDraft(data as object, job)
  const result = job.settings.mutate ? editInPlace(data, job) : editCopy(data, job)
  if (job.settings.freeze === true) freezeDeep(result, job.settings)
  return result
}

function editCopy(data: unknown, job: Job): unknown {
  const ledger = ledgerForCopy(data, job.settings, job.onRecord !== undefined)
  return landOnCopy(data, ledger, () => record(data, job.passes, job, ledger))
}

/** All rules run before the draft is touched, so a failure leaves it as it was. */
function editDraft(draft: object, job: Job): unknown {
  const settings = job.settings.mutate ? { ...job.settings, mutate: false } : job.settings
  const ledger = new Ledger(settings, Infinity, false)
  const view = new View(draft, plainDepthFor(job), settings)
  const passes = job.passes.map(({ query, handlers }) => ({ query: view.adapt(query), handlers }))
  const root = record(view.root, passes, job, ledger)
  if (hasNewValue(root)) landOnDraft(draft, contentsEdit(root, ledger), ledger)
  return draft
}

/** Later rules and patches read the result, which has to be made from plain data. */
function plainDepthFor({ passes, onRecord }: Job): number {
  if (passes.length !== 1 || onRecord) return 0
  const { query, handlers } = passes[0]!
  const { callback, action } = handlers[0] ?? {}
  return plainDepthOf(query.matcher.program, callback ? -1 : action?.definition.isShallow ? 1 : 0)
}

/** Each rule lands before the next, which must see its effect by every path to a shared object. */
function editInPlace(data: unknown, job: Job): unknown {
  const undo: (() => void)[] = []
  try {
    for (const pass of job.passes) {
      const ledger = new Ledger(job.settings, Infinity, false)
      const root = record(data, [pass], job, ledger)
      if (hasNewValue(root)) landInPlace(contentsEdit(root, ledger), ledger, undo)
    }
  } catch (error) {
    for (const step of undo.reverse()) step()
    throw error
  }
  return data
}

/** Runs the passes, each on the result of the last, and gives what becomes of the root. */
function record(data: unknown, passes: readonly Pass[], job: Job, ledger: Ledger): Change {
  const root = new Change(undefined, data, data)
  for (const { query, handlers } of passes) {
    const editor = job.editorFor(handlers, ledger)
    editor.finish(walk<Edit>(ledger.valueOf(root), query, ledger.settings, editor), root)
    if (ledger.additions) freezeAdditions(data, ledger.additions, ledger.settings)
  }
  job.onRecord?.(root, ledger)
  return root
}

/** A root that others hold cannot be replaced, but its contents can. */
function contentsEdit(root: Change, ledger: Ledger): Edit {
  const within = editWithin(root)
  if (within) return within
  const value = undrafted(ledger.valueOf(root), ledger.settings)
  const kind = kindOf(root.was)
  if (kind === 'leaf' || kind !== kindOf(value)) {
    const problem =
      'On a draft or with mutate, the root can only become a container of its own kind'
    throw new TraversalError('edit', problem, { path: [] })
  }
  return new Edit(
    root.was as object,
    kind,
    differencesOf(root.was as object, value as object, kind),
  )
}
