import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { hasFields } from '../data/kind'
import type { Handler, Pass } from '../editing/record/editor'
import { runEdit } from '../editing/run'
import { atCaller, delivered, isOwnError, traversalError, TraversalError } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import type { InferOnly, OptionsNaming } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type {
  CheckedRules,
  RuleKey,
  RuleOptions,
  RuleTexts,
  TextsIn,
  Transformer,
} from '../types/rules'
import type { AnyData } from '../types/select/data'
import { settingsOf } from './options'
import { bindStages, passesFor, planOf } from './rules'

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
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsIn<Key, Texts, Text>, Keys, This>,
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?: (RuleOptions<Data, Key, Texts, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): Data {
  return atCaller(transform, () => applyRules(data, rules, options)) as Data
}

/** The body of `transform` and `migrate`, which differ only in their types. */
export function applyRules(data: unknown, rules: unknown, options: unknown): unknown {
  const settings = settingsOf(options)
  return runEdit(data, passesFor(rules, settings), settings)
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
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsIn<Key, Texts, Text>, Keys, This>,
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name, unknown, true>,
  options?: (RuleOptions<Data, Key, Texts, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): E.Either<TraversalError, Data> {
  return atCaller(tryTransform, (entry) =>
    pipe(
      tryRules(data, rules, options),
      E.mapLeft((error) => delivered(error, entry)),
    ),
  ) as E.Either<TraversalError, Data>
}

export function tryRules(
  data: unknown,
  rules: unknown,
  options: unknown,
  toPasses = passesFor,
): E.Either<TraversalError, unknown> {
  return E.tryCatch(
    () => {
      const settings = settingsOf(options)
      return runEdit(data, toPasses(rules, settings).map(catchingCallbacks), settings)
    },
    (cause) =>
      cause instanceof TraversalError
        ? cause
        : traversalError('callback', 'Reading the data threw an exception', { cause }),
  )
}

/**
 * Turns the exception of a callback, or of a function given to `apply`, into an error with code
 * `callback`.
 */
function catchingCallbacks({ query, handlers }: Pass): Pass {
  const catching = (run: Handler['call']): Handler['call'] =>
    run &&
    ((node, editor) => {
      try {
        return run(node, editor)
      } catch (cause) {
        if (isOwnError(cause)) throw cause
        throw traversalError('callback', 'A callback threw an exception', {
          path: node.path,
          cause,
        })
      }
    })
  return {
    query,
    handlers: handlers.map((handler) => ({
      ...handler,
      act: catching(handler.act),
      call: catching(handler.call),
    })),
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
  const run = atCaller(transformer, () => ruleRunner(rules, options))
  const apply = (data: unknown, params?: unknown): unknown =>
    atCaller(apply, () => run(data, params))
  return apply as Transformer<Data>
}

/**
 * Compiles rules, and gives a function that runs them on data, with more parameters if it has any.
 */
export function ruleRunner(
  rules: unknown,
  options: unknown,
): (data: unknown, params?: unknown) => unknown {
  const shared = settingsOf(options)
  const { stages, patterns } = planOf(rules, shared)
  printDoubts({ patterns, params: undefined }, false)
  return (data, params) => {
    // `map` passes an index as the second argument, which is ignored.
    const settings = hasFields(params)
      ? { ...shared, params: { ...shared.params, ...params } }
      : shared
    printDoubts({ patterns, params: settings.params })
    return runEdit(data, bindStages(stages, settings), settings)
  }
}
