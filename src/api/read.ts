import { isDraft } from 'immer'
import type { CompiledPattern } from '../compiler/pattern'
import { snapshots } from '../drafts/snapshot'
import { bind, type Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { noMatch } from '../errors'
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
  const compiled = compileForReading(patterns, settings)
  // A parameter may be a draft too, and must then equal what the walk sees of it.
  const plain = isDraft(data) ? snapshots(settings) : undefined
  const queryFor = (some: readonly CompiledPattern[]): Query => {
    const query = bind(matcherFor(some, settings), settings.params)
    return plain ? { ...query, operands: query.operands.map(plain) } : query
  }
  const query = queryFor(compiled)
  const root = plain ? plain(data) : data
  // Each by itself, since the visitor may end its walk before a pattern has had its turn.
  for (const pattern of settings.mustMatch ? compiled : []) {
    const first: Visitor = { done: false, endsEarly: true, enter: () => !(first.done = true) }
    walk(root, queryFor([pattern]), settings, first)
    if (!first.done) throw noMatch(pattern.source)
  }
  return { root, notes: walk(root, query, settings, visitor).notes }
}
