import type { Matcher } from '../compiler/matcher'
import { isCompiled, SYNTAX, type CompiledPattern } from '../compiler/pattern'
import { checkAction, valueOf, type Params } from '../conditions/operands'
import { kindOf, type Fields } from '../data/kind'
import type { Handler, Pass } from '../edit/editor'
import { NodeMatch } from '../edit/match'
import { bind } from '../engine/query'
import { argumentError } from '../errors'
import type { Action } from '../pattern/syntax'
import { asList, compileOrThrow, matcherFor } from './compile'
import type { Settings } from './options'

interface CompiledRule {
  readonly pattern: CompiledPattern
  readonly call: Handler['call']
}

/** The rules of one walk, before they have parameters. */
export interface Stage {
  readonly matcher: Matcher
  readonly rules: readonly CompiledRule[]
}

/** All rules are compiled, and their parameters checked, before any data is read. */
export function passesFor(rules: unknown, settings: Settings): Pass[] {
  return bindStages(compileRules(rules, settings), settings)
}

export function compileRules(rules: unknown, settings: Settings): Stage[] {
  const compiled = listRules(rules, settings)
  const toStage = (rules: readonly CompiledRule[]): Stage => {
    const patterns = rules.map(({ pattern }) => pattern)
    return { matcher: matcherFor(patterns, settings), rules }
  }
  return settings.singlePass ? [toStage(compiled)] : compiled.map((rule) => toStage([rule]))
}

/** Fails on a missing parameter now, whether or not its rule will match. */
export function bindStages(stages: readonly Stage[], { params }: Settings): Pass[] {
  return stages.map(({ matcher, rules }) => {
    const handlers = rules.map(({ pattern, call }) => {
      const { action } = pattern[SYNTAX]
      return { pattern, act: action && bindAction(action, params), call }
    })
    return { query: bind(matcher, params), handlers }
  })
}

/** The operands are made anew at each match, so that no two places share a literal. */
function bindAction(action: Action, params: Params | undefined): Handler['act'] {
  checkAction(action, params)
  const { run } = action.definition
  const { 0: first, 1: second } = action.operands
  return (node) =>
    run(
      node,
      (first && valueOf(first, params)) as never,
      (second && valueOf(second, params)) as never,
    )
}

function listRules(rules: unknown, settings: Settings): CompiledRule[] {
  if (typeof rules === 'string' || isCompiled(rules))
    return [compileRule(rules, undefined, settings)]
  if (Array.isArray(rules)) {
    return Array.from(rules, (rule: unknown) => {
      if (typeof rule === 'function' || (Array.isArray(rule) && rule.length !== 2)) {
        throw argumentError('In a list of rules, a callback goes in a [pattern, callback] pair')
      }
      const [pattern, callback] = asList(rule)
      return compileRule(pattern, callback, settings)
    })
  }
  if (kindOf(rules) !== 'object') {
    throw argumentError('The rules must be a pattern, a list, or an object of pattern: callback')
  }
  return Object.keys(rules as Fields).map((text) =>
    compileRule(text, (rules as Fields)[text], settings),
  )
}

function compileRule(text: unknown, callback: unknown, settings: Settings): CompiledRule {
  const pattern = compileOrThrow(text, settings)
  const { action } = pattern[SYNTAX]
  if (callback !== undefined && typeof callback !== 'function') {
    throw argumentError(`The callback for "${pattern.source}" is not a function`)
  }
  if (!callback && !action) {
    throw argumentError(`The rule "${pattern.source}" needs a callback or an action`)
  }
  return { pattern, call: callback && ((node, editor) => callback(new NodeMatch(node, editor))) }
}
