import { argumentError, atCaller } from '../errors'
import type { CallContext } from '../hints/doubts/call'
import { printDoubts } from '../hints/doubts/print'
import { findingsOn } from '../hints/findings'
import { Survey } from '../hints/survey'
import { Snapshots } from '../immer/snapshot'
import { stepsOf, type CompiledPattern, type Pattern } from '../language/compiler/pattern'
import type { Options } from '../types/check/options'
import { callOf, compileOrThrow, exclusionsOf } from './compile'
import { settingsOf, type Settings } from './options'

/**
 * The nodes left after each step of a pattern. `String(explanation)` lays it out as a table.
 *
 * @example
 * const { steps, hint }: Explanation = explain(data, 'users.*.emial')
 */
export interface Explanation {
  readonly steps: { readonly text: string; readonly matched: number }[]
  /** Why the pattern matches nothing, when it does not. */
  readonly hint?: string
  /** What the pattern does that its author probably did not mean. */
  readonly warnings: string[]
}

/**
 * Shows where a pattern lost its matches, and why. A node that its action would create counts.
 *
 * @example
 * explain({ users: [{ email: 'a@b.org' }] }, 'users.*.emial').hint
 * // 'There is no key "emial" at this step. Did you mean "email"?'
 */
export function explain(data: unknown, pattern: string | Pattern, options?: Options): Explanation {
  return atCaller(explain, () => {
    if (Array.isArray(pattern)) throw argumentError('explain takes one pattern, not a list')
    const settings = settingsOf(options)
    const compiled = compileOrThrow(pattern, settings)
    const call = callOf([compiled], settings)
    printDoubts(call)
    const survey = surveyOf(new Snapshots(settings).plain(data), compiled, call, settings)
    const counts = countsOf(survey)
    const steps = survey.steps.map(({ text }, at) => ({ text, matched: counts[at]! }))
    const { hint, warnings } = findingsOn(survey, deadEndOf(counts))
    return explanationOf(hint === undefined ? { steps, warnings } : { steps, hint, warnings })
  })
}

export function surveyOf(
  data: unknown,
  pattern: CompiledPattern,
  call: CallContext,
  settings: Settings,
): Survey {
  return new Survey(data, pattern, call, exclusionsOf(settings).map(stepsOf), settings)
}

/** How many nodes are left after each step. */
export function countsOf(survey: Survey): number[] {
  let isDead = false
  return survey.steps.map(({ kind }, at, steps) => {
    const nodes = isDead ? [] : survey.nodesAfter(steps.slice(0, at + 1))
    isDead = nodes.length === 0 && kind !== 'skip'
    const endsOnRoot =
      at === steps.length - 1 && steps[0]!.kind !== 'root' && nodes[0] && !nodes[0].parent
    return nodes.length - (endsOnRoot ? 1 : 0)
  })
}

/** The index of the step from which on no node is left, if there is one. */
export function deadEndOf(counts: readonly number[]): number | undefined {
  let at = counts.length
  while (counts[at - 1] === 0) at--
  return at < counts.length ? at : undefined
}

function explanationOf(explanation: Explanation): Explanation {
  const { steps, hint, warnings } = explanation
  // An empty list of warnings is not enumerable, so JSON and comparisons leave it out, as they do
  // `hint`.
  Object.defineProperty(explanation, 'warnings', { enumerable: warnings.length > 0 })
  return printable(explanation, () => {
    const width = Math.max(...steps.map(({ matched }) => String(matched).length))
    const rows = steps.map(({ text, matched }) => `${String(matched).padStart(width)}  ${text}`)
    return [...rows, ...new Set([...(hint ? [hint] : []), ...warnings])].join('\n')
  })
}

/**
 * Gives a report a `toString`. That is not enumerable, so JSON and comparisons see only the data.
 */
export function printable<Report>(report: Report, toString: () => string): Report {
  return Object.defineProperty(report, 'toString', { value: toString })
}
