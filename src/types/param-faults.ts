// The parameters that a call lacks, or that cannot do what its patterns ask of them.

import type { PathOf } from './action-faults'
import type { DoesNotFit, MissingParam } from './faults'
import type { Param, ParamsIn, ParamsInGroups } from './operand'
import type { Action, ConditionStep, ParamStep, Syntax } from './steps'
import type { MayEqual } from './test-faults'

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

type Missing<Name> = Name extends unknown ? MissingParam<Name> : never

type NoKey<Name, Params> = Name extends string
  ? true extends MayEqual<string | number, Param<Params, Name>>
    ? never
    : DoesNotFit<`$(${Name})`, string | number>
  : never

type Needed<Part> =
  Part extends ConditionStep<infer Groups>
    ? ParamsInGroups<Groups>
    : Part extends Action
      ? ParamsIn<Part['operands'][number]>
      : never

/** The parameters of `$(name)` steps. */
type KeyParams<Part> =
  Part extends ParamStep<infer Name>
    ? Name
    : Part extends { action: 'move' | 'copy'; operands: (infer Path)[] }
      ? KeyParams<StepsOf<Path>>
      : never

type StepsOf<Path> = Path extends unknown ? PathOf<Path>[number] : never
