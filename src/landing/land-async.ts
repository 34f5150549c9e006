import { AsyncEditor } from '../edit/async-editor'
import type { Pass } from '../edit/editor'
import { Change } from '../edit/record'
import type { Pace } from '../edit/schedule'
import type { EditSettings } from '../edit/settings'
import { freezeAdditions, freezeDeep } from './freeze'
import { landOnCopy, ledgerForCopy } from './on-copy'

/** `produce` cannot wait, so here it begins only when the record is complete. */
export async function editAsync(
  data: unknown,
  passes: readonly Pass[],
  settings: EditSettings & Pace,
): Promise<unknown> {
  const ledger = ledgerForCopy(data, settings, false)
  const root = new Change(undefined, data, data)
  for (const { query, handlers } of passes) {
    await new AsyncEditor(handlers, ledger, false).run(root, query, settings)
    if (ledger.additions) freezeAdditions(data, ledger.additions, settings)
  }
  if (settings.signal?.aborted) throw settings.signal.reason
  const result = landOnCopy(data, ledger, () => root)
  if (settings.freeze === true) freezeDeep(result, settings)
  return result
}
