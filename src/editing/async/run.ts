import { walkAsync } from './walk'
import { onlyRuleOf, type Pass } from '../record/editor'
import { Change } from '../record/container-edit'
import type { Pace } from './schedule'
import type { EditSettings } from '../record/settings'
import { blamed } from '../../errors'
import { editorsFor } from '../run'
import { writeToCopy, recorderForCopy } from '../write/on-copy'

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
      throw blamed(error, onlyRuleOf(editor.pass))
    }
  }
  if (settings.signal?.aborted) throw settings.signal.reason
  return writeToCopy(data, recorder, () => root)
}
