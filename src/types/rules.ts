import type { Pattern } from '../language/compiler/pattern'
import type {
  CheckedOptions,
  FaultOffers,
  CheckedPattern,
  Faults,
  InferOnly,
  ParamFaults,
  RuleFault,
} from './check/checked'
import type { AnyData, Anything } from './select/data'
import type { Match } from './match'
import type { OfferedInList, Offers } from './check/offers'
import type { DeclaredAt, Outcome, ParentAt, ValueAt } from './select/value-at'
import type { OnceKnown, Verdict } from './select/verdict'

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

/**
 * The `rules` argument in its three forms: a list (`Texts`), an object (`Key`) and one pattern (`Text`).
 * Each callback is typed from its own pattern, and gets the type `Unknown` where that says nothing.
 * `Tries` is `true` for `tryTransform`, which accepts a rule that cannot run, and returns the error.
 */
export type CheckedRules<
  Data,
  Key extends RuleKey,
  Texts extends RuleTexts,
  Text extends string,
  Name,
  Unknown = unknown,
  Tries = false,
> = [
  | Unless<
      KeyFaults<Data, Key, Name> | Faults<Data, Text, Name> | Unrunnable<Text, true, Tries>,
      | { readonly [Index in keyof Texts]: CheckedRule<Data, Texts[Index], Name, Unknown, Tries> }
      | OnceKnown<
          ItemFaults<Data, Texts[number], Name, Tries>,
          OfferedInList<ItemOffers<Data, Texts[number], Name, Tries>>,
          never
        >
    >
  | Unless<
      | ItemFaults<Data, Texts[number], Name, Tries>
      | Faults<Data, Text, Name>
      | Unrunnable<Text, true, Tries>,
      RulesByKey<Data, Key, Name, Unknown, Tries>
    >
  | Unless<
      KeyFaults<Data, Key, Name> | ItemFaults<Data, Texts[number], Name, Tries>,
      CheckedPattern<Data, Text, Name, Unrunnable<Text, true, Tries>>
    >,
][0]

type Unrunnable<Text extends string, Alone, Tries> = Tries extends true
  ? never
  : RuleFault<Text, Alone>

/** Drops a form of the rules when the form in use has a fault, so that the error shows only that fault. */
type Unless<Fault, Form> = [[NoInfer<Fault>] extends [never] ? Form : never][0]

/** For a list or a string, `Key` is inferred as `length` and its other members, which are no patterns. */
type KeyFaults<Data, Key extends RuleKey, Name> = 'length' extends Key
  ? never
  : Faults<Data, `${Key}`, Name>
type ItemFaults<Data, Item, Name, Tries> = Item extends unknown
  ? Faults<Data, TextOf<Item>, Name> | Unrunnable<TextOf<Item>, false, Tries>
  : never

type ItemOffers<Data, Item, Name, Tries> = Item extends unknown
  ? FaultOffers<Data, TextOf<Item>, Name, Unrunnable<TextOf<Item>, true, Tries>, true>
  : never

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

type ItemParamFaults<Data, Item, Name, Params, All = Item> = Item extends unknown
  ? ParamFaults<Data, TextOf<Item>, Name, Params, TextOf<All>>
  : never

type RulesByKey<Data, Key extends RuleKey, Name, Unknown, Tries> = [
  string extends Key
    ? { readonly [computed: string]: CallbackFor<Data, string, Unknown> }
    : | {
          readonly [Each in Key]: CheckedCallback<
            Data,
            `${Each}`,
            Faults<Data, `${Each}`, Name> | Unrunnable<`${Each}`, false, Tries>,
            Unknown
          >
        }
      | NoInfer<OfferedKeys<Data, `${Key}`>>,
][0]

/** Accepts no argument. It only makes the editor offer the next keys inside an object of rules. */
type OfferedKeys<Data, Text extends string> = AsKeys<
  Offers<Data, Text, [Faults<Data, Text, string>] extends [never] ? false : true>
> &
  Pattern<never>

type AsKeys<Texts> = { readonly [Text in Texts & string]?: never }

type CheckedRule<Data, Item, Name, Unknown, Tries> = [
  | InferOnly<
      Item,
      Item | Pattern<Item & string> | readonly [Item | Pattern<Item & string>, unknown]
    >
  | CheckedPattern<Data, TextOf<Item>, Name, Unrunnable<TextOf<Item>, true, Tries>, true, true>
  | readonly [
      CheckedPattern<Data, TextOf<Item>, Name, Unrunnable<TextOf<Item>, false, Tries>, true, true>,
      CallbackFor<Data, TextOf<Item>, Unknown>,
    ],
][0]

export type TextOf<Item> = Item extends string
  ? Item
  : Item extends Pattern<infer Source>
    ? Source
    : Item extends readonly [infer First, unknown]
      ? TextOf<First>
      : string

/** In an object of rules the key cannot be refused, so its callback is. */
type CheckedCallback<Data, Text extends string, Fault, Unknown> = [
  Verdict<
    Fault,
    CallbackFor<Data, Text, Unknown>,
    Callback<AnyData, AnyData, AnyData> & Fault,
    Callback<AnyData, AnyData, AnyData>
  >,
][0]

/**
 * The callback for a pattern. A callback with any annotation is accepted where the value's type is not
 * known. So it is at the root, whose `key` is `undefined` and would not fit a plain `Match<State>`.
 */
type CallbackFor<Data, Text extends string, Unknown> = [
  OnceKnown<
    Outcome<Data, Text>['missing'],
    Anything extends ValueAt<Data, Text>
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
  >,
][0]

/** What `transformer` returns. The index that `map` passes as a second argument is ignored. */
export type Transformer<Data> = Anything extends Data
  ? <Given>(data: Given, params?: object | number) => Given
  : (data: Data, params?: object | number) => Returned<Data>

/**
 * `Data`, but not inferred from where the result goes: a Redux reducer may return `void`. Unlike
 * `NoInfer`, this leaves no trace in the type once `Data` is known.
 */
export type Returned<Data> = [Data][Data extends unknown ? 0 : never]

/** The text of every pattern in the rules, whichever form they have. */
export type TextsIn<Key extends RuleKey, Texts extends RuleTexts, Text> =
  Key | TextOf<Texts[number]> | Text
