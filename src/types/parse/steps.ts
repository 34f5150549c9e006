// Text to steps at the type level: the counterpart of `language/pattern/`. Malformed text gives `never`.

import type { FunctionName } from '../../language/functions/table'
import type { SetResult } from './actions'
import type { Bare, Items, Quote, Quoted, Trim, TrimStart } from './text'

/** One way to name keys, such as `a` or `1:3`. For a glob or a regular expression, `Name` is `string`. */
export interface Form<Name = string, IsRange = boolean> {
  name: Name
  isRange: IsRange
}

export interface KeysStep<Forms = Form, Negated = boolean> {
  forms: Forms
  negated: Negated
}

/** `Levels` is digits, or `''` for any number. */
export interface SkipStep<Levels = string> {
  levels: Levels
}

/** Each group is a list of `[name, operand text]`. */
export interface ConditionStep<Groups = unknown, OnSelf = boolean> {
  groups: Groups
  onSelf: OnSelf
}

export interface ParamStep<Name = string> {
  param: Name
}

/** `Rest` is the text after the action's `(`, which is read only if something needs the operands. */
export interface Action<Name = unknown, Rest = string> {
  action: Name
  rest: Rest
}

/** The text of each of an action's operands. */
export type Operands<Last> = Last extends { rest: infer Rest } ? TextsIn<Items<Rest>> : never

type TextsIn<Read> = Read extends [infer Texts extends string[], unknown] ? Texts : never

export type Operand<Last, Index> = Operands<Last>[Index & keyof Operands<Last>]

export interface Syntax<Path = unknown[], Last = unknown> {
  steps: Path
  action: Last
}

/**
 * The steps of a pattern, and its action or `false`. The step `root()` is `'root'`. Most steps
 * end at the next dot, and the compiler remembers each such piece for all the patterns that have it.
 */
export type Parsed<Text, Found extends unknown[] = []> = Text extends `${infer Head}.${infer Rest}`
  ? Piece<Head> extends [infer Next]
    ? Parsed<Rest, [...Found, Next]>
    : After<Step<TrimStart<Text>>, Found>
  : After<Step<TrimStart<Text>>, Found>

/** `[step]` if the text is just one. */
type Piece<Text> = Text extends `${string}\\`
  ? false
  : [Step<TrimStart<Text>>] extends [never]
    ? false
    : Step<TrimStart<Text>> extends [infer Next, '']
      ? [Next]
      : false

type After<Read, Found extends unknown[]> = Read extends [infer Next, infer Rest]
  ? TrimStart<Rest> extends ''
    ? Syntax<[...Found, Next], false>
    : TrimStart<Rest> extends `.${infer Others}`
      ? Parsed<Others, [...Found, Next]>
      : TrimStart<Rest> extends `[${string}`
        ? Parsed<Rest, [...Found, Next]>
        : [Next, TrimStart<Rest>] extends [KeysStep<Form<infer Name>>, `(${infer Inside}`]
          ? Syntax<Found, Ending<Name, Inside>>
          : never
  : never

/** Functions that end a rule are an action too: `trim()` sets the match to `value().trim()`. */
type Ending<Name, Rest extends string> = Name extends FunctionName
  ? Action<SetResult, `value().${Name}(${Rest})`>
  : Action<Name, Rest>

type Step<Text> = Text extends `${'(' | '['}${infer Inside}`
  ? Bracketed<Items<Inside>>
  : Text extends `${infer Open extends Quote}${infer Inside}`
    ? QuotedStep<Quoted<Inside, Open>>
    : BareStep<Text, Bare<Text>>

type QuotedStep<Read> = Read extends [infer Name, infer Rest]
  ? [KeysStep<Form<Name, false>, false>, Rest]
  : never

type BareStep<Text, Read> = Read extends [infer Name, infer Rest extends string]
  ? Name extends ''
    ? never
    : Read extends ['root' | '$', `(${infer Inside})${infer After}`]
      ? [Name extends '$' ? ParamStep<Trim<Inside>> : 'root', After]
      : Text extends `${infer Written}${Rest}`
        ? [Starred<Trim<Rest extends '' ? Text : Written>, KeysStep<BareForm<Name>, false>>, Rest]
        : never
  : never

type Starred<Text, Otherwise> = Text extends '*'
  ? '*'
  : Text extends `*${infer Levels extends '' | `${number}`}*`
    ? SkipStep<Levels>
    : Otherwise

type BareForm<Name> = Form<Name, Name extends `-${bigint}` | `${Bound}:${Bound}` ? true : false>
type Bound = '' | `${number}`

type Bracketed<Read> = Read extends [infer List extends [string, ...string[]], infer Rest]
  ? Selection<List> extends infer Found
    ? Found extends unknown
      ? [Found, Rest]
      : never
    : never
  : never

type Selection<List extends [string, ...string[]]> = List extends [infer First, ...infer Others]
  ? First extends `?${infer After}`
    ? TrimStart<After> extends `${'{' | '['}${string}`
      ? ConditionStep<Groups<TrimStart<After>>, true>
      : KeyList<List[number], false>
    : First extends `${'{' | '['}${string}`
      ? ConditionStep<Groups<List[number]>, false>
      : First extends `!${infer Key}`
        ? KeyList<TrimStart<Key> | Others[number], true>
        : Others extends []
          ? Starred<First, KeyList<First, false>>
          : KeyList<List[number], false, Listed>
  : never

/** A form that names no key. It keeps `(a,a)` a union of forms, which is how a list is told from one key. */
type Listed = Form<never, false>

type KeyList<Item, Negated, More = never> = '' extends Item
  ? never
  : KeysStep<ListedForm<Item> | More, Negated>

type ListedForm<Item> = Item extends `${infer Open extends Quote}${infer Inside}`
  ? Form<Quoted<Inside, Open>[0], false>
  : Item extends `/${string}`
    ? Form<string, false>
    : BareForm<Bare<Item>[0]>

/** Each group in `{…}` or `[{…}, {…}]`, as a list of `[name, operand text]`. */
export type Groups<Text> = Text extends `[${infer Inside}`
  ? Groups<Items<Inside>[0][number]>
  : Text extends `{${infer Inside}`
    ? Tests<Items<Inside>[0]>
    : never

type Tests<List, Found extends unknown[] = []> = List extends [infer First, ...infer Others]
  ? Tests<Others, First extends '' ? Found : [...Found, Test<First>]>
  : Found

type Test<Text> = Text extends `${infer Open extends Quote}${infer Inside}`
  ? Quoted<Inside, Open> extends [infer Name, `${string}:${infer Operand}`]
    ? [Name, Trim<Operand>]
    : [string, string]
  : Text extends `${infer Name}:${infer Operand}`
    ? [Trim<Name>, Trim<Operand>]
    : [string, string]
