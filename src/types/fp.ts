// The steps that the `fp` entry makes. One that is made outside a pipe has the data type `unknown`, and
// is then generic in the data that it is given later.

import type { Modified, TextsOf } from './modified'
import type { Returned } from './rules'
import type { AnyData, Anything } from './select/data'
import type { ValueAt } from './select/value-at'
import type { OnceKnown } from './select/verdict'

/** A step that keeps the data's type. */
export type Keeping<Data> = Anything extends Data
  ? <Given>(data: Given) => Given
  : (data: Data) => Returned<Data>

/** Where the matches' type is not known, the annotation `Value` on the function of `modify` is trusted. */
export type Assumed<Data, Given, Value> =
  Anything extends ValueAt<Data, TextsOf<Given>> ? Value : unknown

/** The step of `modify`. `OnceKnown` hides `Data` from inference, so `TakesData` shows it again. */
export type ModifyStep<Data, Given, Result, Name, Keys, Value> = [
  TakesData<Data> &
    OnceKnown<
      Data,
      Anything extends Data
        ? <Later>(
            data: Later & Holding<ValueAt<Later, TextsOf<Given>>, Value>,
          ) => Returned<Modified<Later, Given, Result, Name, Keys>>
        : (data: Data) => Returned<Modified<Data, Given, Result, Name, Keys>>,
      (data: Data) => AnyData
    >,
][0]

type TakesData<Data> = [Data] extends [never] ? (data: Data) => unknown : unknown

/** Refuses data whose matches, of the type `Found`, are known not to be what the function assumed. */
type Holding<Found, Value> = Anything extends Value
  ? unknown
  : Anything extends Found
    ? unknown
    : [Found] extends [Value]
      ? unknown
      : never
