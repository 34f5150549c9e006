import { undrafted } from '../edit/snapshot'
import { bind } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { compileForReading, matcherFor } from './compile'
import { settingsOf } from './options'

/** Walks the matches of a reading function's arguments. Gives the plain data that it read. */
export function read<Notes>(
  data: unknown,
  patterns: unknown,
  options: unknown,
  visitor: Visitor<Notes>,
): { root: unknown; notes: Notes | undefined } {
  const settings = settingsOf(options)
  const query = bind(matcherFor(compileForReading(patterns, settings), settings), settings.params)
  const root = undrafted(data, settings)
  return { root, notes: walk(root, query, settings, visitor)?.notes }
}
