import { isRegExp } from '../data/kind'
import { bind } from '../engine/query'
import { atCaller } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import type { Pattern } from '../language/compiler/pattern'
import { REDACTED } from '../redaction/censor'
import { redacting } from '../redaction/redact'
import { scrubbers } from '../redaction/scrub'
import type { Redactor, RedactorOptions } from '../types/redactor'
import { aBoolean, checkOptions, oneOf } from './check-options'
import { asList, callOf, compileForReading, compileOrThrow, matcherFor } from './compile'
import { DEFAULTS, REQUIREMENTS } from './options'

const STRING_OR_BACKTICKS = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[\s*`([^`]*)`\s*]/g

/**
 * Gives a function that makes any value safe to log. It sees errors, headers, URLs and `toJSON` as a
 * printer would, censors what the patterns match, and returns plain data. No data makes it throw.
 *
 * @example
 * const redact = redactor([...commonSecrets, 'user.email'])
 * console.log(redact(error))
 */
export function redactor(
  patterns: string | Pattern | readonly (string | Pattern)[],
  options?: RedactorOptions,
): Redactor {
  return atCaller(redactor, () => redactorFor(patterns, options))
}

function redactorFor(patterns: unknown, options: RedactorOptions | undefined): Redactor {
  const settings = checkOptions(
    options,
    {
      ...REQUIREMENTS,
      mustMatch: oneOf(false),
      censor: ['any value', () => true],
      remove: aBoolean,
      inText: aBoolean,
      scrub: ['a regular expression or a list of them', (value) => asList(value).every(isRegExp)],
    },
    {
      ...DEFAULTS,
      censor: REDACTED,
      remove: false,
      inText: true,
      scrub: [] as RegExp | RegExp[],
      maxDepth: 100,
      maxVisits: 1_000_000,
    },
  )
  const compiled = compileForReading(asList(patterns).map(withoutBackticks), settings)
  printDoubts(callOf(compiled, settings))
  const scrub = scrubbers(settings.scrub)
  // `scrub` must see every string. This pattern matches nothing, but makes the walk go everywhere.
  if (scrub.length > 0) compiled.push(compileOrThrow('**.(/(?!)/)', DEFAULTS))
  const query = bind(matcherFor(compiled, settings), settings.params)
  return redacting(query, { ...settings, scrub }) as Redactor
}

/**
 * Rewrites [`a`] as ["a"], because pino's paths may quote a key with backticks. Only `redactor`
 * does this. In every other function, backticks are part of the key.
 */
function withoutBackticks(pattern: unknown): unknown {
  if (typeof pattern !== 'string') return pattern
  return pattern.replace(STRING_OR_BACKTICKS, (text, key?: string) =>
    key === undefined ? text : `[${JSON.stringify(key)}]`,
  )
}
