import { isDraft } from 'immer'
import { isObjectLike, kindOf, type Fields } from '../data/kind'
import { MAX_DEPTH, tooDeep, type Limits } from '../data/limits'
import { valuesOf } from '../data/read'

/**
 * A container with no containers in it and at most this many children is quicker to search than to
 * note.
 */
const FEW_CHILDREN = 16

/** Inside `for…in`, V8 answers this for free, which it does not do for `Object.hasOwn`. */
const { hasOwnProperty } = Object.prototype

interface Search {
  /** Which drafts count. By default all do. */
  readonly counts?: (draft: object) => boolean
  /** Whether to look inside class instances. Immer does not. */
  readonly entersInstances?: boolean
  /**
   * The containers that have been searched. Pass one Set to several calls to search each only once.
   */
  readonly searched?: Set<object>
}

/**
 * Whether a value is a draft or holds one. Like Immer, this does not look inside frozen containers.
 *
 * Nearly all values hold no draft. This loop shows that many times quicker than `substitute`, which
 * has to prepare for copying.
 */
export function holdsDraft(
  value: unknown,
  limits: Limits,
  { counts, entersInstances, searched }: Search = {},
): boolean {
  // Only data without end, as a getter can make, needs a limit here.
  const maxDepth = Math.max(limits.maxDepth, MAX_DEPTH) + 1
  let level: object[] = isObjectLike(value) ? [value] : []
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > maxDepth) throw tooDeep(maxDepth, [])
    const next: object[] = []
    for (const container of level) {
      if (isDraft(container)) {
        if (!counts || counts(container)) return true
      } else if (!Object.isFrozen(container) && !searched?.has(container)) {
        const queued = next.length
        const size = queueChildren(container, next, entersInstances)
        if (next.length > queued || size > FEW_CHILDREN) (searched ??= new Set()).add(container)
      }
    }
    level = next
  }
  return false
}

/** The outermost drafts in a value. */
export function draftsIn(value: unknown, limits: Limits): object[] {
  const drafts: object[] = []
  holdsDraft(value, limits, { counts: (draft) => (drafts.push(draft), false) })
  return drafts
}

/** Adds the children that are objects to the queue, and gives the number of all children. */
function queueChildren(container: object, queue: object[], entersInstances = false): number {
  const kind = kindOf(container)
  if (kind === 'leaf' || (kind === 'instance' && !entersInstances)) return 0
  if (kind === 'object' || kind === 'instance') return queueFields(container as Fields, queue)
  const isDense = kind === 'array' && !(container as unknown[]).includes(undefined)
  const children = isDense ? (container as unknown[]) : valuesOf(container, kind)
  for (const child of children) if (isObjectLike(child)) queue.push(child)
  return children.length
}

/** `for…in` is several times quicker than `Object.values`, which makes a list for each object. */
function queueFields(fields: Fields, queue: object[]): number {
  let count = 0
  for (const key in fields) {
    if (!hasOwnProperty.call(fields, key)) continue
    const child = fields[key]
    if (isObjectLike(child)) queue.push(child)
    count++
  }
  for (const key of Object.getOwnPropertySymbols(fields))
    if (isObjectLike(fields[key])) queue.push(fields[key])
  return count
}
