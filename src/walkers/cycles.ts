import { isDraft, original } from 'immer'
import { pathOf, type Trail } from '../data/trail'
import { traversalError, type TraversalError } from '../errors'

/**
 * The object to compare when looking for a cycle. Immer makes a new draft on each trip round a
 * cycle, so for a draft this is its original.
 */
export function identityOf(container: object): object {
  return (isDraft(container) && original(container)) || container
}

export function cycleError(trail: Trail | undefined): TraversalError {
  return traversalError('cycle', 'A container holds itself', { path: pathOf(trail) })
}
