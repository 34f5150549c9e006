import { Matcher } from '../language/compiler/matcher'
import { assemble } from '../language/compiler/program'
import type { Frame } from './frame'
import { DEFAULT_LIMITS, wholeKindWithin, type Limits } from '../data/limits'
import type { Visitor } from './visitor'
import { walk } from './walk'

const everything = new Matcher(assemble([[{ kind: 'skip', levels: Infinity }]], []))

/**
 * Calls `enter` for each container below `data`, and goes into those for which it returns true. No
 * container is entered twice, so the number of visits needs no limit. The depth still has one,
 * since getters can produce new containers without end.
 */
export function visitContainers(
  data: unknown,
  limits: Limits,
  enter: (container: object, parent: Frame, key: unknown) => boolean,
  onCycle?: () => void,
): void {
  // One level more, since callers wrap their data in a list.
  const maxDepth = Math.max(limits.maxDepth, DEFAULT_LIMITS.maxDepth) + 1
  const seen = new Set<unknown>()
  const visitor: Visitor = {
    done: false,
    cycle: onCycle,
    enter(parent, key, value) {
      if (wholeKindWithin(limits, value) === 'leaf' || seen.has(value)) return false
      if (!enter(value as object, parent, key)) return false
      seen.add(value)
      return true
    },
  }
  walk(data, { matcher: everything, operands: [] }, { maxDepth, maxVisits: Infinity }, visitor)
}
