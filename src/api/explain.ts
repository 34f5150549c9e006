import { isContainer } from '../data/kind'
import { argumentError, atCaller } from '../errors'
import { hintFor } from '../hints/hint'
import { Survey } from '../hints/survey'
import { warningsFor } from '../hints/warnings'
import { Snapshots } from '../immer/snapshot'
import { stepsOf, type CompiledPattern, type Pattern } from '../language/compiler/pattern'
import type { Options } from '../types/options'
import { compileOrThrow, exclusionsOf } from './compile'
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
  return atCaller(explain, () => explainPattern(data, pattern, options))
}

export function explainPattern(data: unknown, pattern: unknown, options: unknown): Explanation {
  if (Array.isArray(pattern)) throw argumentError('explain takes one pattern, not a list')
  const settings = settingsOf(options)
  const compiled = compileOrThrow(pattern, settings)
  const survey = surveyOf(new Snapshots(settings).plain(data), compiled, settings)
  const { around } = survey
  const isRooted = survey.steps[0]!.kind === 'root'
  let isDead = false
  const steps = survey.steps.map(({ text, kind }, index, all) => {
    const nodes = isDead ? [] : survey.nodesAfter(all.slice(0, index + 1))
    isDead = nodes.length === 0 && kind !== 'skip'
    const endsOnRoot = index === all.length - 1 && !isRooted && nodes[0]?.isRoot === true
    return { text, matched: nodes.length - Number(endsOnRoot) }
  })
  const { matched } = steps.at(-1)!
  const warnings = warningsFor(survey, matched)
  if (matched > 0) return explanationOf({ steps, warnings })
  if (!isContainer(survey.root) && !isRooted) {
    const hint = 'The data is not a container, so nothing in it can match.'
    return explanationOf({ steps, hint, warnings })
  }
  let at = steps.length - 1
  while (at > 0 && steps[at - 1]!.matched === 0) at--
  const upToIt = survey.steps.slice(0, at + 1)
  const hint = hintFor({
    steps: survey.steps,
    at,
    action: survey.action,
    params: settings.params,
    around,
    nodes: survey.nodesBefore(at),
    attempt: (step) => survey.nodesAfter([...upToIt.slice(0, at), step]),
    isExcluded:
      survey.exclusions.length > 0 &&
      survey.nodesAfter(upToIt, []).length > survey.nodesAfter(upToIt).length,
  })
  return explanationOf({ steps, hint, warnings })
}

export function surveyOf(data: unknown, pattern: CompiledPattern, settings: Settings): Survey {
  return new Survey(data, pattern, exclusionsOf(settings).map(stepsOf), settings)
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
