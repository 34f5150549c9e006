import { runEdit } from '../editing/run'
import { argumentError, atCaller } from '../errors'
import { SYNTAX, type CompiledPattern } from '../language/compiler/pattern'
import type { Options } from '../types/check/options'
import type { LooseCallbacks, TraversePatterns } from '../types/traverse-in'
import { asList, compileOrThrow } from './compile'
import { settingsOf } from './options'
import { passesFor } from './rules'

const PATTERN_TOOLS = Object.freeze({ setCondName: (name: string) => name })

/**
 * `transform` with km-traversal's signature: one callback for each pattern, or one for all.
 *
 * @example
 * traverseIn(data, {}, ['users.(*).name'], [({ value, setValue }) => setValue(value.trim())])
 */
export function traverseIn<Data, Name extends string = never>(
  data: Data,
  options: Options<Name> | undefined,
  patterns: TraversePatterns<NoInfer<Name>>,
  callbacks?: LooseCallbacks,
): Data {
  return atCaller(traverseIn, () => {
    const settings = settingsOf(options)
    const compiled = asList(patterns).map((pattern, index) =>
      compileOrThrow(textOf(pattern), settings, index),
    )
    const assigned = assignCallbacks(compiled, callbacks === undefined ? [] : asList(callbacks))
    const rules = compiled.map((pattern, index) => [pattern, assigned[index]])
    return runEdit(data, passesFor(rules, settings), settings) as Data
  })
}

function textOf(pattern: unknown): unknown {
  const built: unknown = typeof pattern === 'function' ? pattern(PATTERN_TOOLS) : pattern
  const isStepList = Array.isArray(built) && built.every((step) => typeof step === 'string')
  return isStepList ? built.join('.') : built
}

function assignCallbacks(patterns: readonly CompiledPattern[], callbacks: unknown[]): unknown[] {
  if (callbacks.length === patterns.length) return callbacks
  if (callbacks.length === 1) return patterns.map(() => callbacks[0])
  const hasAction = patterns.map((pattern) => pattern[SYNTAX].action !== undefined)
  if (callbacks.length === hasAction.filter((has) => !has).length) {
    return hasAction.map((has) => (has ? undefined : callbacks.shift()))
  }
  throw argumentError(
    `Got ${callbacks.length} callbacks for ${patterns.length} patterns: ` +
      'give one for each pattern, or one for all',
  )
}
