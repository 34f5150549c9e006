// A computed operand, as text to its parts: the counterpart of `chain.ts` and `reads.ts` in
// `language/pattern/`. Malformed text gives `never`.

import type { Groups } from './steps'
import type { Items, Quote, Quoted, Trim, TrimStart } from './text'

export type ReadName = 'value' | 'key' | 'field' | 'sibling' | 'ancestor' | 'root'

/** An operand that is a read or has functions. The second form is one that is half typed. */
export type ChainText = `${string})` | `${ReadName}(${string}`

/** `Start` is a `DataRead`, or the text of any other operand. `Calls` is a list of `Call`. */
type Chain<Start, Calls> = [start: Start, calls: Calls]
/** `From` is the read's name. With a number of levels, it is as in `ancestor 2` or `key 1`. */
type DataRead<From, Path> = [from: From, path: Path]
/** `Operands` is a list of texts. */
type Call<Name, Operands> = [name: Name, operands: Operands]

export type ChainOf<Text> = Text extends `${infer Open extends Quote}${infer Inside}`
  ? AfterLiteral<Text, Quoted<Inside, Open>>
  : Text extends `${'[' | '{'}${infer Inside}`
    ? AfterLiteral<Text, Items<Inside>>
    : Text extends `$${infer Name}.${infer Rest}`
      ? Chain<`$${Trim<Name>}`, CallsIn<`.${Rest}`>>
      : Text extends `${infer Name}(${infer Inside}`
        ? AfterRead<Trim<Name>, Items<Inside>>
        : never

type AfterLiteral<Text, Read> = Read extends [unknown, infer Rest extends string]
  ? Text extends `${infer Start}${Rest}`
    ? Rest extends ''
      ? never
      : Chain<Start, CallsIn<Rest>>
    : never
  : never

type AfterRead<Name, Read> = Read extends [
  [infer First extends string, ...infer Others],
  infer Rest,
]
  ? [Name, First] extends ['ancestor', string] | ['key', `${number}`]
    ? Chain<
        DataRead<`${Name & string} ${First}`, FieldPath<Others extends [] ? '' : Others[0]>>,
        CallsIn<Rest>
      >
    : Chain<DataRead<Name, FieldPath<First>>, CallsIn<Rest>>
  : never

/**
 * The key of `sortBy` and its like, as a chain on the item. `name.trim()` gives the same as
 * `field(name).trim()` does.
 */
export type KeyChain<Text> = Text extends `${'value' | 'field'}(${string}`
  ? ChainOf<Text>
  : Text extends `${infer Open extends Quote}${infer Inside}`
    ? Chain<DataRead<'field', FieldPath<Text>>, CallsIn<Quoted<Inside, Open>[1]>>
    : Text extends `${string}[${Quote}${string}`
      ? Chain<DataRead<'field', [string]>, []>
      : PathAndCalls<Text>

type PathAndCalls<Text, Path extends string = ''> = Text extends `${infer Part}.${infer Rest}`
  ? StartsCall<Rest> extends true
    ? Chain<DataRead<'field', ItemPath<Trim<`${Path}${Part}`>>>, CallsIn<`.${Rest}`>>
    : PathAndCalls<Rest, `${Path}${Part}.`>
  : Chain<DataRead<'field', ItemPath<`${Path}${Text & string}`>>, []>

type StartsCall<Text> = Text extends `${infer Name}(${string}`
  ? Name extends `${string}${'.' | '$'}${string}`
    ? false
    : true
  : false

/** Text that is no call ends the list, as a call of a name that no function has. */
type CallsIn<Text, Found extends unknown[] = []> = Text extends ''
  ? Found
  : TrimStart<Text> extends `.${infer Name}(${infer Inside}`
    ? Items<Inside> extends [infer Operands, infer Rest]
      ? CallsIn<Rest, [...Found, Call<Trim<Name>, Operands extends [''] ? [] : Operands>]>
      : never
    : [...Found, Call<Text, []>]

/** The parts of the path in a read. A part is `string` if the text has an escape. */
type FieldPath<Text> = Text extends ''
  ? []
  : Text extends `${infer Open extends Quote}${infer Inside}`
    ? Parts<Quoted<Inside, Open>[0]>
    : Parts<Text>

type Parts<Text> = Text extends `${infer Part}.${infer Rest}` ? [Part, ...Parts<Rest>] : [Text]

/** The parts of a function's path, in which a parameter stands for a path of one key. */
export type ItemPath<Text> = Text extends `$${infer Name}`
  ? Name extends '' | `${string}${'(' | '.'}${string}`
    ? FieldPath<Text>
    : [`$(${Name})`]
  : FieldPath<Text>

/** The text of each item of a list, or of each member of an object. */
export type InnerOperands<Text> = Text extends `[${infer Inside}`
  ? Items<Inside>[0][number]
  : Text extends `{${string}`
    ? OperandsIn<Groups<Text>>
    : never

export type OperandsIn<Tests> = Tests extends [string, string][] ? Tests[number][1] : never
