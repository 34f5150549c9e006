import * as E from 'fp-ts/Either'
import { hasFields } from '../data/kind'
import { Editor } from '../edit/editor'
import { TraversalError } from '../errors'
import { edit, type Job } from '../landing/land'
import type { OptionsNaming } from '../types/checked'
import type { AnyData } from '../types/data'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, Transformer } from '../types/rules'
import { settingsOf } from './options'
import { applyRules, bindStages, compileRules, plainEditor } from './rules'

/**
 * Edits the nodes that the rules select, and returns a new value that shares all the rest. Returns
 * `data` itself when nothing changed. Given an Immer draft, edits and returns that draft.
 *
 * @example
 * transform(state, { 'users.*.email': ({ value, setValue }) => setValue(value.toLowerCase()) })
 * transform(payload, ['**._id.setKey("id")', '**.password.remove()'])
 */
export function transform<
  Data,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
>(
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?: RuleOptions<Data, Key, Texts, Text, Name, Params>,
): Data {
  return applyRules(data, rules, { settings: settingsOf(options), editorFor: plainEditor }) as Data
}

const wrappingEditor: Job['editorFor'] = (handlers, ledger) => new Editor(handlers, ledger, true)

/**
 * `transform` with its errors as values. A callback's exception becomes code `callback`.
 *
 * @example
 * const result = tryTransform(stored, migration)
 * if (result._tag === 'Left') console.error(result.left.code, result.left.path)
 */
export function tryTransform<
  Data,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
>(
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?: RuleOptions<Data, Key, Texts, Text, Name, Params>,
): E.Either<TraversalError, Data> {
  return E.tryCatch(
    () =>
      applyRules(data, rules, { settings: settingsOf(options), editorFor: wrappingEditor }) as Data,
    (cause) =>
      cause instanceof TraversalError
        ? cause
        : new TraversalError('callback', 'Reading the data threw an exception', { cause }),
  )
}

/**
 * Compiles rules once, into a function that fits `pipe`, `map` and `setState`. Its second argument
 * adds to the `params` option.
 *
 * @example
 * const complete = transformer('todos.({id: $id}).done.setValue(true)')
 * complete(state, { id: 7 })
 */
export function transformer<
  Data = AnyData,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  Name extends string = never,
>(
  rules: CheckedRules<Data, Key, Texts, Text, Name, AnyData>,
  options?: OptionsNaming<Name>,
): Transformer<Data> {
  const shared = settingsOf(options)
  const stages = compileRules(rules, shared)
  const run = (data: unknown, params?: unknown): unknown => {
    // `map` passes an index here.
    const settings = hasFields(params)
      ? { ...shared, params: { ...shared.params, ...params } }
      : shared
    return edit(data, { passes: bindStages(stages, settings), settings, editorFor: plainEditor })
  }
  return run as Transformer<Data>
}
