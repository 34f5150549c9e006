import type { Params } from '../conditions/operands'
import type { Limits } from '../engine/limits'

export interface EditSettings extends Limits {
  readonly params: Params | undefined
  readonly mutate: boolean
  readonly freeze: boolean | 'auto'
  readonly onKeyConflict: 'error' | 'overwrite'
  readonly onCycle: 'error' | 'skip'
}

/**
 * For each edited copy, the container that it began as. It tells an entry that was edited or moved
 * from one that was replaced, which matters to drafts, to `mutate` and to patches.
 */
export type Sources = Map<unknown, unknown>

/** What one walk added to the data, so that it can be frozen and the input spared. */
export interface Additions {
  readonly copies: object[]
  /** The containers that callbacks and actions gave. */
  readonly values: object[]
  /** The nodes that those took the place of, and their parents: what a match shows of the input. */
  readonly nearby: unknown[]
}

/** What one walk works with. A record that nobody will read is left out. */
export interface Session {
  readonly settings: EditSettings
  readonly sources: Sources | undefined
  readonly additions: Additions | undefined
  /** Turn a callback's exception into an error with code `callback`. */
  readonly wrapsExceptions: boolean
}

export function noteSource(sources: Sources | undefined, copy: unknown, source: unknown): void {
  sources?.set(copy, sources.get(source) ?? source)
}

/** An edit that was worked out on plain data. */
export interface Change {
  readonly before: unknown
  readonly after: unknown
  readonly sources: Sources
}
