// What a pattern's text selects in a type.

import type { Parsed } from '../parse/steps'
import type { IsLiteral, IsReadable, WithIndexes } from '../parse/text'
import type { AnyData, Anything } from './data'
import type { AnyReached, Follow, FollowDeclared, Reached, Site } from './follow'
import type { OnceKnown } from './verdict'

/**
 * The type of the nodes that a pattern selects in `Data`. It is `unknown` when the pattern is not
 * a literal, and `never` when nothing can match.
 *
 * @example
 * type Email = ValueAt<{ users: { email: string }[] }, 'users.*.email'> // string
 */
export type ValueAt<Data, Pattern extends string> = OnceKnown<
  Outcome<Data, Pattern>['missing'],
  Selected<Data, Pattern>['value'],
  AnyData
>

/** What may be written where the pattern matches: the declared type, however it was narrowed. */
export type DeclaredAt<Data, Text extends string> = OnceKnown<
  Outcome<Data, Text>['missing'],
  Selected<Data, Text>['value'] | Selected<Data, Text>['site']['declared'],
  AnyData
>

/**
 * The type of the containers that hold what a pattern selects in `Data`.
 *
 * @example
 * type User = ParentAt<{ users: { email: string }[] }, 'users.*.email'> // { email: string }
 */
export type ParentAt<Data, Text extends string> = OnceKnown<
  Outcome<Data, Text>['missing'],
  // Only after `root()` can the root, which has none, be a match.
  StepsIn<Text> extends ['root', ...unknown[]]
    ? Selected<Data, Text>['site']['parent']
    : Exclude<Selected<Data, Text>['site']['parent'], undefined>,
  AnyData
>

export type Outcome<Data, Text extends string> = Text extends unknown
  ? [Read<Text>] extends [never]
    ? Unread<Data>
    : Follow<Data, StepsIn<Text>>
  : never

/**
 * The matches, as the caller gets them. An empty interface may hold anything, so one in the data makes
 * all that `**` finds `unknown`. In that case the steps are taken again, with such interfaces left out.
 * Faults come from `Outcome` alone, because a key that the type lacks may be inside one.
 */
type Selected<Data, Text extends string> = Text extends `${string}**${string}`
  ? Anything extends Outcome<Data, Text>['value']
    ? Anything extends Data
      ? Outcome<Data, Text>
      : IfFound<FollowDeclared<Data, StepsIn<Text>>, Outcome<Data, Text>>
    : Outcome<Data, Text>
  : Outcome<Data, Text>

type IfFound<Found extends AnyReached, Otherwise> = [Found['value']] extends [never]
  ? Otherwise
  : Found

/** The syntax of a text, or `never` if it is malformed or not known. */
export type Read<Text extends string> =
  IsLiteral<Text> extends true ? ReadLiteral<Text> : ReadLiteral<WithIndexes<Text>>

// `Read<Text>['steps']` would make the compiler prove that every parse has that member, which costs
// thousands of instantiations. `MemberOf` needs no proof, and gives `never` for a missing member.
export type StepsIn<Text extends string> = MemberOf<Read<Text>, 'steps'>
export type ActionIn<Text extends string> = MemberOf<Read<Text>, 'action'>
export type MemberOf<Type, Name> = Type[Name & keyof Type]

export type ReadLiteral<Text extends string> = IsReadable<Text> extends true ? Parsed<Text> : never

/** Text that cannot be read is no fault here. If it is malformed, the run-time error says more. */
type Unread<Data> = Reached<Anything extends Data ? Data : unknown, Site>
