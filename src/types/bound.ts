// The functions that check their patterns, as an adapter has them: with custom conditions in play.

import type * as E from 'fp-ts/Either'
import type * as O from 'fp-ts/Option'
import type { Patch } from 'immer'
import type { TraversalError } from '../errors'
import type { CheckedPatterns, OptionsFor } from './check/checked'
import type { AnyData, Picked } from './select/data'
import type { SelectedMatch } from './match'
import type { CheckedMigration, MigrationOptions, MigrationResult, Naming } from './migrated'
import type { CheckedList, Modified, Modifier, Patterns, TextsOf } from './modified'
import type { CheckedDestination, CheckedSource, MoveOptions } from './move-to'
import type { AsyncOptions, Options } from './options'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, Transformer } from './rules'
import type { ParentAt, ValueAt } from './select/value-at'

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
>(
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
  options?: RuleOptions<Data, Key, Texts, Text, string, Params> & More,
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
>(
  data: Data,
  patterns: CheckedPatterns<Data, Text, string>,
  options?: OptionsFor<Data, Text, string, Params>,
) => Found<Data, Text>[Kind]

export interface Bound {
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
    Keys extends keyof Options = never,
  >(
    data: Data,
    patterns: CheckedList<Data, Given, string>,
    fn: Modifier<Data, TextsOf<Given>, Result>,
    options?: OptionsFor<Data, TextsOf<Given>, string, Params> & Naming<Keys>,
  ) => Modified<Data, Given, Result, string, Keys>
  moveTo: <
    Data,
    From extends string = string,
    To extends string = string,
    const Params extends object = object,
  >(
    data: Data,
    from: CheckedSource<Data, From, string>,
    to: CheckedDestination<Data, NoInfer<From>, To, string>,
    options?: MoveOptions<Data, From | To, string, Params>,
  ) => Data
  migrate: <
    Data,
    const Given,
    const Params extends object = object,
    Keys extends keyof Options = never,
  >(
    data: Data,
    rules: CheckedMigration<Data, Given, Params, string>,
    options?: MigrationOptions<Data, Given, string, Params, Keys>,
  ) => MigrationResult<Data, Given, Params, string, Keys>
}
