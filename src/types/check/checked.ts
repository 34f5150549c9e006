// Turns a pattern that cannot do what it says into a compile error.

import type { ActionName } from '../../language/actions/table'
import type { Pattern } from '../../language/compiler/pattern'
import type { Condition } from '../../language/conditions/condition'
import type { FunctionName } from '../../language/functions/table'
import type { ActionFaults } from './actions'
import type { SetResult } from '../parse/actions'
import type { ScopeOf, TestScope } from '../compute/scope'
import type { NameFault } from './name-faults'
import type { AnyData } from '../select/data'
import type { KeyFault, NoAction, OnlySelects, Wanted } from './faults'
import type { OfferedInList, Offers, OffersAtFault } from './offers'
import type { Options } from './options'
import type { IsListed, NameFaults, StepFault } from './param-faults'
import type { Action } from '../parse/steps'
import type { TestFaults } from './test-faults'
import type { ActionIn, Outcome, Read } from '../select/value-at'
import type { Creating } from '../select/selects'
import type { OnceKnown, Verdict } from '../select/verdict'

/** Accepts no argument. In a union, it makes the compiler infer `Type` as if the parameter were `Place`. */
export type InferOnly<Type, Place = Type> = [Type] extends [never] ? Place : never

/** Stands in for the parameters while a pattern is checked. `ParamFaults` checks the real ones. */
export type AnyParams = Record<string, AnyData>

/** `Name` is the names of the custom conditions in play. */
export type HasCustom<Name> = [Name] extends [never] ? false : true

/** All that is wrong with a pattern, or `never`. */
export type Faults<Data, Text extends string, Name> = Text extends unknown
  ? | StepFaults<Outcome<Data, Text>['missing'], Text>
    | OperandFaults<Data, Text, HasCustom<Name>, AnyParams>
  : never

type StepFaults<Missing, Text extends string> = Missing extends unknown
  ? KeyFault<
      Missing,
      ActionIn<Text> extends { action: Creating } ? Wanted<'for a new key, use migrate'> : unknown
    >
  : never

/** The faults that can depend on the parameters. */
type OperandFaults<Data, Text extends string, Custom, Params, Last = ActionIn<Text>> =
  | TestFaults<Outcome<Data, Text>['tested'], Custom, TestScope<Data, Params>>
  | (Last extends Action
      ? ActionFaults<Outcome<Data, Text>, Last, ScopeOf<Data, Text, Params>, Custom>
      : never)

/** What is wrong with a pattern as a rule, whatever the data. `Alone` is a rule with no callback. */
export type RuleFault<Text extends string, Alone> = Text extends unknown
  ? [Read<Text>] extends [never]
    ? never
    : [ActionIn<Text>, Alone] extends [false, true]
      ? NoAction<
          Text extends `${string}.${ActionName | FunctionName}`
            ? `a call needs its brackets: write ${LastStep<Text>}()`
            : 'add an action, pair it with a callback, or use modify'
        >
      : NameFault<ActionIn<Text>>
  : never

type LastStep<Text> = Text extends `${string}.${infer Rest}` ? LastStep<Rest> : Text & string

/** What is wrong with a pattern that is there to select, whatever the data. */
export type SelectorFault<Text extends string> = Text extends unknown
  ? OnlySelectsFault<ActionIn<Text>>
  : never

type OnlySelectsFault<Last> =
  Last extends Action<SetResult, `value().${infer Name}(${string}`>
    ? OnlySelects<Name>
    : Last extends { action: infer Name }
      ? OnlySelects<Name>
      : never

// Several types here and in `rules.ts` are written `[Type][0]`, which is just `Type`. An error would
// otherwise print the alias, such as `CheckedPattern<State, …>`, and hide the fault that is inside it.
// It also makes completions cheaper; see `OnceKnown`.

export type CheckedPattern<Data, Text extends string, Name, Also, MayAct = true, InList = false> = [
  InferOnly<Text, Text | Pattern<Text>> | Accepted<Data, Text, Name, Also, MayAct, InList>,
][0]

export type CheckedPatterns<Data, Text extends string, Name> = [
  | InferOnly<Text, Text | Pattern<Text> | readonly (Text | Pattern<Text>)[]>
  | Selectors<Data, Text, Name>,
][0]

/** One pattern that is there to select, or a list of them. */
export type Selectors<Data, Text extends string, Name> = [
  | Accepted<Data, Text, Name, SelectorFault<Text>, false, false>
  | readonly Accepted<Data, Text, Name, SelectorFault<Text>, false, true>[]
  | OnceKnown<
      Faults<Data, Text, Name>,
      OfferedInList<FaultOffers<Data, Text, Name, never, false>>,
      never
    >,
][0]

/**
 * What a pattern argument may be. `Also` is a fault from the caller, shown if the pattern has none. In a
 * list, the offers at a fault are left to an `OfferedInList`.
 */
type Accepted<Data, Text extends string, Name, Also, MayAct, InList> = [
  Verdict<
    Faults<Data, Text, Name> | Also,
    Text | Pattern<Text> | Offers<Data, Text, false, MayAct>,
    Refusal<Data, Text, Name, Also, MayAct, InList>,
    string | Pattern
  >,
][0]

/** The parameter's type for a faulty pattern. It tests for a fault first, so a valid call costs less. */
type Refusal<Data, Text extends string, Name, Also, MayAct, InList> = [
  Faults<Data, Text, Name> | Also,
] extends [never]
  ? never
  : Refused<
      [Faults<Data, Text, Name>] extends [never] ? Also : Faults<Data, Text, Name>,
      | (InList extends true ? never : OffersAtFault<Data, Text, Also, MayAct>)
      // A compiled pattern may have conditions of its own.
      | ([Faults<Data, Text, string> | Also] extends [never] ? Pattern<Text> : never)
    >

/** What the editor offers while a pattern has a fault, as half-typed text does. */
export type FaultOffers<Data, Text extends string, Name, Also, MayAct> = [
  Faults<Data, Text, Name> | Also,
] extends [never]
  ? never
  : OffersAtFault<Data, Text, Also, MayAct>

/**
 * An error prints this as `Refused<NoSuchKey<"emial">, …>`, with the fault first. The template member
 * makes the error quote the user's pattern, which it would otherwise call just `string`.
 */
export type Refused<Fault, Otherwise> = Fault | `refused:${string}` | Otherwise

/** What is wrong with the parameters of a call that needs them all. `All` is the call's patterns. */
export type ParamFaults<Data, Text, Name, Params, All = Text> = Text extends `${string}$${string}`
  ? IsListed<Params> extends true
    ? [NameFaults<Read<Text>, Params>] extends [never]
      ? StepFault<Data, Text, Params, All> | FaultsWith<Data, Text, Name, Params>
      : NameFaults<Read<Text>, Params>
    : never
  : never

/** The faults that these parameters cause. Those of the pattern alone are reported on the pattern. */
type FaultsWith<
  Data,
  Text extends string,
  Name,
  Params,
  Found = OperandFaults<Data, Text, HasCustom<Name>, Params>,
> = [Found] extends [never] ? never : Exclude<Found, Faults<Data, Text, string>>

/** `Options`, from which `Name` is inferred as the names of the custom conditions. Any name is accepted. */
export interface OptionsNaming<Name> extends Omit<Options, 'injectedConditions'> {
  /** Added to the default conditions. The last of a name wins. */
  readonly injectedConditions?:
    readonly (Named<Name> | Pick<Condition, 'name' | 'action'>)[] | undefined
}

interface Named<Name> {
  readonly name: Name
  readonly action: Condition['action']
}

export type CheckedOptions<Name, Params, Fault> = OptionsNaming<Name> & {
  readonly params?: Params | undefined
} & Verdict<Fault, unknown, { readonly params: Fault }, unknown>

/** The options of a function that reads. */
export type OptionsFor<Data, Text, Name extends string, Params> = CheckedOptions<
  Name,
  Params,
  ParamFaults<Data, Text, Name, Params>
>
