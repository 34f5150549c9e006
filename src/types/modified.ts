import type { Pattern } from '../language/compiler/pattern'
import type { Effect } from './actions'
import type { Selector, InferOnly } from './check/checked'
import type { AnyData, DeepReadonly, Writable } from './select/data'
import type { RootKey } from './match'
import type { AreFields, Unfollowed } from './migrated'
import type { Rewritten } from './rewrite/rewritten'
import type { TextOf } from './rules'
import type { ParentAt, Read, StepsIn, ValueAt } from './select/value-at'
import type { OnceKnown } from './select/verdict'

export type Patterns = string | Pattern | readonly (string | Pattern)[]

export type TextsOf<Given> = TextOf<Given extends readonly (infer Item)[] ? Item : Given>

/** Like `CheckedPatterns`, but `Given` tells a list, all of which runs, from a union, of which one does. */
export type CheckedList<Data, Given, Name> = [
  | InferOnly<Given>
  | Selector<Data, TextsOf<Given>, Name>
  | readonly Selector<Data, TextsOf<Given>, Name>[],
][0]

export type Modifier<Data, Text extends string, Result> = (
  value: DeepReadonly<ValueAt<Data, Text>>,
  key: string | number | RootKey<ParentAt<Data, Text>>,
) => Result

/** The data's type with `Result` in the matched places. If that changes nothing, it keeps its name. */
export type Modified<Data, Given, Result, Name, Keys> = OnceKnown<
  Data,
  IsUnchanged<ValueAt<Data, TextsOf<Given>>, Result> extends true
    ? Data
    : Replaced<
        Data,
        Given,
        Writable<Result>,
        Name,
        [Extract<Keys, Unfollowed>] extends [never] ? true : boolean
      >,
  AnyData
>

type IsUnchanged<Value, Result> = unknown extends Value | Result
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
