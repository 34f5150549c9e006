import { isDraft } from 'immer'
import { isContainer } from '../data/kind'
import { runPass, type Pass } from './editor'
import { freezeAdditions, freezeDeep } from './freeze'
import { immer } from './immer'
import { landInPlace } from './land-in-place'
import { landOnDraft } from './land-on-draft'
import type { Additions, Change, EditSettings, Sources } from './session'
import { snapshot } from './snapshot'

/** One call of an editing function. */
export interface Job {
  readonly passes: readonly Pass[]
  readonly settings: EditSettings
  readonly wrapsExceptions: boolean
  /** Hears of the whole change, if it is worked out on copies. */
  readonly onChange?: (change: Change) => void
}

export function edit(data: unknown, job: Job): unknown {
  if (!isContainer(data)) return data
  if (isDraft(data)) return editDraft(data, job)
  const result = job.settings.mutate ? editInPlace(data, job) : editCopy(data, job)
  if (job.settings.freeze === true) freezeDeep(result, job.settings)
  return result
}

/**
 * Nobody else holds this draft, so the edited copies are assigned into it at the top. Drafting
 * further down would be slower, and Immer would then recurse through the data to finish.
 */
function editCopy(data: object, job: Job): unknown {
  const freezes = job.settings.freeze === 'auto' && Object.isFrozen(data)
  return immer.produce<{ root: unknown }>({ root: undefined }, (draft) => {
    draft.root = runPasses(data, job, job.onChange && new Map(), freezes)
  }).root
}

/** All rules run before the draft is touched, so a failure leaves it as it was. */
function editDraft(draft: object, job: Job): unknown {
  const settings = { ...job.settings, mutate: false }
  const sources: Sources = new Map()
  const before = snapshot(draft, settings)
  const after = runPasses(before, { ...job, settings }, sources, false)
  landOnDraft(draft, { before, after, sources }, settings)
  return draft
}

/** Each rule lands before the next, which must see its effect by every path to a shared object. */
function editInPlace(data: object, job: Job): unknown {
  const undo: (() => void)[] = []
  try {
    for (const pass of job.passes) {
      const sources: Sources = new Map()
      const after = runPasses(data, { ...job, passes: [pass] }, sources, false)
      landInPlace({ before: data, after, sources }, undo)
    }
  } catch (error) {
    for (const step of undo.reverse()) step()
    throw error
  }
  return data
}

function runPasses(
  before: unknown,
  job: Job,
  sources: Sources | undefined,
  freezes: boolean,
): unknown {
  const { settings, wrapsExceptions } = job
  let after = before
  for (const pass of job.passes) {
    const additions: Additions | undefined = freezes
      ? { copies: [], values: [], nearby: [] }
      : undefined
    after = runPass(after, pass, { settings, sources, additions, wrapsExceptions })
    if (additions) freezeAdditions(before, additions, settings)
  }
  job.onChange?.({ before, after, sources: sources! })
  return after
}
