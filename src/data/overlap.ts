import { isContainer, kindOf } from './kind'
import { valuesOf } from './read'

/** How many containers are looked at on each side. */
const MOST_CONTAINERS = 64

/**
 * Whether a value shares a container with some others, as far as their first containers show. It can
 * miss one that lies deeper. A full search would make `rows.set($none)` cost as much as all the rows.
 */
export function overlapsNearTop(value: object, others: readonly object[]): boolean {
  const parts = [...firstContainers([value])]
  const known = firstContainers(others)
  const isChild = (part: object): boolean =>
    [...known].some((each) => childrenOf(each).includes(part))
  // The value itself, or else its first item, may be any row of a long list.
  return parts.some((part) => known.has(part)) || parts.slice(0, 2).some(isChild)
}

function firstContainers(roots: readonly object[]): Set<object> {
  const found = new Set(roots)
  const limit = found.size + MOST_CONTAINERS
  for (const container of found) {
    const children = found.size < limit ? childrenOf(container) : []
    for (let at = 0; at < Math.min(children.length, MOST_CONTAINERS) && found.size < limit; at++)
      if (isContainer(children[at])) found.add(children[at] as object)
  }
  return found
}

function childrenOf(container: object): readonly unknown[] {
  return Array.isArray(container) ? container : valuesOf(container, kindOf(container))
}
