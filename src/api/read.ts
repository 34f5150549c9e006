import { isDraft } from 'immer'
import { snapshots } from '../drafts/snapshot'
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
  // A parameter may be a draft too, and must then equal what the walk sees of it.
  const plain = isDraft(data) ? snapshots(settings) : undefined
  const root = plain ? plain(data) : data
  const seen = plain ? { ...query, operands: query.operands.map(plain) } : query
  return { root, notes: walk(root, seen, settings, visitor).notes }
}
