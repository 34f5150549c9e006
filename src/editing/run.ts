// One editing call from start to end. It has two stages. First the rules run, and what they ask for
// goes into the record, while the data stays untouched. Then the record is written: to a copy, to
// the caller's draft, or with `mutate` to the data itself.

import { isDraft } from 'immer'
import { kindOf } from '../data/kind'
import { plainOf } from '../data/lazy'
import { walk } from '../engine/walk'
import { inRule, traversalError } from '../errors'
import { seeingDrafts } from '../immer/query'
import { Change, ContainerEdit, editWithin, hasNewValue } from './record/container-edit'
import { differencesOf } from './record/differences'
import { Editor, onlyRuleOf, type Pass } from './record/editor'
import { Recorder } from './record/recorder'
import type { EditSettings } from './record/settings'
import { freezeDeep, freezeSupplies } from './write/freeze'
import { writeInPlace } from './write/in-place'
import { recorderForCopy, writeToCopy } from './write/on-copy'
import { writeToDraft } from './write/on-draft'

/** Gets the whole record before it is written. */
export type OnRecord = (root: Change) => void

/** Runs the passes of one call, and writes what they ask for. */
export function runEdit(
  data: unknown,
  passes: readonly Pass[],
  settings: EditSettings,
  onRecord?: OnRecord,
): unknown {
  if (isDraft(data)) return editDraft(data as object, passes, settings, onRecord)
  if (settings.mutate) return editInPlace(data, passes, settings)
  const recorder = recorderForCopy(data, settings, onRecord ? 'patches' : 'copy')
  return writeToCopy(data, recorder, () => recordPasses(data, passes, recorder, onRecord))
}

/** All rules run before the draft is touched, so a failure leaves it as it was. */
function editDraft(
  draft: object,
  passes: readonly Pass[],
  settings: EditSettings,
  onRecord?: OnRecord,
): unknown {
  const recorder = new Recorder(settings, 'draft')
  const { snapshots } = recorder
  const seeing = !settings.params
    ? passes
    : passes.map(({ query, handlers }) => ({
        query: seeingDrafts(query, snapshots),
        handlers,
      }))
  const root = recordPasses(snapshots.lazy(draft), seeing, recorder, onRecord)
  if (hasNewValue(root)) writeToDraft(draft, editOfContents(root, recorder), recorder)
  return draft
}

/**
 * Each rule is written before the next one runs. If two paths lead to one object, the next rule
 * must see the edit by both paths, and a record shows it by only one. A failure undoes the writes,
 * last first.
 */
function editInPlace(data: unknown, passes: readonly Pass[], settings: EditSettings): unknown {
  const undo: (() => void)[] = []
  try {
    for (const pass of passes) {
      const recorder = new Recorder(settings, 'mutate')
      const root = recordPasses(data, [pass], recorder)
      if (hasNewValue(root))
        inRule(onlyRuleOf(pass.handlers), () =>
          writeInPlace(editOfContents(root, recorder), recorder, undo),
        )
    }
  } catch (error) {
    for (const step of undo.reverse()) step()
    throw error
  }
  if (settings.freeze === true) freezeDeep(data, settings)
  return data
}

/** Runs the passes, and gives the record: the change of the root. */
function recordPasses(
  data: unknown,
  passes: readonly Pass[],
  recorder: Recorder,
  onRecord?: OnRecord,
): Change {
  const root = new Change(undefined, data, data)
  for (const pass of passes) {
    const editor = new Editor(pass, recorder)
    inRule(onlyRuleOf(pass.handlers), () =>
      editor.finish(walk<ContainerEdit>(root.value, pass.query, recorder.settings, editor), root),
    )
    freezeSupplies(data, recorder)
  }
  onRecord?.(root)
  return root
}

/**
 * The edit to write to the root. The caller holds the root itself, so a rule cannot replace it.
 * If one tries, the root's children are changed to those of the new value.
 */
function editOfContents(root: Change, recorder: Recorder): ContainerEdit {
  const within = editWithin(root)
  if (within) return within
  const was = plainOf(root.was) as object
  const value = recorder.snapshots.plain(root.value) as object
  const kind = kindOf(was)
  if (kind === 'leaf' || kind !== kindOf(value)) {
    const problem =
      'On a draft or with mutate, the root can only become a container of its own kind'
    throw traversalError('edit', problem, { path: [] })
  }
  return new ContainerEdit(recorder.copies, was, kind, differencesOf(was, value, kind))
}
