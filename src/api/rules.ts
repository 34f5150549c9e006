import * as E from 'fp-ts/Either'
import { describe } from '../data/describe'
import { isRegExp, kindOf, type Fields } from '../data/kind'
import { bindAction } from '../editing/record/action'
import { onlyRuleOf, type Handler, type Pass } from '../editing/record/editor'
import { NodeMatch } from '../editing/record/match'
import { bind } from '../engine/query'
import { argumentError, inRule, showKey, type RuleName } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import { cachedMatcher, cachedPattern } from '../language/compiler/cache'
import type { Matcher } from '../language/compiler/matcher'
import { isPattern, SYNTAX, type CompiledPattern } from '../language/compiler/pattern'
import { asList, callOf, compileOrThrow, matcherFor, mendFor } from './compile'
import type { Settings } from './options'

interface CompiledRule {
  readonly pattern: CompiledPattern
  readonly call: Handler['call']
  readonly name: RuleName
}

/** The rules of one walk, before they have parameters. */
export interface Stage {
  readonly matcher: Matcher
  readonly rules: readonly CompiledRule[]
}

/** All rules are compiled, and their parameters checked, before any data is read. */
export function passesFor(rules: unknown, settings: Settings): Pass[] {
  const { stages, patterns, passes } = planOf(rules, settings)
  printDoubts({ patterns, params: settings.params })
  return passes ?? bindStages(stages, settings)
}

/** The compiled rules of a call, and all its patterns. */
interface Plan {
  readonly stages: readonly Stage[]
  readonly patterns: readonly CompiledPattern[]
  /** Set if the passes are the same in every call. */
  readonly passes?: Pass[] | undefined
}

/** The commonest call has one rule as text, and no option that changes its plan. */
const lonePlans = new WeakMap<CompiledPattern, Plan>()

export function planOf(rules: unknown, settings: Settings): Plan {
  const lone =
    typeof rules === 'string' && settings.exclude === undefined
      ? cachedPattern(rules, settings)
      : undefined
  const pattern = lone && E.isRight(lone) ? lone.right : undefined
  let plan = pattern && lonePlans.get(pattern)
  if (!plan) {
    const stages = compileRules(rules, settings)
    const own: CompiledPattern[] = []
    for (const stage of stages) for (const rule of stage.rules) own.push(rule.pattern)
    plan = { stages, patterns: callOf(own, settings).patterns }
    if (pattern) {
      const isFixed =
        stages[0]!.matcher.program.tests.length === 0 &&
        pattern[SYNTAX].action!.operands.every(({ kind }) => kind === 'value')
      lonePlans.set(
        pattern,
        (plan = { ...plan, passes: isFixed ? bindStages(stages, settings) : undefined }),
      )
    }
  }
  return plan
}

export function compileRules(rules: unknown, settings: Settings): Stage[] {
  const compiled = ruleList(rules).map((rule, index) => {
    const name = { index: Array.isArray(rules) ? index : undefined, text: textOfRule(rule) }
    return inRule(name, () => compileRule(rule, name, settings))
  })
  const toStage = (rules: readonly CompiledRule[]): Stage => {
    const patterns = rules.map(({ pattern }) => pattern)
    return { matcher: matcherFor(patterns, settings), rules }
  }
  return settings.singlePass ? [toStage(compiled)] : compiled.map((rule) => toStage([rule]))
}

/** Fails on a missing parameter now, whether or not its rule will match. */
export function bindStages(stages: readonly Stage[], settings: Settings): Pass[] {
  const { params } = settings
  return stages.map(({ matcher, rules }) => {
    const handlers = rules.map(({ pattern, call, name }) =>
      inRule(name, () => {
        const { action } = pattern[SYNTAX]
        // The matcher is bound below. Binding each of its rules alone first lets an error name one.
        if (rules.length > 1) bind(cachedMatcher([pattern], []), params)
        return { pattern, act: action && bindAction(action, params), call, name }
      }),
    )
    return { query: inRule(onlyRuleOf(handlers), () => bind(matcher, params)), handlers }
  })
}

/** Rules in any of their forms, as a list of patterns and pairs. */
export function ruleList(rules: unknown): unknown[] {
  if (typeof rules === 'string' || isPattern(rules) || Array.isArray(rules)) return asList(rules)
  if (kindOf(rules) === 'object') return Object.entries(rules as Fields)
  throw argumentError(
    `The rules must be a pattern, a list, or an object of pattern: callback, but got ${describe([rules])}${mendFor(rules)}`,
  )
}

export function textOfRule(rule: unknown): string {
  const pattern: unknown = Array.isArray(rule) ? rule[0] : rule
  if (typeof pattern === 'string' || isRegExp(pattern)) return String(pattern)
  if (isPattern(pattern)) return pattern.source
  // YAML turns an unquoted rule with a colon into an object. Joining its entries gives the text
  // back.
  const entries = kindOf(pattern) === 'object' ? Object.entries(pattern as Fields) : [[pattern]]
  return entries.flat().map(showKey).join(': ')
}

function compileRule(rule: unknown, name: RuleName, settings: Settings): CompiledRule {
  if (typeof rule === 'function' || (Array.isArray(rule) && rule.length !== 2)) {
    throw argumentError('In a list of rules, a callback goes in a [pattern, callback] pair')
  }
  const [text, callback] = asList(rule)
  if (kindOf(text) === 'object' && !isPattern(text) && !mendFor(text)) {
    throw argumentError('A rule must be a string, not an object; in YAML, quote it')
  }
  const pattern = compileOrThrow(text, settings, name.index)
  if (callback !== undefined && typeof callback !== 'function') {
    throw argumentError(`The callback for "${pattern.source}" is not a function`)
  }
  if (!callback && !pattern[SYNTAX].action) {
    throw argumentError(`The rule "${pattern.source}" needs a callback or an action`)
  }
  const call: Handler['call'] =
    callback && ((node, editor) => callback(new NodeMatch(node, editor)))
  return { pattern, call, name }
}
