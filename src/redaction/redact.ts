import type { Decision, State } from '../language/compiler/matcher'
import { changedCopy, type ChildChange } from '../data/changes'
import type { Fields } from '../data/kind'
import type { Limits } from '../data/limits'
import { Opening, substitute } from '../data/substitute'
import { pathOf } from '../data/trail'
import { copyOf } from '../data/write'
import { pathToChild, type Frame } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { editJson, parsedJson } from './json'
import { Printer, TRUNCATED, UNREADABLE } from './printable'
import { scrubJson, scrubText } from './scrub'
import { encoded, hasUrlParts, isWrittenIn, shown, UrlParts } from './url'

/** Its notes are its removals. */
type CensorFrame = Frame<ChildChange[]>

export const REDACTED = '[Redacted]'

export interface Redaction extends Limits {
  readonly censor: unknown
  readonly remove: boolean
  readonly scrub: readonly RegExp[]
  readonly inText: boolean
}

/** Gives a function that makes a value printable and censors its matches. It never throws. */
export function redacting(query: Query, redaction: Redaction): (value: unknown) => unknown {
  // The printer has cut the data down to the limits already.
  const unlimited: Limits = { maxDepth: Infinity, maxVisits: Infinity, isLeaf: redaction.isLeaf }
  // It has been through every key, too.
  const scanning: Query = { ...query, scans: true }
  const seeingUrls: Query = { ...scanning, shown }
  return (value) => {
    try {
      const printer = new Printer(redaction)
      const plain = printer.see(value, 0)
      const censor = new Censor(
        redaction,
        unlimited,
        printer,
        printer.hasUrls ? seeingUrls : scanning,
      )
      const result = censor.run(plain)
      if (typeof plain === 'string') return result === plain ? censor.inText(plain, []) : result
      return printer.hasUrls ? censor.withUrlsAsText(result) : result
    } catch {
      // A custom condition has failed, so nothing is known to be safe.
      return UNREADABLE
    }
  }
}

/** Censors one value: the whole, or what a string at `path` holds. */
class Censor implements Visitor<ChildChange[]> {
  done = false
  readonly skipsMatches = true

  constructor(
    private readonly redaction: Redaction,
    private readonly limits: Limits,
    private readonly printer: Printer,
    private readonly query: Query,
    private readonly path: readonly unknown[] = [],
  ) {}

  run(plain: unknown): unknown {
    const { copy, notes } = walk(plain, this.query, this.limits, this)
    // With notes on the top frame, the root itself was removed.
    return copy ? (copy as unknown[])[0] : notes ? undefined : plain
  }

  enter(parent: CensorFrame, key: unknown, was: unknown): void {
    if (this.redaction.remove)
      (parent.notes ??= []).push({ key, was, value: undefined, newKey: key, isRemoved: true })
    else
      replace(
        parent,
        key,
        this.censored(was, () => this.pathTo(parent, key)),
      )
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

  text(parent: CensorFrame, key: unknown, text: string, decision: Decision, state: State): void {
    const { scrub, inText } = this.redaction
    if (state.isMatch || !parent.above || decision.state?.descends === false) return
    // With `scrub`, only `exclude` ends every thread.
    if (scrub.length > 0 ? state.isDead : !inText || !mayHaveKeys(text)) return
    // A URL is scrubbed as a whole, which misses only what it has encoded.
    const isScrubbed = [parent, parent.above].some(({ container }) => isWrittenIn(container, text))
    const result = this.inText(
      text,
      this.pathTo(parent, key),
      { parent, key, decision },
      isScrubbed,
    )
    if (result !== text) replace(parent, key, result)
  }

  /** Censors the children of a text that has some, and scrubs it. */
  inText(text: string, path: unknown[], start?: Query['start'], isScrubbed = false): string {
    const { redaction, limits, printer } = this
    const mayOpen = redaction.inText && mayHaveKeys(text)
    const json = mayOpen ? parsedJson(text) : undefined
    const isUrl = mayOpen && !json && hasUrlParts(text)
    if (!json && !isUrl) return isScrubbed ? text : this.scrubbed(text, path)
    if (!printer.mayRead(text, path.length)) return TRUNCATED
    const censorIn = (children: unknown): unknown => {
      // A test of the string itself still sees its text.
      const query = {
        ...this.query,
        start,
        shown: (value: unknown) => (value === children ? text : shown(value)),
      }
      return new Censor(redaction, limits, printer, query, path).run(children)
    }
    if (isUrl) {
      const parts = new UrlParts(text)
      const censored = censorIn(parts)
      const url = censored === parts ? text : String(shown(censored) ?? '')
      return isScrubbed ? url : this.scrubbed(url, path)
    }
    const rest = scrubJson(text, redaction.scrub, (secret) => this.censoredText(secret, path))
    const edit = (value: object): unknown => censorIn(printer.see(value, path.length))
    return editJson(rest, rest === text ? json! : parsedJson(rest)!, edit)
  }

  withUrlsAsText(value: unknown): unknown {
    return substitute(value, this.limits, (container, holder, key) => {
      if (!(container instanceof UrlParts)) {
        return this.limits.isLeaf?.(container) ? container : new Opening(container)
      }
      return this.scrubbed(
        shown(container) as string,
        holder ? [...pathOf(holder).slice(1), key] : [],
      )
    })
  }

  private scrubbed(text: string, path: unknown[]): string {
    const { scrub } = this.redaction
    if (scrub.length === 0) return text
    const isUrl = /^([^\s/?#]*\/)?\/\S*$/.test(text)
    return scrubText(text, scrub, (secret) => {
      const censor = this.censoredText(secret, path)
      return isUrl ? encoded(censor) : censor
    })
  }

  private censoredText(secret: string, path: unknown[]): string {
    return this.redaction.remove ? '' : String(this.censored(secret, () => [...path]) ?? '')
  }

  private censored(value: unknown, pathOfValue: () => unknown[]): unknown {
    const { censor } = this.redaction
    if (typeof censor !== 'function') return censor
    try {
      return censor(this.withUrlsAsText(value), pathOfValue())
    } catch {
      return REDACTED
    }
  }

  private pathTo(parent: Frame, key: unknown): unknown[] {
    return [...this.path, ...pathToChild(parent, key)]
  }
}

/** A quick test that rules most strings out as JSON and as URLs. */
function mayHaveKeys(text: string): boolean {
  return text.includes('=') || text.includes('@') || /^\s*[{[]/.test(text)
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
