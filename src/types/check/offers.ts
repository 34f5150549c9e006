// What the editor offers. Each offer is the whole text, with one more step or name at its end.

import type { ActionName } from '../../language/actions/table'
import type { DefaultConditionName } from '../../language/conditions/defaults'
import type { FunctionName } from '../../language/functions/table'
import type { Pattern } from '../../language/compiler/pattern'
import type { CanRun } from './actions'
import type { NoAction } from './faults'
import type { OperandCount, SetResult } from '../parse/actions'
import type { Evaluated } from '../compute/evaluate'
import type { About, InputsAmong, SlotAt } from '../compute/functions'
import type { ScopeOf } from '../compute/scope'
import type { Operands } from '../parse/steps'
import type { Anything, Children, Collection, Leaf } from '../select/data'
import type { IsReadable, TrimStart } from '../parse/text'
import type { ActionIn, MemberOf, Outcome, Read, ValueAt } from '../select/value-at'

/**
 * The completions of `Text`. `MayAct` says whether an action may end it. After `**` any key may come next.
 * Listing them all is costly, so it is done only while the text has a fault, as half-typed text does.
 */
export type Offers<
  Data,
  Text extends string,
  HasFault = false,
  MayAct = true,
> = Text extends unknown
  ? IsReadable<Text> extends true
    ? Exclude<Completions<Data, Text, HasFault, MayAct>, Text>
    : never
  : never

type Completions<
  Data,
  Text extends string,
  HasFault,
  MayAct,
> = Text extends `${string}${TakingKey}(${string}`
  ? KeyOffers<Data, Text> | OtherCompletions<Data, Text, HasFault, MayAct>
  : OtherCompletions<Data, Text, HasFault, MayAct>

type TakingKey = {
  [Name in FunctionName]: 'a key' extends SlotAt<Name, '0'> ? Name : never
}[FunctionName]

/** If the text ends inside `sortBy(` or its like: that text, with each field of the items at its end. */
type KeyOffers<
  Data,
  Text,
  Before extends string = '',
> = Text extends `${infer Head}(${infer Inside}`
  ? Inside extends `${string}(${string}`
    ? KeyOffers<Data, Inside, `${Before}${Head}(`>
    : `${Before}${Head}` extends `${infer Input}.${TakingKey}`
      ? Between<
          `${Before}${Head}(${EarlierKeys<Inside>}`,
          Exclude<NextKeys<Children<ListBefore<Data, Input>>>, '*' | `(${string}`>,
          Inside extends `${string}))` ? '))' : Inside extends `${string})` ? ')' : ''
        >
      : never
  : never

/** The type that `Input` computes: a pattern, perhaps with functions, or a pattern with an open action. */
type ListBefore<Data, Input extends string> = [Read<Input>] extends [never]
  ? never
  : [ActionIn<Input>] extends [false]
    ? NodesAt<Data, Input>
    : Computed<Data, ActionIn<Input> extends { action: SetResult } ? Input : `${Input})`>

type EarlierKeys<Inside> = Inside extends `${infer Key},${infer Rest}`
  ? `${Key},${Rest extends ` ${string}` ? ' ' : ''}${EarlierKeys<TrimStart<Rest>>}`
  : ''

type OtherCompletions<Data, Text extends string, HasFault, MayAct> = [OpenTest<Text>] extends [
  never,
]
  ? Text extends `${infer Open})`
    ? true extends HasFault
      ? InOperand<Data, Open>
      : never
    : Text extends `${string}.${string}`
      ? true extends HasFault | ([Read<Text>] extends [never] ? true : false)
        ? Between<`${Stem<Text>}.`, Next<Data, Stem<Text>, MayAct>, ''>
        : Text extends `${string}**.${string}`
          ? never
          : Between<`${Stem<Text>}.`, NextKeys<Outcome<Data, Text>['site']['parent']>, ''>
      : NextKeys<Data>
  : TestOffers<Data, OpenTest<Text>>

/** What may follow `Text` and a dot. After a function, only another function may. */
type Next<Data, Text extends string, MayAct> = MayAct extends false
  ? NextKeys<NodesAt<Data, Text>>
  : [ActionIn<Text>] extends [false]
    ? NextKeys<NodesAt<Data, Text>> | ActionsFor<Data, Text> | FunctionsFor<NodesAt<Data, Text>>
    : ActionIn<Text> extends { action: SetResult }
      ? FunctionsFor<Computed<Data, Text>>
      : never

/** The functions that may go on an action's last operand. `Open` lacks the action's `)`. */
type InOperand<Data, Open extends string> = Open extends `${string}).${string}`
  ? Stem<Open> extends `${infer Before})`
    ? Open extends `${Before}).${string}(${string}`
      ? never
      : Between<`${Before}).`, FunctionsFor<Computed<Data, `${Before}))`>>, ')'>
    : never
  : never

/** The type of the last operand of the action in `Text`. */
type Computed<Data, Text extends string> =
  Operands<ActionIn<Text>> extends [...unknown[], infer Last]
    ? Evaluated<Last, ScopeOf<Data, Text, object>>
    : never

/** The functions that apply to some member of `Value`. */
type FunctionsFor<Value> = MemberOf<CallsByInput, InputsAmong<Value>>

type CallsByInput = { [Name in FunctionName as About<Name, 'on'>]: CallOf<Name> }

type CallOf<Name> = Name extends string
  ? About<Name, 'takes'> extends []
    ? `${Name}()`
    : `${Name}(`
  : never

type NodesAt<Data, Text extends string> = Text extends '' ? Data : ValueAt<Data, `${Text}.(?{})`>

/** The calls of the actions that can run at the matches of `Text`. */
type ActionsFor<Data, Text extends string, Found = Outcome<Data, Text>> = MemberOf<
  { [Name in ActionName]: CanRun<Found, Name> extends true ? ActionCalls[Name] : never },
  Text extends unknown ? ActionName : never
>

type ActionCalls = { [Name in ActionName]: OperandCount<Name> extends 0 ? `${Name}()` : `${Name}(` }

/** The offers for a text that has a fault. A rule that lacks nothing but its action gets those too. */
export type OffersAtFault<Data, Text extends string, Fault, MayAct> = [
  | Offers<Data, Text, true, MayAct>
  | (Fault extends NoAction<string> ? Between<`${Text}.`, ActionsFor<Data, Text>, ''> : never),
][0]

/**
 * Makes the editor offer these texts for an item of a list, or for the pattern of a pair in it. No
 * argument has this type. If the offers were in the type of the item itself, the compiler would end
 * the item's error with the nearest of them, as in `Did you mean "a.b.set("?`.
 */
export type OfferedInList<Texts> = [Texts] extends [never]
  ? never
  : ({ readonly [index: number]: Texts | { readonly 0: Texts } } & Pattern<never>) | Pattern<never>

/** If the text ends in the name of a test: `[steps, opener and earlier tests, name so far, closer]`. */
type OpenTest<Text, Before extends string = ''> = Text extends `${infer Head}{${infer Inside}`
  ? Inside extends `${infer Tests}})${infer After extends `.${string}`}`
    ? OpenTest<After, `${Before}${Head}{${Tests}})`>
    : Head extends `${infer Steps}(?`
      ? OpenName<`${Before}${Steps}`, '(?{', Inside>
      : Head extends `${infer Steps extends '' | `${string}.`}(`
        ? OpenName<`${Before}${Steps}`, '({', Inside>
        : never
  : never

type OpenName<Steps, Earlier extends string, Tests> = Tests extends `${infer Test},${infer Rest}`
  ? OpenName<Steps, `${Earlier}${Test},${Rest extends ` ${string}` ? ' ' : ''}`, TrimStart<Rest>>
  : Tests extends `${string}:${string}`
    ? never
    : Tests extends `${infer Name}})`
      ? [Steps, Earlier, Name, '})']
      : [Steps, Earlier, Tests, '']

type TestOffers<Data, Open> = Open extends [
  infer Steps extends string,
  infer Earlier extends string,
  infer Name extends string,
  infer Closer extends string,
]
  ? Between<`${Steps}${Earlier}`, TestNames<TestedBy<Data, Steps, Earlier>, Name>, `: ${Closer}`>
  : never

/** After `?`, and straight after a star, a test is of the nodes themselves. */
type TestedBy<Data, Steps, Opener> = Steps extends `${infer Path}.`
  ? [Path, Opener] extends ['*' | `${string}.*`, unknown] | [unknown, `(?${string}`]
    ? NodesAt<Data, Path>
    : Children<NodesAt<Data, Path>>
  : Opener extends `(?${string}`
    ? Data
    : Children<Data>

type TestNames<Node, Name> = Name extends `${infer Field}.${infer Rest}`
  ? Between<
      `${Field}.`,
      TestNames<Node extends unknown ? Node[Field & keyof Node] : never, Rest>,
      ''
    >
  : Exclude<NextKeys<Node>, '*' | `(${string}`> | DefaultConditionName

type Between<Start extends string, Names, End extends string> = Names extends string
  ? `${Start}${Names}${End}`
  : never

type Stem<Text, Read extends string = never> = Text extends `${infer Step}.${infer Rest}`
  ? Stem<Rest, [Read] extends [never] ? Step : `${Read}.${Step}`>
  : Read

type NextKeys<Node> = Anything extends Node
  ? never
  : Node extends Leaf
    ? never
    : Node extends Collection
      ? '*'
      : string extends keyof Node
        ? '*'
        : AsStep<keyof Node & string>

type AsStep<Key extends string> =
  Key extends `${string}${'.' | '(' | ')' | '[' | ']' | '*'}${string}` ? `("${Key}")` : Key
