// Which keys a step selects or creates. An answer is `true`, `false`, or `boolean` for "maybe".

import type { ACTIONS, ActionName } from '../../language/actions/table'
import type { CreatingResult, Putting } from '../parse/actions'
import type { Spelt } from './data'
import type { IsIndex } from './keys'
import type { ConditionStep, Form, KeysStep, ParamStep, SkipStep } from '../parse/steps'
import type { KnownName } from './follow'
import type { HasKeyTest } from './narrow'

export type Creating =
  | {
      [Name in ActionName]: (typeof ACTIONS)[Name] extends { creates: true } ? Name : never
    }[ActionName]
  | CreatingResult

export type And<A, B> = A extends true ? B : false

/** Whether a step selects a key. `Key` is `number` for a list's items, and `string` for a record's. */
export type Selects<Key, Step> = Step extends '*'
  ? true
  : Step extends KeysStep<infer Forms extends Form, infer Negated>
    ? IsIndex<Key> extends true
      ? [Key, MayBeIndex<Forms>] extends [number, false]
        ? Negated
        : boolean
      : [Spelt<Key, KnownName<Forms>>] extends [never]
        ? IsExact<Forms> extends true
          ? Negated
          : boolean
        : Negated extends true
          ? false
          : true
    : boolean

type MayBeIndex<Forms extends Form> =
  IsExact<Forms> extends true ? (Forms['name'] & `${number}` extends never ? false : true) : true

/** Whether the forms are all plain keys, with no glob, regular expression or range among them. */
type IsExact<Forms extends Form> = string extends Forms['name']
  ? false
  : true extends Forms['isRange']
    ? false
    : true

/** Whether the action `Name` creates all of these steps, which are the last ones of its pattern. */
export type Creates<Path, Name> = Name extends Putting
  ? true
  : Name extends Creating
    ? Path extends [infer Step, ...infer Rest]
      ? Step extends KeysStep<infer Forms extends Form, false>
        ? Rest extends []
          ? IsExact<Forms>
          : And<And<IsExact<Forms>, IsOne<Forms>>, Creates<Rest, Name>>
        : [Step, Rest] extends [ParamStep, []]
          ? true
          : false
      : false
    : false

/** Whether the type has one member, and so is no union. */
export type IsOne<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? true
    : false
  : never

/** The steps before those that the action creates. */
export type Existing<Path, Name, Found extends unknown[] = []> = Path extends [
  infer Step,
  ...infer Rest,
]
  ? [Creates<Path, Name>] extends [true]
    ? Found
    : Existing<Rest, Name, [...Found, Step]>
  : Found

/** The steps in full: no `root()`, a last `**` as `**.*`, and `*.({…})` as `*.(?{…})`. */
export type Plain<Path, Found extends unknown[] = []> = Path extends [infer Step, ...infer Rest]
  ? Plain<
      Rest,
      Step extends 'root'
        ? Found
        : [Step, Rest] extends [SkipStep, []]
          ? [...Found, Step, '*']
          : [Step, Found] extends [ConditionStep<infer Groups>, [...unknown[], '*']]
            ? [...Found, HasKeyTest<Groups> extends true ? Step : ConditionStep<Groups, true>]
            : [...Found, Step]
    >
  : Found
