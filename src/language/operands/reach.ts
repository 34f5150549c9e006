import type { Fields, Kind } from '../../data/kind'
import { opensLazily, plainOf } from '../../data/lazy'
import { childNamed, fieldOf, hasChild, isKeyIn, keyFor } from '../../data/read'
import { isSingle } from '../pattern/field-path'
import type { FieldPart, Selector } from '../pattern/syntax'

/**
 * Values for the `$name` operands of a pattern. They are never read as pattern text.
 *
 * @example
 * const params: Params = { id: 7 }
 * select(state, 'todos.({id: $id})', { params })
 */
export type Params = object

/** What a test or an operand may know of the walk that it runs in. */
export interface Surroundings {
  /** The data as the rule found it. It may be lazy. */
  readonly root?: unknown
  readonly params?: Params | undefined
  /** Holds what has been worked out once for the whole walk. */
  readonly memory?: Map<object, unknown>
  /** The path of the node under test, for an error. */
  pathTo(key: unknown): unknown[]
  kindOf(value: unknown): Kind
  /**
   * The value whose fields a path reads. That is the value itself, but see `Query.fieldsOfText`.
   */
  holderOf(value: unknown): unknown
  /** Whether the value counts as one value with no parts: a leaf or a value object. */
  isWhole(value: unknown): boolean
  /** Converts a value before a test sees it. See `Query.shown`. */
  readonly shown?: (value: unknown) => unknown
  /** See `Query.withoutDrafts`. */
  withoutDrafts?(operand: unknown): unknown
  /** Counts work against the call's `maxVisits`. */
  spend(visits: number): void
  /** What the steps select in a value. */
  search(value: unknown, steps: readonly Selector<never>[]): unknown[]
}

/** The same surroundings as a plain object, which can be spread into another. */
export function detached(around: Surroundings): Omit<Surroundings, 'pathTo'> {
  const { root, params, memory, shown } = around
  return {
    root,
    params,
    memory,
    shown,
    kindOf: (value) => around.kindOf(value),
    holderOf: (value) => around.holderOf(value),
    isWhole: (value) => around.isWhole(value),
    withoutDrafts: (operand) => around.withoutDrafts!(operand),
    spend: (visits) => around.spend(visits),
    search: (value, steps) => around.search(value, steps),
  }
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

/**
 * Like `reach`, but quicker along plain keys, and the value may be lazy. A lazy value is made plain
 * only where the keys end, so `root(user.id)` does not copy a root that an earlier rule has edited.
 */
export function readPath(
  start: unknown,
  path: readonly FieldPart[],
  around: Surroundings,
): unknown[] {
  let value = start
  for (let at = 0; at < path.length; at++) {
    const part = path[at]!
    const name =
      typeof part === 'string'
        ? part
        : part.steps.length === 1
          ? parameterKeyOf(part, around)
          : undefined
    if (name === undefined) return reach(plainOf(value), path.slice(at), around)
    const lazy = opensLazily(value) ? value : undefined
    const holder = (lazy ? lazy.shallow() : around.holderOf(plainOf(value))) as object
    const kind = lazy ? lazy.kind : around.kindOf(holder)
    value = typeof part === 'string' ? fieldOf(holder, kind, part) : childNamed(holder, kind, name)
    if (!lazy) continue
    const key = keyFor(holder, kind, name)
    if (isKeyIn(holder, kind, key)) value = lazy.child(key, value)
  }
  return [plainOf(value)]
}

/** The key that a part such as `$(id)` stands for, if the call has that parameter. */
function parameterKeyOf(part: FieldPart, { params }: Surroundings): unknown {
  if (typeof part === 'string' || part.param === undefined || !params) return undefined
  return Object.hasOwn(params, part.param) ? (params as Fields)[part.param] : undefined
}

function step(value: unknown, part: FieldPart, around: Surroundings): unknown[] {
  const kind = around.kindOf(value)
  const key = parameterKeyOf(part, around)
  if (typeof part !== 'string' && key !== undefined) {
    const child = childNamed(value, kind, key)
    if (child === undefined) return []
    return part.steps.length > 1 ? around.search(child, part.steps.slice(1)) : [child]
  }
  const name = typeof part === 'string' ? part : part.literal
  // If the node has a key that is literally `lines[0]`, that key wins over the steps it spells.
  const isKey = name !== undefined && kind !== 'leaf' && hasChild(value as object, kind, name)
  if (typeof part !== 'string' && !isKey) return around.search(value, part.steps)
  const found = fieldOf(value, kind, name!)
  return isKey || found !== undefined ? [found] : []
}
