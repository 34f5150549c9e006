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

export type Concatenated<Value, Given> = Value extends readonly (infer Item)[]
  ? (Item | Spread<Exclude<MemberOf<Given, number>, Gap>>)[]
  : string

type Spread<Part> = Part extends readonly (infer Item)[] ? Item : Part

export type Wrapped<Value, Single = Exclude<Value, readonly unknown[]>> =
  Extract<Value, readonly unknown[]> | ([Single] extends [never] ? never : Single[])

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
    ? OrMissing<Result>
    : unknown
