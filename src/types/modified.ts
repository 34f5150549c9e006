import type { Pattern } from '../language/compiler/pattern'
import type { Effect } from './rewrite/actions'
import type { InferOnly, Selectors } from './check/checked'
import type { AnyData, Anything, DeepReadonly, Writable } from './select/data'
import type { RootKey } from './match'
import type { AreFields, Unfollowed } from './migrated'
import type { SkipStep } from './parse/steps'
import type { InnerMatches, WithInner } from './rewrite/nested'
import type { Rewritten } from './rewrite/rewritten'
import type { TextOf } from './rules'
import type { MemberOf, ParentAt, Read, StepsIn, ValueAt } from './select/value-at'
import type { IsIndex } from './select/keys'
import type { OnceKnown } from './select/verdict'

export type Patterns = string | Pattern | readonly (string | Pattern)[]

export type TextsOf<Given> = TextOf<Given extends readonly (infer Item)[] ? Item : Given>

/** Like `CheckedPatterns`, but `Given` tells a list, all of which runs, from a union, of which one does. */
export type CheckedList<Data, Given, Name> = [
  InferOnly<Given> | Selectors<Data, TextsOf<Given>, Name>,
][0]

/** The function of `modify`. `Assumed` is what it may take the value to be, beyond what the data says. */
export type Modifier<Data, Text extends string, Result, Assumed = unknown> = (
  value: ModifierValue<Data, Text, Assumed>,
  key: string | number | RootKey<ParentAt<Data, Text>>,
) => Result

/**
 * The value that the function of `modify` gets. It is exported for declaration files, which have to
 * name it when a generic function puts that value into its result.
 *
 * @example
 * export const boxed = <Item>(list: Item[]) => modify(list, '*', (item) => [item])
 */
export type ModifierValue<Data, Text extends string, Assumed> = OnceKnown<
  ValueAt<Data, Text>,
  DeepReadonly<ValueAt<Data, Text>> & Assumed,
  AnyData
>

/**
 * What `modify` returns: the data's type with `Result` in the matched places. If that changes nothing,
 * it is `Data` itself. It is exported for declaration files, which have to name it.
 *
 * @example
 * export const stamp = <Data>(data: Data) => modify(data, '**.at', String) // Modified<Data, …>
 */
export type Modified<Data, Given, Result, Name, Keys> = OnceKnown<
  Data | ValueAt<Data, TextsOf<Given>>,
  IsUnchanged<ValueAt<Data, TextsOf<Given>>, Result> extends true
    ? Data
    : Changed<
        Data,
        Given,
        Writable<Result>,
        Name,
        [Extract<Keys, Unfollowed>] extends [never] ? true : boolean
      >,
  AnyData
>

type Changed<Data, Given, Result, Name, Sure, Inner = NestedIn<Data, Given>> = [Inner] extends [
  never,
]
  ? Replaced<Data, Given, Result, Name, Sure>
  : Replaced<
      Data,
      Given,
      // If the result is still of the old type, then so is each inner match, and nothing has to widen.
      false extends FitsEach<Result, Inner> ? WithInner<Result, Inner> : Result,
      Name,
      // `Replaced` takes a list's patterns in turn, so a later one may land in an earlier one's result.
      Given extends readonly [unknown, unknown, ...unknown[]] ? boolean : Sure
    >

/** Nearly any object is assignable to a record with number or branded keys, so that proves nothing. */
type FitsEach<Result, Old> = Old extends unknown
  ? [IsIndex<keyof Old>, string extends keyof Old ? true : false] extends [true, false]
    ? false
    : [Result] extends [DeepReadonly<Old>]
      ? true
      : false
  : never

/** The matches that may lie inside other matches. That takes a `**`, or more than one pattern. */
type NestedIn<Data, Given, Value = ValueAt<Data, TextsOf<Given>>> = Anything extends Value
  ? never
  : Given extends readonly [unknown, unknown, ...unknown[]]
    ? InnerMatches<Value, StepsIn<TextsOf<Given>>>
    : [Extract<MemberOf<StepsIn<TextsOf<Given>>, number>, SkipStep>] extends [never]
      ? never
      : InnerMatches<Value, StepsIn<TextsOf<Given>>>

type IsUnchanged<Value, Result> = Anything extends Value | Result
  ? false
  : [Result, DeepReadonly<Value>] extends [DeepReadonly<Value>, DeepReadonly<Result>]
    ? true
    : false

type Replaced<Data, Given, Result, Name, Sure> = Given extends readonly []
  ? Data
  : Given extends readonly [infer First, ...infer Rest]
    ? Replaced<Replaced<Data, First, Result, Name, Sure>, Rest, Result, Name, Sure>
    : Given extends readonly unknown[]
      ? unknown
      : [Read<TextOf<Given>>] extends [never]
        ? unknown
        : Rewritten<
            Data,
            StepsIn<TextOf<Given>>,
            Effect<'setValue', Result, never, AreFields<Given, Name>>,
            Sure
          >
