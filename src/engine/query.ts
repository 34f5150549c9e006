import type { Matcher } from '../language/compiler/matcher'
import { bindOperand } from '../language/conditions/operands'
import type { Params } from '../language/operands/reach'

/** A matcher with the operands of one call. */
export interface Query {
  readonly matcher: Matcher
  readonly operands: readonly unknown[]
  /** For the `$(name)` parts of field paths. */
  readonly params?: Params | undefined
  /** On a draft, gives an operand with plain data in place of its drafts. */
  readonly withoutDrafts?: (operand: unknown) => unknown
  /**
   * Scan all of a container's keys, even where the pattern names the keys it wants. That is quicker
   * in small objects, but the cost grows with the number of keys.
   */
  readonly scans?: boolean
  /**
   * Gives the fields that a test's path finds in a string. Redaction uses it for the text of a URL.
   */
  readonly fieldsOfText?: (text: string) => object | undefined
  /**
   * Converts a value before a test sees it. Redaction uses it to show a parsed text as that text.
   */
  readonly shown?: (value: unknown) => unknown
}

/** Gives a matcher the operands of one call. A bad parameter throws here, before data is read. */
export function bind(matcher: Matcher, params: Params | undefined): Query {
  return {
    matcher,
    params,
    operands: matcher.program.tests.map((test) => bindOperand(test, params)),
  }
}
