import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { describe } from '../data/describe'
import { isRegExp } from '../data/kind'
import { argumentError, atCaller, delivered, type PatternError } from '../errors'
import type { CallContext } from '../hints/doubts/call'
import { printDoubts } from '../hints/doubts/print'
import { cachedMatcher, cachedPattern } from '../language/compiler/cache'
import type { Matcher } from '../language/compiler/matcher'
import {
  isCompiled,
  isPattern,
  SYNTAX,
  type CompiledPattern,
  type Pattern,
} from '../language/compiler/pattern'
import type { Options } from '../types/check/options'
import { settingsOf, type Settings } from './options'

/**
 * Compiles pattern text. A fault in the text is a `Left`, never an exception.
 *
 * @example
 * const result = compile(textFromUser)
 * if (result._tag === 'Left') console.error(result.left.message)
 * else select(data, result.right)
 */
export function compile<Text extends string>(
  pattern: Text | Pattern<Text>,
  options?: Options,
): E.Either<PatternError, Pattern<Text>> {
  return atCaller(compile, (entry) => {
    const compiled = tryCompile(pattern, settingsOf(options))
    if (E.isRight(compiled)) printDoubts({ patterns: [compiled.right], params: undefined }, false)
    return pipe(
      compiled,
      E.mapLeft((error) => delivered(error, entry)),
    )
  }) as E.Either<PatternError, Pattern<Text>>
}

/** `index` is the pattern's place in a list, for an error. */
function tryCompile(
  pattern: unknown,
  settings: Settings,
  index?: number,
): E.Either<PatternError, CompiledPattern> {
  if (typeof pattern === 'string') return cachedPattern(pattern, settings)
  if (isCompiled(pattern)) return E.right(pattern)
  if (isPattern(pattern)) {
    throw argumentError(
      'This Pattern was compiled by another version of immer-traversal; pass its source instead',
    )
  }
  const place = index === undefined ? '' : ` at index ${index}`
  throw argumentError(
    `A pattern must be a string, but got ${describe([pattern])}${place}${mendFor(pattern)}`,
  )
}

/** The advice to end an error with, for a value that was given in place of a pattern. */
export function mendFor(given: unknown): string {
  if (given === null) return '. In YAML, an entry is null if it is empty or starts with #'
  if (isRegExp(given)) return `. For the keys that it finds at any depth, write '**.(${given})'`
  return '_tag' in Object(given) ? '. Pass the Right of compile, as in compile(text).right' : ''
}

export function compileOrThrow(
  pattern: unknown,
  settings: Settings,
  index?: number,
): CompiledPattern {
  const compiled = tryCompile(pattern, settings, index)
  if (E.isLeft(compiled)) throw compiled.left
  return compiled.right
}

/** For arguments that take one item or a list. */
export function asList(items: unknown): unknown[] {
  return Array.isArray(items) ? [...items] : [items]
}

/** One pattern or a list of them, none of which may end in an action. */
export function compileForReading(patterns: unknown, settings: Settings): CompiledPattern[] {
  return asList(patterns).map((pattern, index) => {
    const compiled = compileOrThrow(pattern, settings, Array.isArray(patterns) ? index : undefined)
    const { action } = compiled[SYNTAX]
    if (!action) return compiled
    throw argumentError(`The action ${action.name} has no place in a pattern that only selects`)
  })
}

export function exclusionsOf(settings: Settings): CompiledPattern[] {
  return settings.exclude === undefined ? [] : compileForReading(settings.exclude, settings)
}

/** A call as the doubts see it, with the patterns of the option `exclude`. */
export function callOf(patterns: readonly CompiledPattern[], settings: Settings): CallContext {
  const all = settings.exclude === undefined ? patterns : [...patterns, ...exclusionsOf(settings)]
  return { patterns: all, params: settings.params }
}

export function matcherFor(patterns: readonly CompiledPattern[], settings: Settings): Matcher {
  return cachedMatcher(patterns, exclusionsOf(settings))
}
