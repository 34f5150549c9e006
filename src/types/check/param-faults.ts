// The parameters that a call lacks, or that cannot do what its patterns ask of them.

import type { PathOf } from './action-faults'
import type { TakingPaths } from '../parse/actions'
import type { DoesNotFit, MissingParam, PlainKey } from './faults'
import type { Named } from '../compute/names'
import type { OperandsIn } from '../parse/chain'
import type { Param } from '../parse/operand'
import type {
  Action,
  ConditionStep,
  Form,
  KeysStep,
  Operand,
  ParamStep,
  Syntax,
} from '../parse/steps'
import type { NamedKeys } from '../select/data'
import type { MayEqual } from './equality-faults'
import type { Quote } from '../parse/text'
import type { Reach } from '../select/follow'
import type { ActionIn, MemberOf, Read, StepsIn } from '../select/value-at'

/** Whether the type lists the parameters. `object` and a record do not. */
export type IsListed<Params> = string extends keyof Params
  ? false
  : [keyof Params, 0] extends [never, Params]
    ? true
    : [NamesOf<Params>] extends [never]
      ? false
      : true

type NamesOf<Params> = Params extends unknown ? `${keyof Params & (string | number)}` : never

export type NameFaults<Read, Params> =
  Read extends Syntax<(infer Step)[], infer Last>
    ? | Missing<Exclude<Needed<Step | Last> | KeyParams<Step | Last>, NamesOf<Params>>>
      | NoKey<KeyParams<Step | Last>, Params>
    : never

/** A fault for each parameter that the pattern uses. */
export type AllMissing<Text extends string> = [Read<Text>] extends [never]
  ? never
  : Missing<Used<Text>>

/** The step `$id` names the key "$id". If the call has an unused parameter `id`, `$(id)` was meant. */
export type StepFault<Data, Text extends string, Params, All> = [
  DollarNames<MemberOf<StepsIn<Text>, number>>,
] extends [never]
  ? never
  : Stray<Data, StepsIn<Text>, Exclude<NamesOf<Params>, Used<All>>, Text>

type DollarNames<Step> = Step extends KeysStep<Form<`$${infer Name}`>, false> ? Name : never

/** The parameters that a pattern uses. One that cannot be read may use any. */
type Used<Text> = Text extends string
  ? [Read<Text>] extends [never]
    ? string
    : | Needed<MemberOf<StepsIn<Text>, number> | ActionIn<Text>>
      | KeyParams<MemberOf<StepsIn<Text>, number> | ActionIn<Text>>
  : never

type Stray<Node, Path, Unused, Text> = Path extends [infer Step, ...infer Rest]
  ? | StrayStep<Node, DollarNames<Step> & Unused, Text>
    | Stray<Reach<Node, [Step]>, Rest, Unused, Text>
  : never

type StrayStep<Node, Name, Text> = Name extends string
  ? Text extends `${string}${Quote}$${Name}${Quote}${string}`
    ? never
    : `$${Name}` extends NamedKeys<Node>
      ? never
      : PlainKey<`$${Name}`, `for the parameter, write $(${Name})`>
  : never

type Missing<Name> = Name extends unknown ? MissingParam<Name> : never

type NoKey<Name, Params> = Name extends string
  ? true extends MayEqual<string | number, Param<Params, Name>>
    ? never
    : DoesNotFit<`$(${Name})`, string | number>
  : never

type Needed<Part> =
  Part extends ConditionStep<infer Groups>
    ? Named<OperandsIn<Groups>, 'param'>
    : Part extends Action
      ? Named<Operand<Part, number>, 'param'>
      : never

/** The parameters that stand for keys. In a test's own field path, `$(name)` may be a literal key. */
type KeyParams<Part> =
  Part extends ParamStep<infer Name>
    ? Name
    : Part extends { action: TakingPaths }
      ? KeyParams<StepsOf<Operand<Part, number>>>
      : Part extends ConditionStep<infer Groups>
        ? KeysInCalls<OperandsIn<Groups>, 'key'>
        : Part extends Action
          ? KeysInCalls<Operand<Part, number>, 'key' | 'field key'>
          : never

type KeysInCalls<Text, Role> = Text extends `${string}(${string}` ? Named<Text, Role> : never

type StepsOf<Path> = Path extends unknown ? MemberOf<PathOf<Path>, number> : never
