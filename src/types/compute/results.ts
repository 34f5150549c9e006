// The result types that the table of functions is built from. `Given` is the list of the operands.

import type { Groups } from '../parse/steps'
import type { IsLiteral } from '../parse/text'
import type {
  AnyData,
  Anything,
  Child,
  Children,
  Collection,
  Defined,
  Has,
  IsSame,
  Keys,
  Spelling,
} from '../select/data'
import type { Passing } from '../select/narrow'
import type { MemberOf } from '../select/value-at'
import type { Gap, Missing, OrMissing } from './missing'

/** The first operand, where the function runs at all. */
type First<Given> = Exclude<MemberOf<Given, '0'>, Gap>

export type ItemAt<Value, Given> = Value extends string
  ? string | Missing
  : EntryOr<Value, First<Given>, Missing>

/** Text or a list that may have lost some of its parts. A tuple becomes an array. */
export type Shortened<Value> = Value extends readonly (infer Item)[]
  ? Item[] extends Value
    ? Value
    : Item[]
  : string

/** A list whose items may have changed places. A tuple keeps its length. */
export type Reordered<List> = List extends readonly (infer Item)[]
  ? Item[] extends List
    ? List
    : { [Index in keyof List]: Item }
  : never

/** The items that can pass the tests in `Text`. If all can, the list keeps its type. */
export type Filtered<List, Text> = List extends readonly (infer Item)[]
  ? [Item] extends [Passing<Item, Groups<Text>>]
    ? Shortened<List>
    : Passing<Item, Groups<Text>>[]
  : never

/** An object may have keys that its type does not list, so its keys are any text. */
export type KeyList<Value> = Value extends Collection ? Keys<Value>[] : string[]

/** A list that is typed as not empty stays so. */
export type Deduplicated<List> = List extends readonly (infer Item)[]
  ? [Item, ...Item[]] extends List
    ? List
    : Item[]
  : never

/** `[1, 2]` with the operand `3[]` gives `[1, 2, ...3[]]`. */
export type Concatenated<
  Value,
  Given,
  Added = Spread<Exclude<MemberOf<Given, number>, Gap>>,
> = Value extends readonly (infer Item)[]
  ? Value extends readonly [unknown, ...unknown[]]
    ? [...Value, ...Added[]]
    : (Item | Added)[]
  : string

/**
 * What `split` gives. A group of a regular expression adds an item, which is `undefined` if the group
 * took no part in the match. A check does not hold that against the rule.
 */
export type Pieces<Separator, Unsure> = 0 extends 1 & Unsure
  ? string[]
  : MayLackGroup<Separator> extends true
    ? (string | undefined)[]
    : string[]

/** Whether a regular expression has a group that captures, and makes a group optional or an alternative. */
type MayLackGroup<Text> = Text extends `/${string}`
  ? [Captures<Text>, Text] extends [
      true,
      `${string}${')?' | ')*' | '){0' | ')|' | '|('}${string}` | `${string})${string}|${string}`,
    ]
    ? true
    : false
  : false

type Captures<Text> = Text extends `${infer Before}(${infer After}`
  ? [Before, After] extends
      [`${string}\\`, unknown] | [unknown, `?${':' | '=' | '!' | '<=' | '<!'}${string}`]
    ? Captures<After>
    : true
  : false

type Spread<Part> = Part extends readonly (infer Item)[] ? Item : Part

/** A value that is typed `object` may be an array of anything already. */
export type Wrapped<Value, Unsure, Single = Exclude<Value, readonly unknown[]>> =
  | Extract<Value, readonly unknown[]>
  | ([Single] extends [never] ? never : unknown[] extends Single ? Unsure[] : Single[])

/** Blank text gives `null`. */
export type AsNumber<Value, Given> = Value extends number
  ? Value
  : | MemberOf<Given, '0'>
    | (Value extends string ? number | null : Value extends bigint ? number : never)

export type AsDate<Value, Given> = Value extends Date
  ? Value
  : | MemberOf<Given, '0'>
    | (Value extends string ? Date | null : Value extends number ? Date : never)

export type LookedUp<Value, Given> = Value extends unknown
  ? EntryOr<First<Given>, Value, Given extends [unknown, infer Fallback] ? Fallback : Value>
  : never

/** What a table or a list has under a key, and `Otherwise` where it may have nothing. */
type EntryOr<Table, Key, Otherwise> = Anything extends Table
  ? Table
  : Table extends unknown
    ? NameOf<Key> extends infer Name extends string
      ? IsLiteral<Name> extends true
        ? | DefinedOr<Child<Table, Name, Name extends `-${string}` ? true : false>, Otherwise>
          | (Name extends unknown ? (Has<Table, Name> extends true ? never : Otherwise) : never)
        : Defined<Children<Table>> | Otherwise
      : never
    : never

type NameOf<Key> = Key extends string | number | boolean | bigint ? `${Spelling<Key>}` : string

type DefinedOr<Entry, Otherwise> = Entry extends undefined
  ? [Defined<Entry>] extends [never]
    ? Otherwise
    : Entry
  : Entry

/** A fallback that fits the value adds nothing, so `orElse([])` on a `string[]` gives `string[]`. */
export type OrElse<Value, Given, Kept = Exclude<Value, Gap>> = [Kept] extends [never]
  ? MemberOf<Given, '0'>
  : [MemberOf<Given, '0'>] extends [Kept]
    ? Kept
    : Kept | (Value extends Gap ? MemberOf<Given, '0'> : never)

export type Returned<Given> = ReturnedBy<First<Given>>

type ReturnedBy<Fn> = Anything extends Fn
  ? Fn
  : Fn extends (...operands: AnyData[]) => infer Result
    ? OrMissing<WithoutVoid<Result>>
    : unknown

type WithoutVoid<Result> = Anything extends Result
  ? IsSame<Result, void> extends true
    ? Missing
    : Result
  : Result extends unknown
    ? IsSame<Result, void> extends true
      ? Missing
      : Result
    : never
