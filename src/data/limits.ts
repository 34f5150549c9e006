import { traversalError, type TraversalError } from '../errors'
import { isValueObject } from './instances'
import { kindOf, type Kind } from './kind'

/** Where a walk stops. */
export interface Limits {
  readonly maxDepth: number
  readonly maxVisits: number
  readonly isLeaf?: (value: object) => unknown
}

export const MAX_DEPTH = 100_000
export const DEFAULT_LIMITS: Limits = { maxDepth: MAX_DEPTH, maxVisits: 20_000_000 }

export function tooDeep(maxDepth: number, path: readonly unknown[]): TraversalError {
  return traversalError('limit', `The data is nested deeper than maxDepth, ${maxDepth}`, {
    path,
  })
}

export function tooMany(maxVisits: number, path: readonly unknown[]): TraversalError {
  return traversalError('limit', `More nodes were visited or made than maxVisits, ${maxVisits}`, {
    path,
  })
}

/** The value's kind in one call, where the option `isLeaf` can make a container a leaf. */
export function kindWithin({ isLeaf }: Limits, value: unknown): Kind {
  const kind = kindOf(value)
  return isLeaf !== undefined && kind !== 'leaf' && isLeaf(value as object) ? 'leaf' : kind
}

/** Like `kindWithin`, but a value object (see `isValueObject`) is a leaf too. */
export function wholeKindWithin(limits: Limits, value: unknown): Kind {
  const kind = kindWithin(limits, value)
  return kind === 'instance' && isValueObject(value as object) ? 'leaf' : kind
}
