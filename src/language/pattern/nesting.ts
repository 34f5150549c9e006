import { fail, type Parser } from './parser'
import type { Shortcuts } from './syntax'

const MAX_NESTING = 64

/** What the parser of an operand needs to know of the text around it. */
export interface Nesting {
  /** How many brackets are open. */
  readonly depth: number
  readonly shortcuts: Shortcuts
  /** The operand is part of a key, as in `sortBy(…)`, so `value` and `field` read the item. */
  readonly isInKey?: boolean
}

/** Runs a parser inside one more bracket. The parsers recurse, so the depth has a limit. */
export function deeper<Value>(
  nesting: Nesting,
  parserFor: (inside: Nesting) => Parser<Value>,
): Parser<Value> {
  return nesting.depth < MAX_NESTING
    ? parserFor({ ...nesting, depth: nesting.depth + 1 })
    : (_text, at) => fail(at, `Expected at most ${MAX_NESTING} nested brackets`)
}
