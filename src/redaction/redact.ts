import { changedCopy, type ChildChange } from '../data/changes'
import type { Fields } from '../data/kind'
import { copyOf } from '../data/write'
import { pathToChild, type Frame } from '../engine/frame'
import type { Limits } from '../data/limits'
import type { Query } from '../engine/query'
import { Opening, substitute } from '../data/substitute'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { Printer, UNREADABLE } from './printable'
import { shown, UrlParts } from './url'

/** Its notes are its removals. */
type CensorFrame = Frame<ChildChange[]>

export const REDACTED = '[Redacted]'

export interface Redaction extends Limits {
  readonly censor: unknown
  readonly remove: boolean
}

/** Gives a function that makes a value printable and censors its matches. It never throws. */
export function redacting(query: Query, redaction: Redaction): (value: unknown) => unknown {
  // The printer has cut the data down to the limits already.
  const unlimited: Limits = { maxDepth: Infinity, maxVisits: Infinity, isLeaf: redaction.isLeaf }
  // It has been through every key, too.
  const scanning: Query = { ...query, scans: true }
  const seeingUrls: Query = { ...scanning, shown }
  const censor = new Censor(redaction, unlimited)
  return (value) => {
    try {
      const printer = new Printer(redaction)
      const plain = printer.see(value, 0)
      const { copy, notes } = walk(
        plain,
        printer.hasUrls ? seeingUrls : scanning,
        unlimited,
        censor,
      )
      // With notes on the top frame, the root itself was removed.
      const result = copy ? (copy as unknown[])[0] : notes ? undefined : plain
      return printer.hasUrls ? withUrlsAsText(result, unlimited) : result
    } catch {
      // A custom condition has failed, so nothing is known to be safe.
      return UNREADABLE
    }
  }
}

class Censor implements Visitor<ChildChange[]> {
  done = false
  readonly skipsMatches = true

  constructor(
    private readonly redaction: Redaction,
    private readonly limits: Limits,
  ) {}

  enter(parent: CensorFrame, key: unknown, was: unknown): void {
    if (this.redaction.remove)
      (parent.notes ??= []).push({ key, was, value: undefined, newKey: key, isRemoved: true })
    else replace(parent, key, this.censored(parent, key, was))
  }

  leave(
    parent: CensorFrame,
    key: unknown,
    _was: unknown,
    _state: unknown,
    own?: CensorFrame,
  ): void {
    const { container, kind, copy = container, notes } = own!
    replace(parent, key, notes ? changedCopy(copy, kind, notes) : copy)
  }

  private censored(parent: Frame, key: unknown, value: unknown): unknown {
    const { censor } = this.redaction
    if (typeof censor !== 'function') return censor
    try {
      return censor(withUrlsAsText(value, this.limits), pathToChild(parent, key))
    } catch {
      return REDACTED
    }
  }
}

/** The copy has the key as a plain property of its own, so assignment is safe. */
function replace(parent: CensorFrame, key: unknown, value: unknown): void {
  if (!parent.above) parent.copy = [value]
  else ((parent.copy ??= copyToCensor(parent)) as Fields)[key as string] = value
}

/** V8 spreads quickly only where it sees few shapes, and `copyOf` sees all of an application's. */
function copyToCensor({ container, kind }: CensorFrame): object {
  return kind === 'object' && container instanceof Object
    ? { ...container }
    : copyOf(container, kind)
}

function withUrlsAsText(value: unknown, limits: Limits): unknown {
  return substitute(value, limits, (container) => {
    if (container instanceof UrlParts) return shown(container)
    return limits.isLeaf?.(container) ? container : new Opening(container)
  })
}
