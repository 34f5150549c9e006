// The main functions with the data last, for fp-ts's `pipe` and `flow`. Each compiles its patterns
// when the step is made, and takes the type of the data from the step before it.

export { pick, select, selectFirst, selectMatches } from './reading'
export { migrate, modify, moveTo, transform, tryTransform } from './editing'

// The types of the results. A user's declaration file can name only what the entry that it imports has.
export type { Reading } from './reading'
export type { TraversalError } from '../errors'
export type { SelectedMatch } from '../types/match'
export type { MigrationResult } from '../types/migrated'
export type { Modified, ModifierValue } from '../types/modified'
export type { Picked, PickedFields } from '../types/picked'
export type { ParentAt, ValueAt } from '../types/select/value-at'
