// The value of a read that finds nothing. At run time that is `undefined`. The types need a marker,
// because without `strictNullChecks` a union loses its `undefined`.

import type { Anything, Defined } from '../select/data'

export interface Missing {
  readonly 'is missing': true
}

/** What a function passes through untouched. */
export type Gap = Missing | null | undefined

/** A value from the data or from a parameter, in which `undefined` counts as missing. */
export type OrMissing<Value> = Value extends undefined
  ? [Defined<Value>] extends [never]
    ? Missing
    : Value
  : Value

/** The value without `Missing`. Without `strictNullChecks`, `Exclude` would drop `null` too. */
export type Present<Value> = Value extends Missing ? (Value extends null ? Value : never) : Value

/** `Missing` if the value may be missing, and otherwise `never`. */
export type MissingIn<Value> = Anything extends Value
  ? Missing
  : Value extends null
    ? never
    : Value extends Missing
      ? Missing
      : never
