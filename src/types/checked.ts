// Turns a pattern that cannot do what it says into a compile error.

import type { Pattern } from '../compiler/pattern'
import type { Condition } from '../conditions/condition'
import type { ActionFaults } from './action-faults'
import type { AnyData } from './data'
import type { KeyFault } from './faults'
import type { Offers } from './offers'
import type { Options } from './options'
import type { IsListed, NameFaults } from './param-faults'
import type { TestFaults } from './test-faults'
import type { Outcome, Read } from './value-at'
import type { Verdict } from './verdict'

/** Is never a value's type; only gives the compiler a place to infer `Type` from. */
export type InferOnly<Type, Place = Type> = [Type] extends [never] ? Place : never

/** Parameters that fit anything. They are checked apart, so that the error points at the options. */
export type AnyParams = Record<string, AnyData>

/** `Name` is the names of the custom conditions in play. */
export type HasCustom<Name> = [Name] extends [never] ? false : true

/** All that is wrong with a pattern, or `never`. */
export type Faults<Data, Text extends string, Name, Params = AnyParams> = Text extends unknown
  ? | KeyFault<Outcome<Data, Text>['missing']>
    | TestFaults<Outcome<Data, Text>['tested'], HasCustom<Name>, Params>
    | OperandFaults<Outcome<Data, Text>, Read<Text>['action'], Params>
  : never

type OperandFaults<
  Found extends { value: unknown; place: { declared: unknown } },
  Last,
  Params,
> = Last extends { action: 'setKey' | 'setValue' | 'remove' | 'removeNears' } | undefined
  ? never
  : ActionFaults<Found['value'], Found['value'] | Found['place']['declared'], Last, Params>

// Here and in the rules, `[…][0]` sheds the alias, so that an error spells out its cause.

export type CheckedPattern<Data, Text extends string, Name> = [
  InferOnly<Text, Text | Pattern<Text>> | Accepted<Data, Text, Name>,
][0]

export type CheckedPatterns<Data, Text extends string, Name> = [
  | InferOnly<Text, Text | Pattern<Text> | readonly (Text | Pattern<Text>)[]>
  | Accepted<Data, Text, Name>
  | readonly Accepted<Data, Text, Name>[],
][0]

export type Accepted<Data, Text extends string, Name> = Verdict<
  Faults<Data, Text, Name>,
  Text | Pattern<Text> | Offers<Data, Text>,
  Refused<
    Faults<Data, Text, Name>,
    // A compiled pattern may have conditions of its own.
    Offers<Data, Text> | ([Faults<Data, Text, string>] extends [never] ? Pattern<Text> : never)
  >,
  string | Pattern
>

/**
 * The message shows this name, and so the fault first. The template keeps the compiler from
 * shortening the argument to `string` there.
 */
export type Refused<Fault, Otherwise> = Fault | `refused:${string}` | Otherwise

/** What is wrong with the parameters of a call that needs them all. */
export type ParamFaults<Data, Text, Name, Params> = Text extends `${string}$${string}`
  ? IsListed<Params> extends true
    ? [NameFaults<Read<Text>, Params>] extends [never]
      ? Exclude<Faults<Data, Text, Name, Params>, Faults<Data, Text, string>>
      : NameFaults<Read<Text>, Params>
    : never
  : never

/** Any options. It infers the names of their conditions, but does not insist on them. */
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
