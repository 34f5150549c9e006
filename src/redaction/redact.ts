import { changedCopy, type ChildChange } from '../data/changes'
import { pathToChild, type Frame } from '../engine/frame'
import type { Limits } from '../engine/limits'
import type { Query } from '../engine/query'
import { Opening, substitute } from '../engine/substitute'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { Printer, UNREADABLE } from './printable'
import { shown, UrlParts } from './url'

export const REDACTED = '[Redacted]'

export interface Redaction extends Limits {
  readonly censor: unknown
  readonly remove: boolean
}

/** Gives a function that makes a value printable and censors its matches. It never throws. */
export function redacting(query: Query, redaction: Redaction): (value: unknown) => unknown {
  // The printer has cut the data down to the limits already.
  const unlimited: Limits = { maxDepth: Infinity, maxVisits: Infinity, isLeaf: redaction.isLeaf }
  const seeingUrls: Query = { ...query, shown }
  const censor = new Censor(redaction, unlimited)
  return (value) => {
    try {
      const printer = new Printer(redaction)
      const plain = printer.see(value, 0)
      const [root] =
        walk(plain, printer.hasUrls ? seeingUrls : query, unlimited, censor).notes ?? []
      const result = root ? root.value : plain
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

  enter(parent: Frame<ChildChange[]>, key: unknown, was: unknown): void {
    const { remove } = this.redaction
    note(parent, key, was, remove ? undefined : this.censored(parent, key, was), remove)
  }

  leave(
    parent: Frame<ChildChange[]>,
    key: unknown,
    was: unknown,
    _state: unknown,
    own?: Frame<ChildChange[]>,
  ): void {
    note(parent, key, was, changedCopy(own!.container, own!.kind, own!.notes!), false)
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

function note(
  parent: Frame<ChildChange[]>,
  key: unknown,
  was: unknown,
  value: unknown,
  isRemoved: boolean,
): void {
  const change = { key, was, value, newKey: key, isRemoved }
  if (parent.notes) parent.notes.push(change)
  else parent.notes = [change]
}

function withUrlsAsText(value: unknown, limits: Limits): unknown {
  return substitute(value, limits, (container) => {
    if (container instanceof UrlParts) return shown(container)
    return limits.isLeaf?.(container) ? container : new Opening(container)
  })
}
