import { withRule } from '../../errors'
import { Change } from '../record/container-edit'
import { onlyRuleOf, type Pass } from '../record/editor'
import type { EditSettings } from '../record/settings'
import { editorsFor } from '../run'
import { recorderForCopy, writeToCopy } from '../write/on-copy'
import type { Pace } from './schedule'
import { walkAsync } from './walk'

/** `produce` cannot wait, so here it begins only when the record is complete. */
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
