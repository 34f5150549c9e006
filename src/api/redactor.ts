import type { Pattern } from '../compiler/pattern'
import { bind } from '../engine/query'
import { aBoolean, checkOptions, oneOf } from '../options/check'
import { REDACTED, redacting } from '../redaction/redact'
import type { Redactor, RedactorOptions } from '../types/redactor'
import { asList, compileForReading, matcherFor } from './compile'
import { DEFAULTS, REQUIREMENTS } from './options'

const STRING_OR_BACKTICKS = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[\s*`([^`]*)`\s*]/g

/**
 * Gives a function that makes any value safe to log. It sees errors, headers, URLs and `toJSON` as a
 * printer would, censors what the patterns match, and returns plain data. No data makes it throw.
 *
 * @example
 * const redact = redactor(['req.headers.authorization', '**.(/password|token/i)'])
 * console.log(redact(error))
 */
export function redactor(
  patterns: string | Pattern | readonly (string | Pattern)[],
  options?: RedactorOptions,
): Redactor {
  const settings = checkOptions(
    options,
    {
      ...REQUIREMENTS,
      mustMatch: oneOf(false),
      censor: ['any value', () => true],
      remove: aBoolean,
    },
    { ...DEFAULTS, censor: REDACTED, remove: false, maxDepth: 100, maxVisits: 1_000_000 },
  )
  const compiled = compileForReading(asList(patterns).map(withoutBackticks), settings)
  return redacting(bind(matcherFor(compiled, settings), settings.params), settings) as Redactor
}

/** pino quotes keys with backticks too. In other functions they have always been part of the key. */
function withoutBackticks(pattern: unknown): unknown {
  if (typeof pattern !== 'string') return pattern
  return pattern.replace(STRING_OR_BACKTICKS, (text, key?: string) =>
    key === undefined ? text : `[${JSON.stringify(key)}]`,
  )
}
