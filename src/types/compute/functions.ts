// Every function at the type level: the counterpart of `language/functions/table.ts`.

import type { FunctionName } from '../../language/functions/table'
import type { ItemPath } from '../parse/chain'
import type { NoneLacksAnEntry } from '../parse/entries'
import type { Quote, Trim } from '../parse/text'
import type { AnyData, Children, Collection, Leaf, Spelling } from '../select/data'
import type { Only } from '../select/narrow'
import type { MemberOf } from '../select/value-at'
import type { Gap, Missing, MissingIn } from './missing'
import type { Found } from './reads'
import type {
  AsDate,
  AsNumber,
  Concatenated,
  Deduplicated,
  Filtered,
  ItemAt,
  KeyList,
  LookedUp,
  OrElse,
  Pieces,
  Reordered,
  Returned,
  Shortened,
  Wrapped,
} from './results'

/**
 * An entry has these members. The compiler works out only the one that is asked for.
 *
 * - `on`: what the function applies to, as a key of `Inputs`.
 * - `takes`: its operands, as keys of `Slots`. `repeats` is the slot of any further operands.
 * - `gives`: the type of its result. `Value` is those members of the input that the function
 *   applies to. `Given` lists the operands: the text of a `PerItem` one, and the type of any other.
 *   `Call` has the operands' `texts`, and the `unsure` of the scope.
 * - `compares`: what each item, or else each key, must be, as a key of `Comparable`.
 * - `replacesMissing`: the function gets a missing value and `null` too.
 */
interface Functions<Value, Given, Call = unknown> {
  trim: { on: 'text'; takes: []; gives: Respelt<Value, Trim<Spelling<Value>>> }
  toLowerCase: { on: 'text'; takes: []; gives: Respelt<Value, Lowercase<Spelling<Value> & string>> }
  toUpperCase: { on: 'text'; takes: []; gives: Respelt<Value, Uppercase<Spelling<Value> & string>> }
  replace: { on: 'text'; takes: ['text or a regular expression', 'text']; gives: string }
  replaceAll: Functions<Value, Given>['replace']
  split: {
    on: 'text'
    takes: ['text or a regular expression']
    gives: Pieces<MemberOf<MemberOf<Call, 'texts'>, '0'>, MemberOf<Call, 'unsure'>>
  }
  at: { on: 'text or an array'; takes: ['a number']; gives: ItemAt<Value, Given> }
  slice: { on: 'text or an array'; takes: ['a number', 'a number'?]; gives: Shortened<Value> }
  concat: {
    on: 'text or an array'
    takes: ['a value']
    repeats: 'a value'
    gives: Concatenated<Value, Given>
  }
  join: { on: 'an array'; compares: 'text or numbers'; takes: ['text']; gives: string }
  reverse: { on: 'an array'; takes: []; gives: Reordered<Value> }
  unique: { on: 'an array'; takes: []; gives: Deduplicated<Value> }
  uniqueBy: { on: 'an array'; takes: ['a key']; repeats: 'a key'; gives: Deduplicated<Value> }
  sort: {
    on: 'an array'
    compares: 'text, numbers or Dates'
    takes: ['an order'?, 'an order'?]
    gives: Reordered<Value>
  }
  sortBy: {
    on: 'an array'
    takes: ['a key']
    compares: 'text, numbers or Dates'
    repeats: 'a key or an order'
    gives: Reordered<Value>
  }
  keyBy: {
    on: 'an array'
    compares: 'text or numbers'
    takes: ['a key']
    gives: Record<string, Children<Value>>
  }
  groupBy: {
    on: 'an array'
    compares: 'text or numbers'
    takes: ['a key']
    gives: Record<string, Children<Value>[]>
  }
  filter: { on: 'an array'; takes: ['tests']; gives: Filtered<Value, MemberOf<Given, '0'>> }
  sum: { on: 'an array'; compares: 'numbers'; takes: []; gives: number }
  count: { on: 'a container'; takes: []; gives: number }
  keys: { on: 'a container'; takes: []; gives: KeyList<Value> }
  values: { on: 'a container'; takes: []; gives: Children<Value>[] }
  sortKeys: { on: 'a plain object'; takes: []; gives: Value }
  plus: Arithmetic
  minus: Arithmetic
  times: Arithmetic
  dividedBy: Arithmetic
  round: { on: 'a number'; takes: ['a number'?]; gives: number }
  toNumber: { on: 'a single value'; takes: ['a fallback'?]; gives: AsNumber<Value, Given> }
  toDate: { on: 'a single value'; takes: ['a fallback'?]; gives: AsDate<Value, Given> }
  toString: { on: 'a single value'; takes: []; gives: string }
  lookup: { on: 'a single value'; takes: ['a table', 'a fallback'?]; gives: LookedUp<Value, Given> }
  get: { on: 'a value'; takes: ['a path']; gives: Found<Value, ItemPath<MemberOf<Given, '0'>>> }
  toArray: { on: 'a value'; takes: []; gives: Wrapped<Value, MemberOf<Call, 'unsure'>> }
  orElse: {
    on: 'a value'
    takes: ['a fallback']
    replacesMissing: true
    gives: OrElse<Value, Given>
  }
  apply: { on: 'a value'; takes: ['a function']; repeats: 'passed on'; gives: Returned<Given> }
}

interface Arithmetic {
  on: 'a number'
  takes: ['a number']
  gives: number
}

/** `Spelt` if the text is known, and otherwise any text. */
type Respelt<Text, Spelt> = string extends Spelling<Text> ? string : Spelt

/** The members of `Value` that are of each kind. An error quotes the key. */
interface Inputs<Value> {
  text: Only<Value, string>
  'a number': Only<Value, number>
  'an array': Only<Value, readonly unknown[]>
  'text or an array': Only<Value, string | readonly unknown[]>
  'a single value': Only<Value, Leaf | { toJSON(): unknown }>
  'a container': Exclude<Value, Leaf>
  'a plain object': Exclude<Value, Leaf | Collection>
  'a value': Value
}

/** What a function of a list can work with. An error quotes the key. */
export interface Comparable {
  numbers: number
  'text or numbers': string | number | boolean | bigint
  'text, numbers or Dates': this['text or numbers'] | Date
}

/** What an operand may be. An error quotes the key. */
export interface Slots {
  text: string | number
  'text or a regular expression': string | number | RegExp
  'a number': number
  'an order': 'asc' | 'desc' | 'natural'
  'a table': object
  'a function': (...operands: AnyData[]) => unknown
  'a value': unknown
  /** It may be `null` or missing. */
  'a fallback': unknown
  /** It may be `null`. */
  'passed on': unknown
}

type Entries = Functions<never, never>

export type EveryFunctionHasAnEntry = NoneLacksAnEntry<Exclude<FunctionName, keyof Entries>>

/** A member of a function's entry, other than `gives`. */
export type About<Name, Member> = MemberOf<MemberOf<Entries, Name>, Member>

/** The slots whose operand is applied to each item, and has no value of its own. */
export type PerItem = 'a key' | 'a path' | 'tests'

/** The slot of the operand `Text`, or `never` if the function takes no operand at that index. */
export type SlotAt<Name, Index, Text = ''> = Index extends keyof About<Name, 'takes'>
  ? MemberOf<Required<About<Name, 'takes'>>, Index>
  : KeyOrOrder<About<Name, 'repeats'>, Index, Text>

export type HasRightCount<Name, Texts, Takes = About<Name, 'takes'>> = {
  [Index in keyof Takes]: string
} extends infer Fixed extends unknown[]
  ? Texts extends ([About<Name, 'repeats'>] extends [never] ? Fixed : [...Fixed, ...string[]])
    ? true
    : false
  : never

/** Where the text alone cannot tell a key from a computed direction, it is checked as any value. */
type KeyOrOrder<Slot, Index, Text> = Slot extends 'a key or an order'
  ? Text extends Slots['an order'] | `${Quote}${Slots['an order']}${Quote}`
    ? 'an order'
    : Text extends `$(${string}`
      ? 'a key'
      : Text extends `${'$' | '{' | 'root(' | 'sibling(' | 'ancestor(' | 'key('}${string}`
        ? Index extends '1'
          ? 'an order'
          : 'a value'
        : Text extends `${'[' | Quote}${string})`
          ? 'a value'
          : [Index, Text] extends ['1', `${'value' | 'field'}(${string}`]
            ? 'a read of the item or the match'
            : 'a key'
  : Slot

/** The members of `Value` that the function applies to. */
export type Fitting<Value, Name> = MemberOf<Inputs<Exclude<Value, Gap>>, About<Name, 'on'>>

/** The keys of `Inputs` for which `Value` has a member. */
export type InputsAmong<Value, Members = Inputs<Exclude<Value, Gap>>> = keyof {
  [Kind in keyof Members as [Members[Kind]] extends [never] ? never : Kind]: Kind
}

/** The type of a function's result. A member of the wrong kind adds nothing, as the call throws. */
export type Result<Value, Name, Given, Call> = [About<Name, 'replacesMissing'>] extends [never]
  ? | Extract<Value, Gap>
    | ([Fitting<Value, Name>] extends [never]
        ? never
        : | Gives<Fitting<Value, Name>, Name, Given, Call>
          | MissingOperand<Name, Given, MemberOf<Call, 'texts'>>)
  : Gives<Value, Name, Given, Call>

type Gives<Value, Name, Given, Call> = MemberOf<
  MemberOf<Functions<Value, Given, Call>, Name>,
  'gives'
>

/** `Missing`, if the function may lack an operand that it needs. */
type MissingOperand<Name, Given, Texts> = MemberOf<
  { [Index in keyof Given]: Lack<Given[Index], SlotAt<Name, Index, MemberOf<Texts, Index>>> },
  number
>

type Lack<Operand, Slot> = Slot extends 'a fallback' | PerItem
  ? never
  : MissingIn<Operand> | (Slot extends 'passed on' ? never : Operand extends null ? Missing : never)
