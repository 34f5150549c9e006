import type { Query } from '../engine/query'
import type { Snapshots } from './snapshot'

/**
 * The query with plain data in place of any draft among its operands. The walk sees plain data too,
 * so `({value: $row})` then finds the row whose draft was passed.
 */
export function seeingDrafts({ matcher, params, operands }: Query, snapshots: Snapshots): Query {
  const withoutDrafts = (operand: unknown): unknown => snapshots.deep(operand)
  return { matcher, params, operands: operands.map(withoutDrafts), withoutDrafts }
}
