import type { Decision, Matcher } from '../language/compiler/matcher'
import { bindOperand, type Params } from '../language/conditions/operands'
import type { Frame } from './frame'

/** A matcher with the operands of one call. */
export interface Query {
  readonly matcher: Matcher
  readonly operands: readonly unknown[]
  /**
   * Scan all of a container's keys, even where the pattern names the keys it wants. That is quicker
   * in small objects, but the cost grows with the number of keys.
   */
  readonly scans?: boolean
  /**
   * Continues another walk: the root is matched as if it were the child `key` of `parent`. This is
   * how a pattern goes on into the data that was parsed from a string.
   */
  readonly start?: { readonly parent: Frame; readonly key: unknown; readonly decision: Decision }
  /** Converts a value before a test sees it. Redaction uses it to show a parsed URL as its text. */
  readonly shown?: (value: unknown) => unknown
}

/** Gives a matcher the operands of one call. A bad parameter throws here, before data is read. */
export function bind(matcher: Matcher, params: Params | undefined): Query {
  return { matcher, operands: matcher.program.tests.map((test) => bindOperand(test, params)) }
}
