import type { Query } from '../engine/query'
import type { Snapshots } from './snapshot'

/** A parameter may be a draft too, and must then equal what the walk sees of it. */
export function seeingDrafts({ matcher, operands }: Query, snapshots: Snapshots): Query {
  return { matcher, operands: operands.map((operand) => snapshots.deep(operand)) }
}
