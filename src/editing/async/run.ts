import { withRule } from '../../errors'
import { Change } from '../record/container-edit'
import { Editor, onlyRuleOf, type Pass } from '../record/editor'
import type { EditSettings } from '../record/settings'
import { freezeSupplies } from '../write/freeze'
import { recorderForCopy, writeToCopy } from '../write/on-copy'
import type { Pace } from './schedule'
import { walkAsync } from './walk'

/**
 * The async form of `runEdit`. `produce` cannot await, so it starts only once all rules have run.
 */
export async function runEditAsync(
  data: unknown,
  passes: readonly Pass[],
  settings: EditSettings & Pace,
): Promise<unknown> {
  const recorder = recorderForCopy(data, settings, 'copy')
  const root = new Change(undefined, data, data)
  for (const pass of passes) {
    const editor = new Editor(pass, recorder)
    try {
      editor.finish(await walkAsync(root.value, editor, settings), root)
    } catch (error) {
      throw withRule(error, onlyRuleOf(pass.handlers))
    }
    freezeSupplies(data, recorder)
  }
  if (settings.signal?.aborted) throw settings.signal.reason
  return writeToCopy(data, recorder, () => root)
}
