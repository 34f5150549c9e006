import { Modifier, type Modify } from '../edit/modifier'
import { bind } from '../engine/query'
import { argumentError } from '../errors'
import { edit } from '../landing/land'
import type { Options } from '../types/options'
import { compileForReading, matcherFor } from './compile'
import { settingsOf } from './options'

/**
 * Replaces each match with what `fn` gives for it, children first. A list of patterns is their union.
 *
 * @example
 * modify({ users: [{ name: 'ada' }] }, 'users.*.name', (name) => name.toUpperCase())
 */
export function modify(data: unknown, patterns: unknown, fn: unknown, options?: Options): unknown {
  const settings = settingsOf(options)
  const compiled = compileForReading(patterns, settings)
  if (typeof fn !== 'function')
    throw argumentError('modify needs a function of the value and the key')
  const query = bind(matcherFor(compiled, settings), settings.params)
  return edit(data, {
    passes: [{ query, handlers: compiled.map((pattern) => ({ pattern })) }],
    settings,
    editorFor: (handlers, ledger) => new Modifier(handlers, ledger, fn as Modify),
  })
}
