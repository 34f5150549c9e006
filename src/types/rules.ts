import type { Pattern } from '../compiler/pattern'
import type { CheckedPattern, InferOnly, NoSuchKey, Offers } from './checked'
import type { AnyData } from './data'
import type { Match } from './match'
import type { MissingKey, ValueAt } from './value-at'
import type { Verdict } from './verdict'

type Callback<Value> = (match: Match<Value>) => unknown

/** Types a callback that has no annotation, and takes one that has any: nothing can be checked. */
type UncheckedCallback<Value> = Callback<Value> | CallableFunction

/**
 * One item in a list of rules: a pattern that ends in an action, or a pattern and its callback.
 *
 * @example
 * const rule: Rule<string> = ['**.name', ({ value, setValue }) => setValue(value.trim())]
 */
export type Rule<Value = unknown> = string | Pattern | readonly [string | Pattern, Callback<Value>]

/**
 * Rules in any of their forms, for when the patterns are not known to the compiler.
 *
 * @example
 * const migration: Rules = JSON.parse('["**._id.setKey(id)"]')
 * transform(stored, migration)
 */
export type Rules<Value = unknown> =
  string | Pattern | readonly Rule<Value>[] | { readonly [pattern: string]: Callback<Value> }

export type RuleKey = string | number
export type RuleTexts = readonly unknown[]

/** Rules whose callbacks are typed from their own patterns. `Unknown` is the value when it cannot be. */
export type CheckedRules<
  Data,
  Key extends RuleKey,
  Texts extends RuleTexts,
  Text extends string,
  Unknown = unknown,
> = [
  | RulesByKey<Data, Key, Unknown>
  | { readonly [Index in keyof Texts]: CheckedRule<Data, Texts[Index], Unknown> }
  | CheckedPattern<Data, Text>,
][0]

type RulesByKey<Data, Key extends RuleKey, Unknown> = string extends Key
  ? { readonly [computed: string]: CallbackFor<Data, string, Unknown> }
  : { readonly [Each in Key]: CallbackFor<Data, `${Each}`, Unknown> } | OfferedKeys<Data, `${Key}`>

/** Fits no value; only puts the next keys in the editor's list. */
type OfferedKeys<Data, Text extends string> = {
  readonly [Offer in Offers<Data, Text>]?: never
} & Pattern<never>

type CheckedRule<Data, Item, Unknown> = [
  | InferOnly<
      Item,
      Item | Pattern<Item & string> | readonly [Item | Pattern<Item & string>, unknown]
    >
  | CheckedPattern<Data, TextOf<Item>>
  | readonly [CheckedPattern<Data, TextOf<Item>>, CallbackFor<Data, TextOf<Item>, Unknown>],
][0]

type TextOf<Item> = Item extends string
  ? Item
  : Item extends Pattern<infer Source>
    ? Source
    : Item extends readonly [infer First, unknown]
      ? TextOf<First>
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
