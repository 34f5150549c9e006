import type { Handler } from '../editing/record/editor'
import { runEdit } from '../editing/run'
import { bind } from '../engine/query'
import { argumentError, atCaller } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import type { InferOnly, OptionsFor } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { CheckedList, Modified, Modifier, Patterns, TextsOf } from '../types/modified'
import { callOf, compileForReading, matcherFor } from './compile'
import { settingsOf } from './options'

/**
 * Replaces each match with what `fn` gives for it, children first. A list of patterns is their
 * union.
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
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsOf<Given>, Keys, This>,
  data: Data,
  patterns: CheckedList<Data, Given, Name>,
  fn: Modifier<Data, TextsOf<Given>, Result>,
  options?: (OptionsFor<Data, TextsOf<Given>, Name, Params> & Naming<Keys>) | InferOnly<This>,
): Modified<Data, Given, Result, Name, Keys> {
  return atCaller(modify, () => modifier(patterns, fn, options)(data)) as never
}

/** Checks the arguments of `modify`, and gives a function of the data. */
export function modifier(
  patterns: unknown,
  fn: unknown,
  options: unknown,
): (data: unknown) => unknown {
  const settings = settingsOf(options)
  const compiled = compileForReading(patterns, settings)
  if (typeof fn !== 'function')
    throw argumentError('modify needs a function of the value and the key')
  printDoubts(callOf(compiled, settings))
  const query = bind(matcherFor(compiled, settings), settings.params)
  return (data) => {
    const call = modifying(fn as Modify)
    const handlers = compiled.map((pattern) => ({
      pattern,
      act: undefined,
      call,
      name: undefined,
    }))
    return runEdit(data, [{ query, handlers }], settings)
  }
}

type Modify = (value: unknown, key: unknown) => unknown

function modifying(fn: Modify): Handler['call'] {
  let lastMatch = 0
  return (node, editor) => {
    // A node that several patterns match is modified once.
    if (node.matchNumber === lastMatch) return
    lastMatch = node.matchNumber
    const shown = node.shown
    const value = fn(shown, node.key)
    if (typeof value !== 'object' || value !== shown) node.setValue(editor.accept(node, value))
  }
}
