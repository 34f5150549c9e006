import type { Matcher } from '../compiler/matcher'
import { isCompiled, SYNTAX, type CompiledPattern } from '../compiler/pattern'
import { checkAction } from '../conditions/operands'
import { kindOf, type Fields } from '../data/kind'
import { Editor, type Handler, type Pass } from '../edit/editor'
import { bind } from '../engine/query'
import { argumentError } from '../errors'
import { edit, type Job } from '../landing/land'
import { asList, compileOrThrow, matcherFor } from './compile'
import type { Settings } from './options'

interface CompiledRule extends Handler {
  readonly pattern: CompiledPattern
}

/** The rules of one walk, before they have parameters. */
export interface Stage {
  readonly matcher: Matcher
  readonly handlers: readonly Handler[]
}

export const plainEditor: Job['editorFor'] = (handlers, ledger) =>
  new Editor(handlers, ledger, false)

/** Compiles the rules, and only then edits. */
export function applyRules(
  data: unknown,
  rules: unknown,
  job: Omit<Job, 'passes'> & { readonly settings: Settings },
): unknown {
  const { settings, editorFor, onRecord } = job
  const passes = bindStages(compileRules(rules, settings), settings)
  return edit(data, { passes, settings, editorFor, onRecord })
}

export function compileRules(rules: unknown, settings: Settings): Stage[] {
  const compiled = listRules(rules, settings)
  const toStage = (handlers: readonly CompiledRule[]): Stage => {
    const patterns = handlers.map(({ pattern }) => pattern)
    return { matcher: matcherFor(patterns, settings), handlers }
  }
  return settings.singlePass ? [toStage(compiled)] : compiled.map((rule) => toStage([rule]))
}

/** Fails on a missing parameter now, whether or not its rule will match. */
export function bindStages(stages: readonly Stage[], { params }: Settings): Pass[] {
  return stages.map(({ matcher, handlers }) => {
    for (const { action } of handlers) if (action) checkAction(action, params)
    return { query: bind(matcher, params), handlers }
  })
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
  return { pattern, action, callback: callback as Handler['callback'] }
}
