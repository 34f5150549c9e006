import type * as E from 'fp-ts/Either'
import { modifier } from '../api/modify'
import { mover } from '../api/move-to'
import { ruleRunner, tryTransform as tryOn } from '../api/transform'
import type { TraversalError } from '../errors'
import { atCaller, onBehalfOf, type Entry } from '../errors'
import type { InferOnly, OptionsFor } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { CheckedMigration, MigrationOptions, MigrationResult } from '../types/migrated'
import type { CheckedList, Modifier, Patterns, TextsOf } from '../types/modified'
import type { CheckedDestination, CheckedSource, MoveOptions } from '../types/move-to'
import type {
  CheckedRules,
  Returned,
  RuleKey,
  RuleOptions,
  RuleTexts,
  TextsIn,
} from '../types/rules'
import type { Assumed, Keeping, ModifyStep } from '../types/fp'
import type { Anything } from '../types/select/data'

/**
 * Makes the step that `maker` returns. `prepare` checks the arguments and compiles the patterns. A
 * step reads only its first argument, since `map` and `flow` pass other things after it.
 */
function stepOf(maker: Entry, prepare: () => (data: unknown) => unknown): never {
  const run = atCaller(maker, prepare)
  const step = (data: unknown): unknown => atCaller(step, () => run(data))
  return step as never
}

/**
 * Edits the nodes that the rules select.
 *
 * @example
 * pipe(state, transform('todos.*.done.toggle()'))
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
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?: (RuleOptions<Data, Key, Texts, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): Keeping<Data> {
  return stepOf(transform, () => ruleRunner(rules, options))
}

/**
 * `transform` with its errors as values. A bad pattern too is a `Left`, when the step runs.
 *
 * @example
 * pipe(stored, tryTransform(rules), E.getOrElse(() => defaults))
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
  rules: CheckedRules<Data, Key, Texts, Text, Name, unknown, true>,
  options?: (RuleOptions<Data, Key, Texts, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): (data: Data) => E.Either<TraversalError, Data> {
  const step = (data: Data): E.Either<TraversalError, Data> =>
    onBehalfOf(step, () => tryOn(data, rules as never, options as never))
  return step
}

/**
 * `transform`, with a type that follows the rules.
 *
 * @example
 * const v2: V2 = pipe(v1, migrate(['users.*._id.setKey(id)']))
 */
export function migrate<
  Data,
  const Given,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsOf<Given>, Keys, This>,
  rules: CheckedMigration<Data, Given, Params, Name>,
  options?: MigrationOptions<Data, Given, Name, Params, Keys> | InferOnly<This>,
): Anything extends Data
  ? <Later>(data: Later) => Returned<MigrationResult<Later, Given, Params, Name, Keys>>
  : (data: Data) => Returned<MigrationResult<Data, Given, Params, Name, Keys>> {
  return stepOf(migrate, () => ruleRunner(rules, options))
}

/**
 * Replaces each match with what `fn` gives for it.
 *
 * @example
 * pipe(v2, modify('todos.*.created', (text) => new Date(text)))
 */
export function modify<
  Data,
  const Given extends Patterns,
  Result,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
  Value = unknown,
>(
  this: ParamsGiven<TextsOf<Given>, Keys, This>,
  patterns: CheckedList<Data, Given, Name>,
  fn:
    | Modifier<Data, TextsOf<Given>, Result, Assumed<Data, Given, Value>>
    | InferOnly<Value, (value: Value, key: never) => unknown>,
  options?: (OptionsFor<Data, TextsOf<Given>, Name, Params> & Naming<Keys>) | InferOnly<This>,
): ModifyStep<Data, Given, Result, Name, Keys, Assumed<Data, Given, Value>> {
  return stepOf(modify, () => modifier(patterns, fn, options))
}

/**
 * Moves the array items that `from` selects into the array that `to` selects.
 *
 * @example
 * pipe(board, moveTo('todo.({done: true})', 'archive', { at: 0 }))
 */
export function moveTo<
  Data,
  From extends string = string,
  To extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
  Given = never,
>(
  this: ParamsGiven<From | To, Keys, This>,
  from: CheckedSource<Data, From, Name>,
  to: CheckedDestination<Data, NoInfer<From>, To, Name, NoInfer<Given>>,
  options?:
    | (MoveOptions<Data, From | To, Name, Params> & Naming<Keys>)
    | InferOnly<This>
    | InferOnly<Given>,
): Keeping<Data> {
  return stepOf(moveTo, () => mover(from, to, options))
}
