// The functions that check their patterns, as an adapter has them: with custom conditions in play.

import type * as E from 'fp-ts/Either'
import type * as O from 'fp-ts/Option'
import type { Patch } from 'immer'
import type { TraversalError } from '../errors'
import type { CheckedPatterns, InferOnly, OptionsFor } from './check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from './check/no-options'
import type { AnyData } from './select/data'
import type { Picked } from './picked'
import type { SelectedMatch } from './match'
import type { CheckedMigration, MigrationOptions, MigrationResult } from './migrated'
import type { CheckedList, Modified, Modifier, Patterns, TextsOf } from './modified'
import type { CheckedDestination, CheckedSource, MoveOptions } from './move-to'
import type { AsyncOptions, Options } from './check/options'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, TextsIn, Transformer } from './rules'
import type { ParentAt, ValueAt } from './select/value-at'
import type { LooseCallbacks, TraversePatterns } from './traverse-in'

interface Edited<Data> {
  transform: Data
  transformAsync: Promise<Data>
  tryTransform: E.Either<TraversalError, Data>
  transformWithPatches: [next: Data, patches: Patch[], inversePatches: Patch[]]
}

type Editing<Kind extends keyof Edited<unknown>, More = unknown> = <
  Data,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsIn<Key, Texts, Text>, Keys, This>,
  data: Data,
  rules: CheckedRules<
    Data,
    Key,
    Texts,
    Text,
    string,
    unknown,
    Kind extends 'tryTransform' ? true : false
  >,
  options?:
    (RuleOptions<Data, Key, Texts, Text, string, Params> & More & Naming<Keys>) | InferOnly<This>,
) => Edited<Data>[Kind]

export interface Found<Data, Text extends string> {
  select: ValueAt<Data, Text>[]
  selectFirst: O.Option<ValueAt<Data, Text>>
  selectMatches: SelectedMatch<ValueAt<Data, Text>, ParentAt<Data, Text>>[]
  pick: Picked<Data>
}

type Reading<Kind extends keyof Found<unknown, string>> = <
  Data,
  Text extends string = string,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<Text, Keys, This>,
  data: Data,
  patterns: CheckedPatterns<Data, Text, string>,
  options?: (OptionsFor<Data, Text, string, Params> & Naming<Keys>) | InferOnly<This>,
) => Found<Data, Text>[Kind]

interface Signatures<Name extends string> {
  traverseIn: <Data>(
    data: Data,
    patterns: TraversePatterns<Name>,
    callbacks?: LooseCallbacks,
    options?: Options,
  ) => Data
  transform: Editing<'transform'>
  transformAsync: Editing<'transformAsync', AsyncOptions>
  tryTransform: Editing<'tryTransform'>
  transformWithPatches: Editing<'transformWithPatches'>
  select: Reading<'select'>
  selectFirst: Reading<'selectFirst'>
  selectMatches: Reading<'selectMatches'>
  pick: Reading<'pick'>
  transformer: <
    Data = AnyData,
    Key extends RuleKey = string,
    const Texts extends RuleTexts = RuleTexts,
    Text extends string = string,
  >(
    rules: CheckedRules<Data, Key, Texts, Text, string, AnyData>,
    options?: Options,
  ) => Transformer<Data>
  modify: <
    Data,
    const Given extends Patterns,
    Result,
    const Params extends object = object,
    Keys extends OptionName = NoOptions,
    This = never,
  >(
    this: ParamsGiven<TextsOf<Given>, Keys, This>,
    data: Data,
    patterns: CheckedList<Data, Given, string>,
    fn: Modifier<Data, TextsOf<Given>, Result>,
    options?: (OptionsFor<Data, TextsOf<Given>, string, Params> & Naming<Keys>) | InferOnly<This>,
  ) => Modified<Data, Given, Result, string, Keys>
  moveTo: <
    Data,
    From extends string = string,
    To extends string = string,
    const Params extends object = object,
    Keys extends OptionName = NoOptions,
    This = never,
    Given = never,
  >(
    this: ParamsGiven<From | To, Keys, This>,
    data: Data,
    from: CheckedSource<Data, From, string>,
    to: CheckedDestination<Data, NoInfer<From>, To, string, NoInfer<Given>>,
    options?:
      | (MoveOptions<Data, From | To, string, Params> & Naming<Keys>)
      | InferOnly<This>
      | InferOnly<Given>,
  ) => Data
  migrate: <
    Data,
    const Given,
    const Params extends object = object,
    Keys extends OptionName = NoOptions,
    This = never,
  >(
    this: ParamsGiven<TextsOf<Given>, Keys, This>,
    data: Data,
    rules: CheckedMigration<Data, Given, Params, string>,
    options?: MigrationOptions<Data, Given, string, Params, Keys> | InferOnly<This>,
  ) => MigrationResult<Data, Given, Params, string, Keys>
}

export type Bound<Name extends string> = {
  [Key in keyof Signatures<string>]: BoundFunction<Key, Name>
}

/**
 * One function of an adapter. It is exported for declaration files, which have to name it.
 *
 * @example
 * export const { select } = adapter().register([isEven]) // BoundFunction<'select', 'isEven'>
 */
export type BoundFunction<
  Key extends keyof Signatures<string>,
  Name extends string,
> = Signatures<Name>[Key] & KeepsName

/** Adds nothing. The compiler keeps the name of an alias for an intersection, but not for a member. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
interface KeepsName {}
