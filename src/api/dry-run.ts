import * as E from 'fp-ts/Either'
import { bind } from '../engine/query'
import { walk } from '../engine/walk'
import { atCaller, delivered, withRule, type TraversalError } from '../errors'
import type { CallContext } from '../hints/doubts/call'
import { printDoubts } from '../hints/doubts/print'
import { findingsOn } from '../hints/findings'
import { Snapshots } from '../immer/snapshot'
import type { CompiledPattern } from '../language/compiler/pattern'
import type { Options } from '../types/check/options'
import type { Rule, Rules } from '../types/rules'
import type { AnyData } from '../types/select/data'
import { asList, callOf, compileOrThrow, matcherFor } from './compile'
import { countsOf, deadEndOf, printable, surveyOf } from './explain'
import { settingsOf, type Settings } from './options'
import { bindStages, compileRules, ruleList, textOfRule } from './rules'
import { tryRules } from './transform'

/** What one rule did, when it ran on the result of the rule before it. */
export interface RuleReport {
  readonly text: string
  /** The nodes that it matches, with those that it creates. */
  readonly matched: number
  readonly changed: boolean
  /** Why it matches nothing, when it does not. */
  readonly hint: string | undefined
  readonly warnings: string[]
  /** If set, the rule was skipped. */
  readonly error: TraversalError | undefined
}

/** `String(run)` lays it out as a table. */
export interface DryRun {
  /** Whether no rule has an error or a warning. */
  readonly ok: boolean
  readonly result: unknown
  readonly rules: RuleReport[]
}

/**
 * Tries a list of rules on a sample, and reports on each. It changes nothing, and a bad rule is
 * skipped, not thrown.
 *
 * @example
 * const run = dryRun(sample, JSON.parse(text))
 * if (!run.ok) throw new Error(String(run))
 */
export function dryRun(
  data: unknown,
  rules: Rules<AnyData> | readonly (Rule<AnyData> | NonNullable<unknown> | null | undefined)[],
  options?: Options,
): DryRun {
  return atCaller(dryRun, (entry) => {
    const run = tryEachRule(data, rules, options)
    for (const { error } of run.rules) delivered(error, entry)
    return run
  })
}

function tryEachRule(data: unknown, rules: unknown, options: Options | undefined): DryRun {
  const settings = settingsOf(options)
  const harmless = { ...options, mutate: false, freeze: false }
  const input = new Snapshots(settings).plain(data)
  const list = ruleList(rules)
  const attempt = (from: unknown, some: unknown): E.Either<TraversalError, unknown> =>
    tryRules(from, some, harmless, (rules, each) => bindStages(compileRules(rules, each), each))
  const patterns = list.map((rule) => patternOf(rule, settings))
  // The rules run one by one, but a doubt depends on all of them, so the doubts are printed here.
  const call = callWith(
    patterns.filter((pattern) => pattern !== undefined),
    settings,
  )
  printDoubts(call)
  let result = input
  const reports = list.map((rule, index) => {
    const before = settings.singlePass ? input : result
    const outcome = attempt(before, [rule])
    const text = textOfRule(rule)
    if (E.isRight(outcome)) result = outcome.right
    const error = E.isLeft(outcome) ? withRule(outcome.left, { index, text }) : undefined
    const changed = !error && !Object.is(result, before)
    return { text, changed, ...reportOn(before, patterns[index], call, settings), error }
  })
  if (settings.singlePass) {
    const kept = [...reports.keys()].filter((index) => !reports[index]!.error)
    const outcome = attempt(
      input,
      kept.map((index) => list[index]),
    )
    result = E.isRight(outcome) ? outcome.right : input
    if (E.isLeft(outcome)) {
      // Each of these rules worked alone. An error that names none of them is given to the last.
      const index = kept.at(outcome.left.rule ?? -1)!
      reports[index]!.error = withRule(outcome.left, { index, text: reports[index]!.text })
    }
  }
  const ok = reports.every(({ error, warnings }) => !error && warnings.length === 0)
  return printable({ ok, result, rules: reports }, () => tableOf(reports))
}

/** A bad `exclude` is the error of each rule, and is not thrown. */
function callWith(patterns: readonly CompiledPattern[], settings: Settings): CallContext {
  try {
    return callOf(patterns, settings)
  } catch {
    return { patterns, params: settings.params }
  }
}

function reportOn(
  data: unknown,
  pattern: CompiledPattern | undefined,
  call: CallContext,
  settings: Settings,
): Pick<RuleReport, 'matched' | 'hint' | 'warnings'> {
  const nothing = { matched: 0, hint: undefined, warnings: [] }
  if (!pattern) return nothing
  try {
    let matched = 0
    const query = bind(matcherFor([pattern], settings), settings.params)
    walk(data, query, settings, { done: false, enter: () => void matched++ })
    const survey = surveyOf(data, pattern, call, settings)
    return {
      matched,
      ...findingsOn(survey, matched === 0 ? deadEndOf(countsOf(survey)) : undefined),
    }
  } catch {
    // Running the rule has already thrown the same error, and the report has it as `error`.
    return nothing
  }
}

/** A rule that does not compile has no pattern. Running it reports why. */
function patternOf(rule: unknown, settings: Settings): CompiledPattern | undefined {
  try {
    return compileOrThrow(asList(rule)[0], settings)
  } catch {
    return undefined
  }
}

function tableOf(reports: readonly RuleReport[]): string {
  const rows = reports.flatMap((report, index) => {
    const [outcome, notes] = outcomeOf(report)
    const row = `${String(index).padEnd(4)}  ${String(report.matched).padStart(7)}  ${outcome.padEnd(9)}  ${report.text}`
    return [row, ...notes.map((note) => `      ${note}`)]
  })
  return ['rule  matched  outcome    text', ...rows].join('\n')
}

function outcomeOf({
  changed,
  hint,
  warnings,
  error,
}: RuleReport): [word: string, notes: string[]] {
  // An error's last line names the rule, which the row does already.
  if (error) return ['error', error.message.split('\n').slice(0, -1)]
  if (warnings.length > 0) return ['warning', warnings]
  return [changed ? 'changed' : 'no change', hint ? [hint] : []]
}
