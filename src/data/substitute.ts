// Replaces containers at any depth of a value, without changing the value itself. One use is to
// replace each draft inside a value with plain data.
//
// The caller's `look` function sees each container and returns one of three things:
// - the container itself, to keep it and not search it;
// - another value, its "substitute", to put in its place;
// - an `Opening`, to search inside it.
//
// A container's "holders" are the containers that have it as a child. When a child is replaced, its
// holders are copied, then their holders, and so on up to the root. All the rest is shared. For
// example, replacing `x` in `{a: {b: x}, c: {}}` copies the root and `a`, but not `c`.

import { isContainer, kindOf, type Fields } from './kind'
import { tooDeep, tooMany, type Limits } from './limits'
import { forEachChild, isSparse, readChild, sizeOf, valuesOf } from './read'
import { pathOf, type Trail } from './trail'
import { copyOf, put } from './write'

/** Opening a container again counts as this many visits against `maxVisits`: about its cost. */
const VISITS_PER_REPEAT = 20
/** A copy counts as this many values, besides its children. */
const VALUES_PER_COPY = 10

/** A container to search. It is copied if anything inside it is replaced. */
export class Opening implements Trail {
  /** The containers that hold this one, each with its key. */
  readonly holders: [Opening, unknown][] = []
  /** The new value of each child that is replaced, by key. */
  readonly substitutes = new Map<unknown, unknown>()
  /** The holder in which this container was first found. */
  up: Opening | undefined = undefined
  /** This container's key in `up`. */
  key: unknown = undefined
  depth = 0
  copy: object | undefined = undefined

  constructor(
    readonly source: object,
    readonly options: {
      /**
       * Copy the container even if nothing inside it is replaced. `look` may set this on a holder.
       */
      copies?: boolean
      /** Skip each child that `except` also has under the same key. */
      readonly except?: object
      /** Also search the properties that are not enumerable. */
      readonly isThorough?: boolean
    } = {},
  ) {}
}

/** By default, a container that is found more than once has one result. */
interface Options {
  /** The result for each opened container. Pass one Map to several calls to reuse their results. */
  readonly done?: Map<unknown, unknown>
  /**
   * Whether this container gets a separate result each time it is found. Once a cycle is found this
   * is no longer asked, because separate results for a cycle would never end.
   */
  readonly separates?: (container: object) => boolean
  /** Hears of the number of values in each copy, before the copy is made. */
  readonly count?: (values: number) => void
}

/**
 * Returns `root` with its containers replaced as `look` says. It first finds all the containers and
 * their holders, and only then copies. That way a cycle is copied as a cycle, and deep data cannot
 * overflow the call stack.
 */
export function substitute(
  root: unknown,
  { maxDepth, maxVisits }: Limits,
  look: (container: object, holder?: Opening, key?: unknown) => unknown,
  { done, separates, count }: Options = {},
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
    // The search itself takes memory, so a copy that is certain is counted before it.
    if (holder.options.copies) count?.(VALUES_PER_COPY + childCountOf(holder.source))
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
    if (holder.options.copies) changed.add(holder)
  }
  // The loop also reaches the holders that it adds to `changed`, so copying spreads up to the root.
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

function childCountOf(container: object): number {
  const kind = kindOf(container)
  return kind === 'array' && isSparse(container)
    ? Object.keys(container).length
    : sizeOf(container, kind)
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
  if (except && kind === 'array' && !isSparse(source)) {
    // Nearly all the items of a changed list are as they were, which this loop sees quickly.
    const [items, old] = [source as unknown[], [...(except as unknown[])]]
    for (let at = 0; at < items.length; at++) if (items[at] !== old[at]) visit(items[at], at)
    return
  }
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
