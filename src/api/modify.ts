import { ModifyingEditor, type Modify } from '../edit/modifier'
import { bind } from '../engine/query'
import { argumentError } from '../errors'
import { edit } from '../landing/land'
import type { OptionsFor } from '../types/checked'
import type { Naming } from '../types/migrated'
import type { CheckedList, Modified, Modifier, Patterns, TextsOf } from '../types/modified'
import type { Options } from '../types/options'
import { compileForReading, matcherFor } from './compile'
import { settingsOf } from './options'

/**
 * Replaces each match with what `fn` gives for it, children first. A list of patterns is their union.
 *
 * @example
 * modify({ users: [{ name: 'ada' }] }, 'users.*.name', (name) => name.toUpperCase())
 */
export function modify<
  Data,
  const Given extends Patterns,
  Result,
  Name extends string = never,
  const Params extends object = object,
  Keys extends keyof Options = never,
>(
  data: Data,
  patterns: CheckedList<Data, Given, Name>,
  fn: Modifier<Data, TextsOf<Given>, Result>,
  options?: OptionsFor<Data, TextsOf<Given>, Name, Params> & Naming<Keys>,
): Modified<Data, Given, Result, Name, Keys> {
  const settings = settingsOf(options)
  const compiled = compileForReading(patterns, settings)
  if (typeof fn !== 'function')
    throw argumentError('modify needs a function of the value and the key')
  const query = bind(matcherFor(compiled, settings), settings.params)
  return edit(data, {
    passes: [{ query, handlers: compiled.map((pattern) => ({ pattern })) }],
    settings,
    editorFor: (handlers, ledger) => new ModifyingEditor(handlers, ledger, fn as Modify),
  }) as never
}
