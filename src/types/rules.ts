import type { Pattern } from '../compiler/pattern'
import type { CheckedOptions, CheckedPattern, Faults, InferOnly, ParamFaults } from './checked'
import type { AnyData } from './data'
import type { Match } from './match'
import type { Offers } from './offers'
import type { DeclaredAt, Outcome, ParentAt, ValueAt } from './value-at'
import type { OnceKnown, Verdict } from './verdict'

type Callback<Value, Declared = Value, Parent = unknown> = (
  match: Match<Value, Declared, Parent>,
) => unknown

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
  Name,
  Unknown = unknown,
> = [
  | Unless<
      KeyFaults<Data, Key, Name> | Faults<Data, Text, Name>,
      { readonly [Index in keyof Texts]: CheckedRule<Data, Texts[Index], Name, Unknown> }
    >
  | Unless<
      ItemFaults<Data, Texts[number], Name> | Faults<Data, Text, Name>,
      RulesByKey<Data, Key, Name, Unknown>
    >
  | Unless<
      KeyFaults<Data, Key, Name> | ItemFaults<Data, Texts[number], Name>,
      CheckedPattern<Data, Text, Name>
    >,
][0]

/** A form of rules is left out if another has a fault, so that the error speaks of that alone. */
type Unless<Fault, Form> = [Fault] extends [never] ? Form : never

/** A list and a string have keys too, which are no patterns. */
type KeyFaults<Data, Key extends RuleKey, Name> = 'length' extends Key
  ? never
  : Faults<Data, `${Key}`, Name>
type ItemFaults<Data, Item, Name> = Item extends unknown ? Faults<Data, TextOf<Item>, Name> : never

/** The options of a function that takes such rules, and needs all their parameters. */
export type RuleOptions<
  Data,
  Key extends RuleKey,
  Texts extends RuleTexts,
  Text,
  Name extends string,
  Params,
> = CheckedOptions<
  Name,
  Params,
  | ParamFaults<Data, Key, Name, Params>
  | ItemParamFaults<Data, Texts[number], Name, Params>
  | ParamFaults<Data, Text, Name, Params>
>

type ItemParamFaults<Data, Item, Name, Params> = Item extends unknown
  ? ParamFaults<Data, TextOf<Item>, Name, Params>
  : never

type RulesByKey<Data, Key extends RuleKey, Name, Unknown> = string extends Key
  ? { readonly [computed: string]: CallbackFor<Data, string, Unknown> }
  : | { readonly [Each in Key]: CheckedCallback<Data, `${Each}`, Name, Unknown> }
    | OfferedKeys<Data, `${Key}`>

/** Fits no value; only puts the next keys in the editor's list. */
type OfferedKeys<Data, Text extends string> = {
  readonly [Offer in Offers<Data, Text>]?: never
} & Pattern<never>

type CheckedRule<Data, Item, Name, Unknown> = [
  | InferOnly<
      Item,
      Item | Pattern<Item & string> | readonly [Item | Pattern<Item & string>, unknown]
    >
  | CheckedPattern<Data, TextOf<Item>, Name>
  | readonly [CheckedPattern<Data, TextOf<Item>, Name>, CallbackFor<Data, TextOf<Item>, Unknown>],
][0]

export type TextOf<Item> = Item extends string
  ? Item
  : Item extends Pattern<infer Source>
    ? Source
    : Item extends readonly [infer First, unknown]
      ? TextOf<First>
      : string

/** In an object of rules the key cannot be refused, so its callback is. */
type CheckedCallback<Data, Text extends string, Name, Unknown> = Verdict<
  Faults<Data, Text, Name>,
  CallbackFor<Data, Text, Unknown>,
  Callback<AnyData, AnyData, AnyData> & Faults<Data, Text, Name>,
  Callback<AnyData, AnyData, AnyData>
>

/** Where nothing can be checked, and for the root's missing key, any annotated callback will do. */
type CallbackFor<Data, Text extends string, Unknown> = OnceKnown<
  Outcome<Data, Text>['missing'],
  unknown extends ValueAt<Data, Text>
    ? | Callback<
          ValueAt<Data, Text> | Unknown,
          ValueAt<Data, Text> | Unknown,
          ParentAt<Data, Text> | Unknown
        >
      | CallableFunction
    : [ValueAt<Data, Text>] extends [never]
      ? Callback<AnyData, AnyData, AnyData>
      : | Callback<ValueAt<Data, Text>, DeclaredAt<Data, Text>, ParentAt<Data, Text>>
        | (Text extends `root${string}`
            ? undefined extends ParentAt<Data, Text>
              ? CallableFunction
              : never
            : never),
  Callback<AnyData, AnyData, AnyData>
>

/** What `transformer` returns. The index that `map` passes as a second argument is ignored. */
export type Transformer<Data> = unknown extends Data
  ? <Given>(data: Given, params?: object | number) => Given
  : (data: Data, params?: object | number) => Data
