import { changedCopy, type ChildChange } from '../data/changes'
import type { Fields } from '../data/kind'
import type { Limits } from '../data/limits'
import { copyOf } from '../data/write'
import { pathToChild, type Frame } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import type { Decision, State } from '../language/compiler/matcher'
import { censored, Replacements } from './censor'
import { FOR_ONE_LINE, type LineRedactor } from './one-line'
import { MAX_DEPTH, Printer, UNREADABLE } from './printable'
import {
  mayHoldSecret,
  seeingUrls,
  TextCensor,
  type Position,
  type Redaction,
} from './text/censor-text'
import { tourOf } from './tour'

/** A frame whose notes list the children to remove from its container. */
type CensorFrame = Frame<ChildChange[]>

/** Gives a function that makes a value printable and censors its matches. It never throws. */
export function redacting(query: Query, redaction: Redaction): (value: unknown) => unknown {
  const { isLeaf } = redaction
  // The walk needs no limits, because the `Printer` has already cut the data down to them.
  const unlimited: Limits = { maxDepth: Infinity, maxVisits: Infinity, isLeaf }
  // Scanning is quicker than looking keys up in small objects. The `Printer` reads every key
  // anyway.
  const scanning: Query = { ...query, scans: true }

  function redact(value: unknown, earlier?: Replacements): unknown {
    try {
      const printer = new Printer(redaction)
      const plain = printer.see(value, 0)
      return new DataCensor(
        seeingUrls(scanning, printer),
        redaction,
        unlimited,
        printer,
        earlier,
      ).run(plain)
    } catch {
      // A custom condition has failed, so nothing is known to be safe.
      return UNREADABLE
    }
  }

  function forOneLine(): LineRedactor {
    const earlier = new Replacements()
    return {
      redact(value) {
        earlier.startPass()
        return redact(value, earlier)
      },
      limits: { ...redaction, maxDepth: Math.min(redaction.maxDepth, MAX_DEPTH) },
      begin() {
        earlier.startPass()
        return tourOf(query, redaction, earlier)
      },
    }
  }

  return Object.defineProperty((value: unknown) => redact(value), FOR_ONE_LINE, {
    value: forOneLine,
  })
}

/** Censors the matches in one value of plain data, and hands its strings to a `TextCensor`. */
class DataCensor implements Visitor<ChildChange[]> {
  done = false
  readonly skipsMatches = true
  private root: unknown = undefined
  private textCensor: TextCensor | undefined = undefined

  constructor(
    private readonly query: Query,
    private readonly redaction: Redaction,
    private readonly limits: Limits,
    private readonly printer: Printer,
    private readonly earlier: Replacements | undefined,
  ) {}

  run(plain: unknown): unknown {
    this.root = plain
    const { copy, notes } = walk(plain, this.query, this.limits, this)
    if (copy) return (copy as unknown[])[0]
    // The top frame has notes only if the root itself was removed.
    if (notes) return undefined
    if (typeof plain !== 'string' || !mayHoldSecret(plain, this.redaction, this.printer))
      return plain
    const routes = [{ decision: this.query.matcher.begin(), key: undefined, listLength: 0 }]
    return this.censoredText(plain, { routes, depth: 0, path: () => [] })
  }

  enter(parent: CensorFrame, key: unknown, was: unknown): void {
    const { remove, censor } = this.redaction
    if (!remove) {
      const path = (): unknown[] => pathToChild(parent, key)
      replace(parent, key, censored(censor, was, path, this.earlier))
    } else (parent.notes ??= []).push({ key, was, value: undefined, newKey: key, isRemoved: true })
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
    if (state.isMatch || !parent.above || decision.state?.descends === false) return
    // `scrub` adds a pattern that goes everywhere, so a dead state then means `exclude`.
    if (
      !mayHoldSecret(text, this.redaction, this.printer) ||
      (state.isDead && this.redaction.scrub.length > 0)
    )
      return
    const listLength = parent.kind === 'array' ? (parent.container as unknown[]).length : 0
    const result = this.censoredText(text, {
      routes: [{ decision, key, listLength }],
      depth: parent.depth + 1,
      path: () => pathToChild(parent, key),
    })
    if (result !== text) replace(parent, key, result)
  }

  private censoredText(text: string, position: Position): string {
    const { query, redaction, limits, printer, earlier } = this
    this.textCensor ??= new TextCensor(this.root, query, redaction, limits, printer, earlier)
    return this.textCensor.run(text, position)
  }
}

/**
 * Plain assignment is safe even for `__proto__`, because the copy already has the key as its own.
 */
function replace(parent: CensorFrame, key: unknown, value: unknown): void {
  if (!parent.above) parent.copy = [value]
  else ((parent.copy ??= copyToCensor(parent)) as Fields)[key as string] = value
}

/**
 * This repeats a line of `copyOf` for speed. V8 makes a spread fast only while that spread has seen
 * few shapes of object, and the one in `copyOf` sees every shape that the application edits.
 */
function copyToCensor({ container, kind }: CensorFrame): object {
  return kind === 'object' && container instanceof Object
    ? { ...container }
    : copyOf(container, kind)
}
