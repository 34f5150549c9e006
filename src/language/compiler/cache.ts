import * as E from 'fp-ts/Either'
import type { PatternError } from '../../errors'
import type { Condition } from '../conditions/condition'
import { defaultConditions } from '../conditions/defaults'
import type { Dialect } from '../conditions/lookup'
import type { Shortcuts } from '../pattern/syntax'
import { markCreated } from './action'
import { Matcher } from './matcher'
import { compilePattern, stepsOf, SYNTAX, type CompiledPattern } from './pattern'
import { assemble, type Steps } from './program'

const CAPACITY = 500

const patterns = new Map<string, CompiledPattern>()
const loneMatchers = new WeakMap<CompiledPattern | Steps, Matcher>()
const combinedMatchers = new Map<string, Matcher>()
const creatingPatterns = new WeakMap<CompiledPattern, CompiledPattern>()
const ids = new WeakMap<object, number>()
let lastId = 0

/** What a caller may change about how text is read. */
export interface DialectOptions {
  readonly injectedConditions?: readonly Condition[]
  readonly shortcuts?: Partial<Shortcuts>
}

export function cachedPattern(
  text: string,
  options: DialectOptions,
): E.Either<PatternError, CompiledPattern> {
  const key = keyFor(text, options)
  const known = patterns.get(key)
  if (known?.source === text) return E.right(known)
  const compiled = compilePattern(text, dialectOf(options))
  if (E.isRight(compiled)) remember(patterns, key, compiled.right)
  return compiled
}

/** One matcher for the union of `included`, without the nodes that `excluded` match. */
export function cachedMatcher(
  included: readonly CompiledPattern[],
  excluded: readonly CompiledPattern[],
): Matcher {
  const lone = included.length === 1 && excluded.length === 0 ? included[0] : undefined
  const key = lone ? '' : `${included.map(idOf)}!${excluded.map(idOf)}`
  const known = lone ? loneMatchers.get(lone) : combinedMatchers.get(key)
  if (known) return known
  const matcher = new Matcher(assemble(included.map(stepsOf), excluded.map(stepsOf)))
  if (lone) loneMatchers.set(lone, matcher)
  else remember(combinedMatchers, key, matcher)
  return matcher
}

/** The pattern, with the plain keys that end it marked to be created where they are missing. */
export function creating(pattern: CompiledPattern): CompiledPattern {
  if (!creatingPatterns.has(pattern)) {
    creatingPatterns.set(pattern, {
      ...pattern,
      [SYNTAX]: { steps: markCreated(stepsOf(pattern)) },
    })
  }
  return creatingPatterns.get(pattern)!
}

/** The matcher for one part of a field path. */
export function matcherOfField(steps: Steps): Matcher {
  if (!loneMatchers.has(steps)) loneMatchers.set(steps, new Matcher(assemble([steps], [])))
  return loneMatchers.get(steps)!
}

/**
 * The cache key for a text and its options. A key with options starts with a dot. No valid pattern
 * does, so such a key never equals that of a pattern cached without options.
 */
function keyFor(text: string, { injectedConditions, shortcuts }: DialectOptions): string {
  if (!injectedConditions && !shortcuts) return text
  return `.${injectedConditions?.map(idOf)}${JSON.stringify(shortcuts)}${text}`
}

function dialectOf({ injectedConditions = [], shortcuts = {} }: DialectOptions): Dialect {
  const { singleStar = true, doubleStar = true, braketScope = true } = shortcuts
  const conditions = [...defaultConditions, ...injectedConditions]
  return {
    conditions: new Map(conditions.map((condition) => [condition.name, condition])),
    shortcuts: { singleStar, doubleStar, braketScope },
  }
}

function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId)
  return ids.get(object)!
}

function remember<Value>(cache: Map<string, Value>, key: string, value: Value): void {
  if (cache.size >= CAPACITY) cache.delete(cache.keys().next().value!)
  cache.set(key, value)
}
