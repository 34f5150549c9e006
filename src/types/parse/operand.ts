// The type of an operand's text: the counterpart of `language/pattern/operand.ts`.

import type { ChainText, InnerOperands } from './chain'
import type { Groups } from './steps'
import type { Items, Quote, Quoted } from './text'

/** `Params` gives the type of each `$name`. One that it lacks is `unknown`, as is a computed part. */
export type Literal<Text, Params> = Text extends ChainText
  ? unknown
  : Text extends `${infer Open extends Quote}${infer Inside}`
    ? Quoted<Inside, Open>[0]
    : Text extends `[${infer Inside}`
      ? List<Items<Inside>[0], Params>
      : Text extends `{${string}`
        ? Members<Groups<Text>, Params>
        : Text extends `/${string}`
          ? RegExp
          : Text extends `$${infer First}${infer Rest}`
            ? Param<Params, `${First}${Rest}`>
            : Word<Text>

export type Param<Params, Name> = Params extends unknown
  ? Name extends keyof Params
    ? Params[Name]
    : unknown
  : never

/** A bare word. The compiler reads both `007` and `1.0` as some `number`, but at run time `007` is text. */
type Word<Text> = Text extends 'null'
  ? null
  : Text extends `${infer Constant extends boolean}`
    ? Constant
    : Text extends `${infer Value extends number}`
      ? number extends Value
        ? Text extends `0${bigint | 'x' | 'b' | 'o'}${string}`
          ? Text
          : number
        : Value
      : Text

type List<Texts, Params, Found extends unknown[] = []> = Texts extends [infer First, ...infer Rest]
  ? List<Rest, Params, First extends '' ? Found : [...Found, Literal<First, Params>]>
  : Found

type Members<Pairs, Params> = Pairs extends [string, string][]
  ? { [Pair in Pairs[number] as Pair[0]]: Literal<Pair[1], Params> }
  : unknown

/** Whether the bare word `undefined` is in an operand. It is text, as any other bare word is. */
export type HasUndefined<Text> = Text extends `${string}undefined${string}`
  ? Text extends `${'[' | '{'}${string}`
    ? HasUndefined<InnerOperands<Text>>
    : Text extends 'undefined'
      ? true
      : false
  : false
