// The reads and functions that cannot work: a path that the type lacks, a function that applies to
// no member of its input, and an operand of the wrong kind.

import type { FunctionName } from '../../language/functions/table'
import type { AfterCall, Evaluated, OfChain, Started } from '../compute/evaluate'
import type { About, Comparable, Fitting, SlotAt, Slots } from '../compute/functions'
import type { Gap } from '../compute/missing'
import type { IsUnclear, Scope, StartOf, WithValue } from '../compute/reads'
import type { ChainOf, ChainText, InnerOperands, ItemPath, KeyChain } from '../parse/chain'
import type { Groups } from '../parse/steps'
import type { AnyData, Anything, Children } from '../select/data'
import type { MissingPart } from '../select/fields'
import type { Site, Start, Tested } from '../select/follow'
import type { Only } from '../select/narrow'
import type { MemberOf } from '../select/value-at'
import type { MayEqual } from './equality-faults'
import type { DoesNotFit, NeverApplies, NoSuchField, Wanted } from './faults'

/** The faults in an operand. The tests of each `filter` come as a `Tested`, for the caller to check. */
export type ComputedFaults<Text, At extends Scope> = Text extends ChainText
  ? ChainFaults<ChainOf<Text>, At>
  : Text extends `${string})${string}`
    ? ComputedFaults<InnerOperands<Text>, At>
    : never

type ChainFaults<Parsed, At extends Scope> = Parsed extends [infer Start, infer Calls]
  ? FirstFault<
      Start extends [infer From, infer Path]
        ? FieldFault<Exclude<StartOf<From, At>, Gap>, Path> extends infer Fault
          ? Fault extends unknown
            ? Fault & SiblingAdvice<From, Path, At['parent']>
            : never
          : never
        : ComputedFaults<Start, At>,
      Started<Start, At>,
      Calls,
      At
    >
  : never

/** Goes along the functions until there is a fault, since the later ones would follow from it. */
type FirstFault<Found, Value, Calls, At extends Scope> = [Found] extends [Tested]
  ? Calls extends [infer First, ...infer Rest]
    ? FirstFault<Found | CallFaults<Value, First, At>, AfterCall<Value, First, At>, Rest, At>
    : Found
  : Found

type FieldFault<Node, Path> = [Node] extends [never]
  ? never
  : IsUnclear<MemberOf<Path, number>> extends false
    ? AbsentField<MissingPart<Node, Path>>
    : never

/** `field(name)` looks inside the match, where the user may have meant to look beside it. */
type SiblingAdvice<From, Path, Parent> = Anything extends Parent
  ? unknown
  : [From, MissingPart<Parent, Path>] extends ['field', never]
    ? Wanted<'for a field beside the match, write sibling'>
    : unknown

type AbsentField<Missing> = Missing extends [infer Part, unknown] ? NoSuchField<Part> : never

type CallFaults<Value, Each, At extends Scope> = Each extends [
  infer Name extends FunctionName,
  infer Texts,
]
  ? IsNever<Fitting<Value, Name>, Value> extends true
    ? NeverApplies<Name, `it needs ${About<Name, 'on'> & string}`>
    : | MemberOf<
          {
            [Index in keyof Texts]: SlotFaults<
              Texts[Index],
              SlotAt<Name, Index, Texts[Index]>,
              Anything extends Value ? unknown : Fitting<Value, Name>,
              At,
              Name
            >
          },
          number
        >
      | ('a key' extends SlotAt<Name, '0'> ? never : ComparesFault<Name, Children<Value>>)
      | ([Name, Texts] extends ['toNumber' | 'toDate', []]
          ? ConversionFault<Name, Value, At>
          : never)
  : never

/** A fault if a function of a list can work with none of these items or keys. */
type ComparesFault<Name, Value, Wants = About<Name, 'compares'>> = Wants extends keyof Comparable
  ? IsNever<Only<Exclude<Value, Gap>, Comparable[Wants]>, Value> extends true
    ? NeverApplies<
        Name,
        `it needs ${Wants}${Name extends 'sort' ? '; for objects, write sortBy' : ''}`
      >
    : never
  : never

/** A fault if a conversion with no fallback can convert no member of `Value`. */
type ConversionFault<Name, Value, At extends Scope> =
  IsNever<AfterCall<Fitting<Value, Name>, [Name, []], At>, Value> extends true
    ? NeverApplies<Name, 'it needs text or a number, or else a fallback'>
    : never

/** Whether `Value` is known, can be more than a gap, and yet has no members that fit. */
type IsNever<Fit, Value> = Anything extends Value
  ? false
  : [Exclude<Value, Gap>] extends [never]
    ? false
    : [Fit] extends [never]
      ? true
      : false

/** `Input` is the value that the function gets. */
type SlotFaults<Text, Slot, Input, At extends Scope, Name> = Slot extends 'a path'
  ? FieldFault<Input, ItemPath<Text>>
  : Slot extends 'a key'
    ? | KeyFaults<Text, Children<Input>, At>
      | ComparesFault<Name, OfChain<KeyChain<Text>, AtItem<At, Children<Input>>>>
    : Slot extends 'tests'
      ? [Children<Input>] extends [never]
        ? never
        : Tested<Children<Input>, Groups<Text>, Site<unknown, Input>, Start>
      : Slot extends 'a read of the item or the match'
        ? [ComputedFaults<Text, At>] extends [never]
          ? never
          : KeyFaults<Text, Children<Input>, At>
        : Slot extends keyof Slots
          ? | ComputedFaults<Text, At>
            | KindFault<Text, Exclude<Evaluated<Text, At>, Gap>, Slot>
            | (Slot extends 'a function'
                ? | ArgumentFault<Text, Evaluated<Text, At>, Input>
                  | PromiseFault<Text, Evaluated<Text, At>>
                : never)
          : never

type KeyFaults<Text, Item, At extends Scope> = [Item] extends [never]
  ? never
  : ChainFaults<KeyChain<Text>, AtItem<At, Item>>

/** The scope of a key. It cannot read the match's parent. */
interface AtItem<Outer extends Scope, Item> extends Omit<WithValue<Outer, Item>, 'parent'> {
  parent: unknown
}

type KindFault<Text, Given, Slot extends keyof Slots> =
  IsNever<Only<Given, Slots[Slot]> | Extract<Slots[Slot], Given>, Given> extends true
    ? DoesNotFit<Text, Slot>
    : never

/** A fault if the user's function takes no member of `Input`. The first test covers overloads. */
type ArgumentFault<Text, Fn, Input> = [Fn] extends [(value: Input, ...more: AnyData[]) => unknown]
  ? never
  : [Fn] extends [(value: infer Taken, ...more: AnyData[]) => unknown]
    ? true extends MayEqual<Input, Taken>
      ? never
      : DoesNotFit<Text, 'a function'> & Wanted<(value: Input) => unknown>
    : never

type PromiseFault<Text, Fn> = Fn extends (...operands: AnyData[]) => infer Result
  ? IsNever<Exclude<Result, PromiseLike<unknown>>, Result> extends true
    ? DoesNotFit<Text, 'a function that is not async'> & Wanted<'a callback, with transformAsync'>
    : never
  : never
