// The keys that an object is left with, once an action has added, removed or renamed some.

import type { Removing, Renaming } from '../parse/actions'
import type { Flat, Has, HasNullChecks } from '../select/data'
import type { Retyped } from './effects'
import type { IsIndex } from '../select/keys'

/** Adds the members of `Made` to `Values`. The keys in `Sure` become required, and the rest optional. */
export type WithCreated<Values, Made, Sure> = string extends keyof Values
  ? Values
  : string extends keyof Made
    ? [keyof Values] extends [never]
      ? Made
      : Record<never, never> extends Values
        ? Values & Record<string, unknown>
        : Values
    : Flat<
        ([Sure & keyof Values] extends [never] ? Values : Without<Values, Sure>) & {
          [Key in Sure & keyof Made]: Key extends keyof Values
            ? Required<Values>[Key] | IfMissing<Values, Made, Key>
            : Made[Key]
        } & { [Key in Exclude<keyof Made, Sure | keyof Values>]?: Made[Key] }
      >

/** Without `strictNullChecks`, an optional member's type has no `undefined` for the action to replace. */
type IfMissing<Values, Made, Key extends keyof Made> = HasNullChecks extends true
  ? never
  : Has<Values, Key> extends true
    ? never
    : Retyped<Made[Key], Values[Key & keyof Values]>

/**
 * The object after its matches, or else their siblings, are removed or renamed. `Hits` has
 * `[key, true]` for each key that always matches, and `[key, boolean]` for each that may. So with
 * `['a', true] | ['b', boolean]`, `remove()` makes `{a: 1, b: 2, c: 3}` into `{b?: 2, c: 3}`.
 */
export type Rekeyed<Values, Hits, Action, NewKey> = [Hits] extends [never]
  ? Values
  : Action extends Removing
    ? Thinned<Values, Always<Hits>, Sometimes<Hits>>
    : Action extends Renaming
      ? IsIndex<NewKey> extends true
        ? Thinned<Values, Always<Hits>, Sometimes<Hits>> & Record<string, unknown>
        : Renamed<Values, Always<Hits>, Sometimes<Hits>, `${NewKey & (string | number)}`>
      : true extends HasAny<Values, Always<Hits>>
        ? Thinned<Values, Exclude<keyof Values, Always<Hits> | Sometimes<Hits>>, Sometimes<Hits>>
        : Thinned<Values, never, Exclude<keyof Values, Always<Hits>>>

type Always<Hits> = Hits extends [infer Key, true] ? Key : never
type Sometimes<Hits> = Hits extends [unknown, true]
  ? never
  : Hits extends [infer Key, unknown]
    ? Key
    : never
type HasAny<Values, Key> = Key extends unknown ? Has<Values, Key> : never

/**
 * The compiler works out the keys of a mapped type with `as` anew at each use, which is very slow after
 * several rules. So `as` is used only where `keyof` would hide keys behind an index signature.
 */
type Without<Values, Gone> = Values extends unknown
  ? true extends IsIndex<keyof Values>
    ? { [Key in keyof Values as Key extends Gone ? never : Key]: Values[Key] }
    : Keeping<Values, Exclude<keyof Values, Gone>>
  : never

// It is a conditional type, so that editors show its members and not its name.
type Keeping<Values, Kept extends keyof Values> = Values extends unknown
  ? { [Key in Kept]: Values[Key] }
  : never

/** Drops the keys `Gone`, and makes the keys `Maybe` optional. An index signature is so already. */
type Thinned<Values, Gone, Maybe, Unsure = Named<Maybe>> = [Unsure] extends [never]
  ? Without<Values, Gone>
  : Flat<Without<Values, Gone | Unsure> & { [Key in Unsure & keyof Values]?: Values[Key] }>

type Named<Key> = Key extends unknown ? (IsIndex<Key> extends true ? never : Key) : never

type Renamed<Values, Sure, Unsure, To extends string> = [Unsure] extends [never]
  ? { [Key in keyof Values as Key extends Sure ? To : Key]: Values[Key] }
  : Gaining<Thinned<Renamed<Values, Sure, never, To>, never, Unsure>, To, Values, Unsure>

/**
 * `Values`, in which the key `To` may also hold what `Old` has under `From`. The lookup stands inside
 * the member, where the compiler puts it off. On a recursive type it would otherwise never end.
 */
type Gaining<Values, To extends string, Old, From> = To extends keyof Values
  ? {
      [Key in keyof Values]:
        Values[Key] | (Key extends To ? Required<Old>[From & keyof Old] : never)
    }
  : Flat<Values & { [Key in To]?: Required<Old>[From & keyof Old] }>
