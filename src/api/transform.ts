import * as E from 'fp-ts/Either'
import { hasFields } from '../data/kind'
import type { Handler, Pass } from '../editing/record/editor'
import { TraversalError } from '../errors'
import { runEdit } from '../editing/run'
import type { OptionsNaming } from '../types/check/checked'
import type { AnyData } from '../types/select/data'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, Transformer } from '../types/rules'
import { settingsOf } from './options'
import { bindStages, compileRules, passesFor } from './rules'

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
  const settings = settingsOf(options)
  return runEdit(data, passesFor(rules, settings), settings) as Data
}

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
  rules: CheckedRules<Data, Key, Texts, Text, Name, unknown, true>,
  options?: RuleOptions<Data, Key, Texts, Text, Name, Params>,
): E.Either<TraversalError, Data> {
  return E.tryCatch(
    () => {
      const settings = settingsOf(options)
      return runEdit(data, passesFor(rules, settings).map(catchingCallbacks), settings) as Data
    },
    (cause) =>
      cause instanceof TraversalError
        ? cause
        : new TraversalError('callback', 'Reading the data threw an exception', { cause }),
  )
}

/** Turns a callback's exception into an error with code `callback`. */
function catchingCallbacks({ query, handlers }: Pass): Pass {
  const catching = (handler: Handler): Handler => ({
    ...handler,
    call(node, editor) {
      try {
        return handler.call!(node, editor)
      } catch (cause) {
        if (cause && cause === node.recorder.failure) throw cause
        const details = { path: node.path, cause }
        throw new TraversalError('callback', 'A callback threw an exception', details)
      }
    },
  })
  return {
    query,
    handlers: handlers.map((handler) => (handler.call ? catching(handler) : handler)),
  }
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
    return runEdit(data, bindStages(stages, settings), settings)
  }
  return run as Transformer<Data>
}
