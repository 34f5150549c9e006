import { isDraft } from 'immer'
import { bind, type Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { atCaller, noMatch, type Entry } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import { seeingDrafts } from '../immer/query'
import { Snapshots } from '../immer/snapshot'
import type { CompiledPattern } from '../language/compiler/pattern'
import { callOf, compileForReading, matcherFor } from './compile'
import { settingsOf } from './options'

/**
 * The body of each function that reads: checks the arguments, walks, and gives the visitor's notes.
 */
export function read<Notes>(
  entry: Entry,
  data: unknown,
  patterns: unknown,
  options: unknown,
  visitorFor: (snapshots: Snapshots) => Visitor<Notes>,
): Notes | undefined {
  return atCaller(entry, () => {
    const settings = settingsOf(options)
    const compiled = compileForReading(patterns, settings)
    printDoubts(callOf(compiled, settings))
    const snapshots = new Snapshots(settings)
    const queryFor = (some: readonly CompiledPattern[]): Query => {
      const query = bind(matcherFor(some, settings), settings.params)
      return isDraft(data) ? seeingDrafts(query, snapshots) : query
    }
    const query = queryFor(compiled)
    const root = isDraft(data) ? snapshots.lazy(data) : data
    // `mustMatch` tries each pattern alone. The real walk may stop at its first match, and then
    // would not show whether the other patterns have any.
    for (const pattern of settings.mustMatch ? compiled : []) {
      const first: Visitor = { done: false, endsEarly: true, enter: () => !(first.done = true) }
      walk(root, queryFor([pattern]), settings, first)
      if (!first.done) throw noMatch(pattern.source)
    }
    return walk(root, query, settings, visitorFor(snapshots)).notes
  })
}
