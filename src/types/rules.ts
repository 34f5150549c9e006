import type { Pattern } from '../compiler/pattern'
import type { CheckedPattern, InferOnly, NoSuchKey, Verdict } from './checked'
import type { AnyData } from './data'
import type { Match } from './match'
import type { MissingKey, ValueAt } from './value-at'

type Callback<Value> = (match: Match<Value>) => unknown

/** As a method it takes a callback for any narrower value, which is all that can be checked. */
type UncheckedCallback<Value> = { call(match: Match<Value>): unknown }['call']

/**
 * One item in a list of rules: a pattern that ends in an action, or a pattern and its callback.
 *
 * @example
 * const rule: Rule<string> = ['**.name', ({ value, setValue }) => setValue(value.trim())]
 */
export type Rule<Value = unknown> =
  string | Pattern | readonly [string | Pattern, UncheckedCallback<Value>]

/**
 * Rules in any of their forms, for when the patterns are not known to the compiler.
 *
 * @example
 * const migration: Rules = JSON.parse('["**._id.setKey(id)"]')
 * transform(stored, migration)
 */
export type Rules<Value = unknown> =
  | string
  | Pattern
  | readonly Rule<Value>[]
  | { readonly [pattern: string]: UncheckedCallback<Value> }

export type RuleKey = string | number
export type RuleTexts = readonly unknown[]

/** Rules whose callbacks are typed from their own patterns. `Unknown` is the value when it cannot be. */
export type CheckedRules<
  Data,
  Key extends RuleKey,
  Texts extends RuleTexts,
  Text extends string,
  Unknown = unknown,
> =
  | { readonly [Each in Key]: CallbackFor<Data, `${Each}`, Unknown> }
  | { readonly [Index in keyof Texts]: CheckedRule<Data, Texts[Index], Unknown> }
  | CheckedPattern<Data, Text>

type CheckedRule<Data, Text, Unknown> =
  | InferOnly<
      Text,
      Text | Pattern<Text & string> | readonly [Text | Pattern<Text & string>, unknown]
    >
  | CheckedPattern<Data, TextOf<Text>>
  | readonly [CheckedPattern<Data, TextOf<Text>>, CallbackFor<Data, TextOf<Text>, Unknown>]

type TextOf<Text> = Text extends string
  ? Text
  : Text extends Pattern<infer Source>
    ? Source
    : string

type CallbackFor<Data, Text extends string, Unknown> = Verdict<
  MissingKey<Data, Text>,
  unknown extends ValueAt<Data, Text>
    ? UncheckedCallback<ValueAt<Data, Text> | Unknown>
    : Callback<ValueAt<Data, Text>>,
  Callback<AnyData> & NoSuchKey<MissingKey<Data, Text>>,
  Callback<AnyData>
>

/** What `transformer` returns. The index that `map` passes as a second argument is ignored. */
export type Transformer<Data> = unknown extends Data
  ? <Given>(data: Given, params?: object | number) => Given
  : (data: Data, params?: object | number) => Data
