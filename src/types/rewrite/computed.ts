// The type after a rule whose operands are computed.

import type { Effect } from './actions'
import type { Overwriting, Renaming, SetResult } from '../parse/actions'
import type { Evaluated, LeftOut } from '../compute/evaluate'
import type { Missing, Present } from '../compute/missing'
import type { Named } from '../compute/names'
import type { Scope, WithValue } from '../compute/reads'
import type { SkipStep } from '../parse/steps'
import type { Anything } from '../select/data'
import type { Creating, IsOne } from '../select/selects'
import type { MemberOf } from '../select/value-at'
import type { InnerMatches } from './nested'
import type { Rewritten } from './rewritten'

/** `Texts` is the list of the action's operands. */
export type AfterComputing<Data, Path, Name, Texts, At extends Scope, Known> = [
  Extract<Named<MemberOf<Texts, number>, 'read'>, 'value' | 'field'>,
] extends [never]
  ? ForAllMatches<Data, Path, Name, Texts, At, Known>
  : ReadsInnerMatches<At['value'], Path, MemberOf<Texts, number>> extends true
    ? // A match is read with the edits below it, so its type is known only if the rule keeps it.
      [Name, KeepsType<At['value'], MemberOf<Texts, '0'>, At>] extends [SetResult, true]
      ? Data
      : ForAllMatches<Data, Path, Name, Texts, WithValue<At, unknown>, Known>
    : Name extends Overwriting | SetResult
      ? ForEachMatch<Data, Path, Name, MemberOf<Texts, '0'>, At, Known>
      : ForAllMatches<Data, Path, Name, Texts, At, Known>

/**
 * Whether a match may hold others. One `unknown` member makes all that `**` finds `unknown`, and that
 * cannot be told. Each match is then taken by its own type, unless the operand reads its members.
 */
type ReadsInnerMatches<Value, Path, Text> = [Extract<MemberOf<Path, number>, SkipStep>] extends [
  never,
]
  ? false
  : [
        Anything extends Value
          ? Extract<Named<Text, string>, 'field' | 'values'>
          : InnerMatches<Present<Value>, Path>,
      ] extends [never]
    ? false
    : true

type KeepsType<Value, Text, At extends Scope> = Anything extends Value
  ? false
  : Value extends unknown
    ? [Present<Evaluated<Text, WithValue<At, Value>>>] extends [Value]
      ? true
      : false
    : never

/** Works out the operands once, and then applies the action as if they were constants. */
type ForAllMatches<
  Data,
  Path,
  Name,
  Texts,
  At extends Scope,
  Known,
  First = Present<Evaluated<MemberOf<Texts, '0'>, At>>,
> = Rewritten<
  Data,
  Path,
  Effect<
    Name extends SetResult ? 'setValue' : Name & string,
    Name extends Renaming ? NewKey<First> : First,
    Present<Evaluated<MemberOf<Texts, '1'>, At>>,
    Known & boolean
  >,
  AlwaysRuns<MemberOf<Texts, number>, At>
>

/** A match gets just one of several keys, and the type cannot say which. */
type NewKey<Key> = [IsOne<Key>] extends [true] ? Key : string | (Key extends number ? number : Key)

/** An action does nothing at a match where a computed operand is missing. */
type AlwaysRuns<Text, At extends Scope> = [LeftOut<Text, At>] extends [never] ? true : boolean

/**
 * Works out the new value from each match's own type, so `(a,b).toArray()` keeps `a` and `b` apart.
 * An action creates nothing if its operand is always missing where the match is.
 */
type ForEachMatch<Data, Path, Name, Text, At extends Scope, Known> = [
  Name,
  Present<Evaluated<Text, WithValue<At, Missing>>>,
] extends [Creating, never] | [Exclude<Name, Creating>, unknown]
  ? Rewritten<Data, Path, Effect<SetResult, Text, At, Known & boolean>>
  : Rewritten<Data, Path, Effect<'create result', Text, At, Known & boolean>, AlwaysRuns<Text, At>>
