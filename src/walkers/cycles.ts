import { isDraft, original } from 'immer'
import { pathOf, type Trail } from '../data/trail'
import { TraversalError } from '../errors'

/** Each trip round a cycle gives a new draft, so cycles are found by the object behind it. */
export function identityOf(container: object): object {
  return (isDraft(container) && original(container)) || container
}

export function cycleError(trail: Trail | undefined): TraversalError {
  return new TraversalError('cycle', 'A container holds itself', { path: pathOf(trail) })
}
