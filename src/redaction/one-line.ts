// What the entry `logs` needs of a redactor, beyond the function that users see.
//
// A logger's objects may refer to each other, so that a few of them have billions of paths. The
// redactor's function returns a tree, and would follow them all. So the entry `logs` goes through
// the objects itself, and asks a `Spot` what the patterns do at each.

import { isObjectLike, kindOf, type Fields } from '../data/kind'
import type { Limits } from '../data/limits'
import { CIRCULAR, MAX_DEPTH } from './printable'

/** The key of a redactor's hidden method, which gives a `LineRedactor`. */
export const FOR_ONE_LINE = /* @__PURE__ */ Symbol.for('immer-traversal.forLine')

/** What a spot gives for a value that is to be left out. */
export const REMOVED = /* @__PURE__ */ Symbol.for('immer-traversal.removed')

/** A redactor for the parts of one log line. It does not censor its own replacements again. */
export interface LineRedactor {
  readonly redact: (value: unknown) => unknown
  readonly limits: Limits
  /** Starts to redact one value, spot by spot. */
  begin(): Tour
}

export interface Tour {
  /** The view of a URL object, which has children even with `inText: false`. */
  url(text: string): unknown
  root(view: unknown): Spot
}

/** A place in a value, with its view: the plain data that the patterns see there. */
export interface Spot {
  /** What the log shows here: the view, unless it is censored as a whole or is a text with a secret. */
  readonly shown: unknown
  /** If two spots have one view and one `state`, the patterns do the same to all that is in it. */
  readonly state: unknown
  child(key: string | number, view: unknown): Spot
  /** The same place, if it had another view. */
  showing(view: unknown): Spot
}

/** A function of the user's that wraps a redactor has no hidden method, and is called as it is. */
export function forOneLine(redact: (value: unknown) => unknown): LineRedactor {
  const make = (redact as { [FOR_ONE_LINE]?: () => LineRedactor })[FOR_ONE_LINE]
  if (make) return make()
  return {
    redact: (value) => redact(value),
    limits: { maxDepth: MAX_DEPTH, maxVisits: 1_000_000 },
    begin() {
      const results = new Map<unknown, unknown>()
      const spotAt: SpotAt = (path, view) => {
        if (!isObjectLike(view) || !results.has(view))
          results.set(view, redactAt(redact, path, view))
        return comparedSpot(view, results.get(view), path, spotAt)
      }
      return { url: (text) => new UrlView(text), root: (view) => spotAt([], view) }
    },
  }
}

type Path = readonly (string | number)[]
type SpotAt = (path: Path, view: unknown) => Spot

/** A spot that answers by comparing the view with `result`, which is what the view has become. */
export function comparedSpot(view: unknown, result: unknown, path: Path, spotAt?: SpotAt): Spot {
  const isSame =
    result === CIRCULAR ? isObjectLike(view) : view instanceof UrlView && result === view.text
  const now = isSame ? view : result
  return {
    shown: now === view || hasSameShape(view, now) ? view : now,
    state: now,
    child(key, inner) {
      const innerResult =
        now === view ? inner : Object.hasOwn(now!, key) ? (now as Fields)[key] : REMOVED
      return comparedSpot(inner, innerResult, spotAt ? [...path, key] : path, spotAt)
    },
    showing: (other) => spotAt?.(path, other) ?? comparedSpot(other, other, path),
  }
}

/** Whether each child of the result stands for the view's child of that key. */
function hasSameShape(view: unknown, result: unknown): boolean {
  if (Array.isArray(view)) return Array.isArray(result) && result.length === view.length
  const areObjects = kindOf(view) === 'object' && kindOf(result) === 'object'
  return areObjects && Object.keys(result!).every((key) => Object.hasOwn(view!, key))
}

/** Redacts a view as if it stood at this path, so that a pattern from the root applies to it. */
function redactAt(redact: (value: unknown) => unknown, path: Path, view: unknown): unknown {
  let result = redact(path.reduceRight((inner, key) => ({ [key]: inner }), view))
  for (const key of path) {
    // A test matched one of the made-up holders. The real holder has passed, so that does not count.
    if (!isObjectLike(result) || !Object.hasOwn(result, key)) return redact(view)
    result = (result as Fields)[key]
  }
  return result
}

/** Makes a wrapped redactor treat a text as a URL object. */
class UrlView {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'URL'
  }

  toString(): string {
    return this.text
  }
}
