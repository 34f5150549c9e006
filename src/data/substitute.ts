import { isContainer, kindOf, type Fields } from './kind'
import { tooDeep, tooMany, type Limits } from './limits'
import { forEachChild, readChild, valuesOf } from './read'
import { pathOf, type Trail } from './trail'
import { copyOf, put } from './write'

/** Opening a container once more costs about this many visits of a walk. */
const VISITS_PER_REPEAT = 20

/** A container to go into. It is copied if anything in it is substituted. */
export class Opening implements Trail {
  /** The containers that hold this one, each with its key. */
  readonly holders: [Opening, unknown][] = []
  readonly substitutes = new Map<unknown, unknown>()
  /** The first of its holders, and its key there. */
  up: Opening | undefined = undefined
  key: unknown = undefined
  depth = 0
  copy: object | undefined = undefined

  constructor(
    readonly source: object,
    readonly options: {
      /** Copy it in any case. */
      readonly copies?: boolean
      /** Pass over the children that this container has under the same key. */
      readonly except?: object
      /** Go through the properties that are not enumerable too. */
      readonly isThorough?: boolean
    } = {},
  ) {}
}

interface Sharing {
  /** Carries the results for opened containers from one call to the next. */
  readonly done?: Map<unknown, unknown>
  /** Whether a container that is met again gets a result of its own. None does in cyclic data. */
  readonly separates?: (container: object) => boolean
}

/**
 * The value with containers swapped for what `look` gives, and copies on the way to them. It first
 * finds every link and only then copies, so cycles come out right and no depth overflows the stack.
 */
export function substitute(
  root: unknown,
  { maxDepth, maxVisits }: Limits,
  look: (container: object, holder?: Opening, key?: unknown) => unknown,
  { done, separates }: Sharing = {},
): unknown {
  const first = isContainer(root) ? (done?.get(root) ?? look(root)) : root
  if (!(first instanceof Opening)) return first
  const opened = new Map([[root, first]])
  const changed = new Set<Opening>()
  const queue = [first]
  for (const holder of queue) {
    if (holder.depth > maxDepth) throw tooDeep(maxDepth, pathOf(holder).slice(1))
    if ((queue.length - opened.size) * VISITS_PER_REPEAT > maxVisits)
      throw tooMany(maxVisits, pathOf(holder).slice(1))
    if (holder.options.copies) changed.add(holder)
    forEachCandidate(holder, (child, key) => {
      if (!isContainer(child)) return
      const known = opened.get(child)
      if (known && separates && isWithin(holder, child)) separates = undefined
      const found =
        known && !separates?.(child) ? known : (done?.get(child) ?? look(child, holder, key))
      if (found instanceof Opening) {
        found.holders.push([holder, key])
        if (found === known) return
        if (!known) opened.set(child, found)
        queue.push(Object.assign(found, { up: holder, key, depth: holder.depth + 1 }))
      } else if (found !== child) {
        changed.add(holder)
        holder.substitutes.set(key, found)
      }
    })
  }
  for (const opening of changed) {
    opening.copy = copyOf(opening.source, kindOf(opening.source))
    for (const [holder, key] of opening.holders) {
      changed.add(holder)
      holder.substitutes.set(key, opening.copy)
    }
  }
  changed.forEach(writeSubstitutes)
  if (done) for (const [container, { copy }] of opened) done.set(container, copy ?? container)
  return first.copy ?? root
}

function isWithin(opening: Opening | undefined, container: object): boolean {
  while (opening && opening.source !== container) opening = opening.up
  return opening !== undefined
}

function forEachCandidate(
  { source, options: { except, isThorough } }: Opening,
  visit: (child: unknown, key: unknown) => void,
): void {
  const kind = kindOf(source)
  const consider = (child: unknown, key: unknown): void => {
    if (!except || kind === 'set' || readChild(except, kind, key) !== child) visit(child, key)
  }
  if (kind !== 'object' && kind !== 'instance') return forEachChild(source, kind, consider)
  const names = isThorough ? Object.getOwnPropertyNames(source) : Object.keys(source)
  for (const keys of [names, Object.getOwnPropertySymbols(source)])
    for (const key of keys) consider((source as Fields)[key], key)
}

function writeSubstitutes({ source, copy, substitutes }: Opening): void {
  const kind = kindOf(source)
  if (kind !== 'set') return substitutes.forEach((value, key) => put(copy!, kind, key, value))
  ;(copy as Set<unknown>).clear()
  valuesOf(source, kind).forEach((item, at) => put(copy!, kind, at, substitutes.get(at) ?? item))
}
