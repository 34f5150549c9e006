import { TraversalError } from '../errors'

export interface Limits {
  readonly maxDepth: number
  readonly maxVisits: number
}

export const DEFAULT_LIMITS: Limits = { maxDepth: 100_000, maxVisits: 20_000_000 }

export function tooDeep(maxDepth: number, path: readonly unknown[]): TraversalError {
  return new TraversalError('limit', `The data is nested deeper than maxDepth, ${maxDepth}`, {
    path,
  })
}

export function tooMany(maxVisits: number, path: readonly unknown[]): TraversalError {
  return new TraversalError('limit', `More nodes were visited than maxVisits, ${maxVisits}`, {
    path,
  })
}
