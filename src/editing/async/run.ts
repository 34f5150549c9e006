import { withRule } from '../../errors'
import { Change } from '../record/container-edit'
import { onlyRuleOf, type Pass } from '../record/editor'
import type { EditSettings } from '../record/settings'
import { editorsFor } from '../run'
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
  for (const editor of editorsFor(data, passes, recorder)) {
    try {
      editor.finish(await walkAsync(root.value, editor, settings), root)
    } catch (error) {
      throw withRule(error, onlyRuleOf(editor.pass.handlers))
    }
  }
  if (settings.signal?.aborted) throw settings.signal.reason
  return writeToCopy(data, recorder, () => root)
}
