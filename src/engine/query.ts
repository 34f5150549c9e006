import type { Decision, Matcher } from '../language/compiler/matcher'
import { bindOperand, type Params } from '../language/conditions/operands'
import type { Frame } from './frame'

/** A matcher with the operands of one call. */
export interface Query {
  readonly matcher: Matcher
  readonly operands: readonly unknown[]
  /** Scan even for named keys. That is quicker in small objects, but costs the width of each. */
  readonly scans?: boolean
  /** Makes the root stand for a child that another walk has come to. */
  readonly start?: { readonly parent: Frame; readonly key: unknown; readonly decision: Decision }
  /** Gives what a test is put to in place of a value. */
  readonly shown?: (value: unknown) => unknown
}

/** Fails on a missing or unfit parameter, before any data is read. */
export function bind(matcher: Matcher, params: Params | undefined): Query {
  return { matcher, operands: matcher.program.tests.map((test) => bindOperand(test, params)) }
}
