import { isContainer, kindOf, type Fields } from '../data/kind'
import { forEachChild, readChild, valuesOf } from '../data/read'
import { pathOf, type Trail } from '../data/trail'
import { copyOf, put } from '../data/write'
import { tooDeep, type Limits } from './limits'

/** A container to go into. It is copied if anything in it is substituted. */
export class Opening {
  /** The containers that hold this one, each with its key. */
  readonly holders: [Opening, unknown][] = []
  readonly substitutes = new Map<unknown, unknown>()
  trail: Trail | undefined = undefined
  depth = 0
  copy: object | undefined = undefined

  constructor(
    readonly source: object,
    readonly options: {
      /** Copy it in any case. */
      readonly copies?: boolean
      /** Pass over the children that this container has under the same key. */
      readonly except?: object
      /** Go through symbol keys and hidden properties too. */
      readonly isThorough?: boolean
    } = {},
  ) {}
}

/**
 * The value with containers swapped for what `look` gives, and copies on the way to them. It first
 * finds every link and only then copies, so cycles come out right and no depth overflows the stack.
 * `done` carries the results for opened containers from one call to the next.
 */
export function substitute(
  root: unknown,
  { maxDepth }: Limits,
  look: (container: object) => unknown,
  done: Map<unknown, unknown> = new Map(),
): unknown {
  const opened = new Map<unknown, Opening>()
  const find = (value: unknown): unknown =>
    isContainer(value) ? (opened.get(value) ?? done.get(value) ?? look(value)) : value
  const first = find(root)
  if (!(first instanceof Opening)) return first
  opened.set(root, first)
  const changed = new Set<Opening>()
  for (let stack = [first], holder; (holder = stack.pop());) {
    const above: Opening = holder
    if (above.depth > maxDepth) throw tooDeep(maxDepth, pathOf(above.trail))
    if (above.options.copies) changed.add(above)
    forEachCandidate(above, (child, key) => {
      const found = find(child)
      if (found instanceof Opening) {
        found.holders.push([above, key])
        if (opened.has(child)) return
        opened.set(child, found)
        found.trail = { key, up: above.trail }
        found.depth = above.depth + 1
        stack.push(found)
      } else if (!Object.is(found, child)) {
        changed.add(above)
        above.substitutes.set(key, found)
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
  for (const [container, { copy }] of opened) done.set(container, copy ?? container)
  return first.copy ?? root
}

function forEachCandidate(
  { source, options: { except, isThorough } }: Opening,
  visit: (child: unknown, key: unknown) => void,
): void {
  const kind = kindOf(source)
  const consider = (child: unknown, key: unknown): void => {
    if (!except || kind === 'set' || readChild(except, kind, key) !== child) visit(child, key)
  }
  if (!isThorough || (kind !== 'object' && kind !== 'instance'))
    forEachChild(source, kind, consider)
  else for (const key of Reflect.ownKeys(source)) consider((source as Fields)[key], key)
}

function writeSubstitutes({ source, copy, substitutes }: Opening): void {
  const kind = kindOf(source)
  if (kind !== 'set') return substitutes.forEach((value, key) => put(copy!, kind, key, value))
  ;(copy as Set<unknown>).clear()
  valuesOf(source, kind).forEach((item, at) => put(copy!, kind, at, substitutes.get(at) ?? item))
}
