// The type of an operand that may be computed: the counterpart of `language/operands/evaluate.ts`.

import type { FunctionName } from '../../language/functions/table'
import type { ChainOf, ChainText } from '../parse/chain'
import type { Literal } from '../parse/operand'
import type { Groups } from '../parse/steps'
import type { Items } from '../parse/text'
import type { Anything, Flat } from '../select/data'
import type { PerItem, Result, SlotAt } from './functions'
import type { MissingIn, OrMissing, Present } from './missing'
import type { Named } from './names'
import type { Found, Scope, StartOf } from './reads'

/** Whether there is a read or a function anywhere in these operands. */
export type Computes<Text> = [Named<Text, 'read' | 'function'>] extends [never] ? false : true

/** The operand's type, with `Missing` if it may be missing. */
export type Evaluated<Text, At extends Scope> = Text extends ChainText
  ? [ChainOf<Text>] extends [never]
    ? unknown
    : OfChain<ChainOf<Text>, At>
  : Text extends `[${infer Inside extends `${string})${string}`}`
    ? List<Items<Inside>[0], At>
    : Text extends `{${string})${string}`
      ? Members<Groups<Text>, At>
      : Literal<Text, At['params']>

export type OfChain<Parsed, At extends Scope> = Parsed extends [infer Start, infer Calls]
  ? OrUnsure<AfterCalls<Started<Start, At>, Calls, At>, At>
  : never

type OrUnsure<Value, At extends Scope> = Anything extends Value ? Value | At['unsure'] : Value

/** The value that the first function of a chain gets. */
export type Started<Start, At extends Scope> = Start extends [infer From, infer Path]
  ? Found<StartOf<From, At>, Path>
  : OrMissing<Evaluated<Start, At>>

type AfterCalls<Value, Calls, At extends Scope> = Calls extends [infer First, ...infer Rest]
  ? AfterCalls<AfterCall<Value, First, At>, Rest, At>
  : Value

/** A value that is not known may be `null`, which passes through. So the result is not known. */
export type AfterCall<Value, Each, At extends Scope> = Anything extends Value
  ? Value
  : Each extends [infer Name extends FunctionName, infer Texts]
    ? Result<
        Value,
        Name,
        {
          [Index in keyof Texts]: SlotAt<Name, Index, Texts[Index]> extends PerItem
            ? Texts[Index]
            : Lenient<SlotAt<Name, Index, Texts[Index]>, Evaluated<Texts[Index], At>>
        },
        Context<Texts, At>
      >
    : unknown

interface Context<Texts, At extends Scope> {
  texts: Texts
  unsure: At['unsure']
}

/** A read that can find nothing in the match is a key of `sortBy`, and so no missing direction. */
type Lenient<Slot, Value> = [Slot, Present<Value>] extends [
  'a read of the item or the match',
  never,
]
  ? 'asc'
  : OrMissing<Value>

/** A missing item is left out, so a list that may have one is an array, and not a tuple. */
type List<Texts, At extends Scope, Done extends unknown[] = [], Gaps = never> = Texts extends [
  infer First,
  ...infer Rest,
]
  ? First extends ''
    ? List<Rest, At, Done, Gaps>
    : List<Rest, At, [...Done, Present<Evaluated<First, At>>], Gaps | LeftOut<First, At>>
  : [Gaps] extends [never]
    ? Done
    : Done[number][]

type Members<Pairs, At extends Scope> = Pairs extends (infer Pair extends [string, string])[]
  ? Flat<
      {
        [Each in Pair as [LeftOut<Each[1], At>] extends [never] ? Each[0] : never]: Evaluated<
          Each[1],
          At
        >
      } & {
        [Each in Pair as [LeftOut<Each[1], At>] extends [never] ? never : Each[0]]?: Present<
          Evaluated<Each[1], At>
        >
      }
    >
  : unknown

/** `Missing` if the operand may be. Only a read or a function can, and a plain `$name` cannot. `any` hides it. */
export type LeftOut<Text, At extends Scope> = Text extends ChainText
  ? 0 extends 1 & Evaluated<Text, At>
    ? never
    : MissingIn<Evaluated<Text, At>>
  : never
