import type { Kind } from '../../data/kind'
import { fieldOf, hasChild } from '../../data/read'
import { isSingle } from '../pattern/field-path'
import type { FieldPart, Selector } from '../pattern/syntax'

/** What a test may know of the call that it runs in. */
export interface Surroundings {
  /** The path of the node under test, for an error. */
  pathTo(key: unknown): unknown[]
  kindOf(value: unknown): Kind
  /** The value whose fields a path reads. That is the value itself, but see `Query.fieldsOfText`. */
  holderOf(value: unknown): unknown
  /** Whether the value counts as one value with no parts: a leaf or a value object. */
  isWhole(value: unknown): boolean
  /** Converts a value before a test sees it. See `Query.shown`. */
  readonly shown?: (value: unknown) => unknown
  /** Counts work against the call's `maxVisits`. */
  spend(visits: number): void
  /** What the steps select in a value. */
  search(value: unknown, steps: readonly Selector<never>[]): unknown[]
}

/**
 * The values that a field path leads to. A missing field usually gives `undefined`, so
 * `lines.*.qty` gives `undefined` for a line without `qty`. There are two exceptions. Straight
 * after a wildcard, a leaf gives nothing. Anywhere after `**`, a missing field gives nothing.
 */
export function reach(root: unknown, path: readonly FieldPart[], around: Surroundings): unknown[] {
  let values = [root]
  let followsWildcard = false
  let findsOnly = false
  path.forEach((part) => {
    const isOne = isSingle(part)
    if (followsWildcard) around.spend(values.length)
    values = values.flatMap((value) => {
      const found = step(around.holderOf(value), part, around)
      const isPassedOver = findsOnly || (followsWildcard && around.kindOf(value) === 'leaf')
      return found.length === 0 && isOne && !isPassedOver ? [undefined] : found
    })
    followsWildcard = !isOne
    findsOnly ||= typeof part !== 'string' && part.steps.some(({ kind }) => kind === 'skip')
  })
  return values
}

function step(value: unknown, part: FieldPart, around: Surroundings): unknown[] {
  const kind = around.kindOf(value)
  const name = typeof part === 'string' ? part : part.literal
  // If the node has a key that is literally `lines[0]`, that key wins over the steps it spells.
  const isKey = name !== undefined && kind !== 'leaf' && hasChild(value as object, kind, name)
  if (typeof part !== 'string' && !isKey) return around.search(value, part.steps)
  const found = fieldOf(value, kind, name!)
  return isKey || found !== undefined ? [found] : []
}
