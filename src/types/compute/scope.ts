// What the reads in a pattern can see.

import type { Form, KeysStep } from '../parse/steps'
import type { AnyData, Leaf } from '../select/data'
import type { Follow, Reach } from '../select/follow'
import type { Existing, Plain } from '../select/selects'
import type { ActionIn, MemberOf, StepsIn } from '../select/value-at'
import type { KeyIn } from './ancestors'
import type { Gap } from './missing'
import type { Scope, ValueIn } from './reads'

/**
 * The `Scope` of the action in `Text`. As it is an interface, a member is worked out only if a read
 * needs it.
 */
export interface ScopeOf<Data, Text, Params, Unsure = AnyData> {
  unsure: Unsure
  value: MemberOf<MatchesOf<Data, Text>, 'value'>
  key: Text extends string ? KeyIn<MemberOf<MatchesOf<Data, Text>, 'parent'>, StepsIn<Text>> : never
  parent: MemberOf<MatchesOf<Data, Text>, 'parent'>
  steps: Text extends string ? Plain<StepsIn<Text>> : never
  root: Data
  params: Params
}

/** The `Scope` of a test, before its node is known. All the patterns of a call share it. */
export interface TestScope<Data, Params> extends Scope {
  root: Data
  params: Params
}

type MatchesOf<Data, Text> = Text extends string
  ? Matches<Data, StepsIn<Text>, MemberOf<ActionIn<Text>, 'action'>>
  : never

/** An action such as `set` also runs where its last keys are absent. Its match is then missing. */
type Matches<Data, Path, ActionName, Steps = Plain<Path>, Before = Existing<Steps, ActionName>> = [
  Before,
] extends [Steps]
  ? Selected<Follow<Data, Path>>
  : Created<Exclude<Reach<Data, Before>, Exclude<Leaf, Gap>>, StepsAfter<Steps, Before>>

/** `Follow` stops at a key that cannot exist, and then says nothing of the matches. */
type Selected<Found> = [MemberOf<Found, 'missing'>] extends [never]
  ? { value: MemberOf<Found, 'value'>; parent: MemberOf<MemberOf<Found, 'site'>, 'parent'> }
  : { value: unknown; parent: unknown }

type StepsAfter<Steps, Before> = [Steps, Before] extends [
  [unknown, ...infer Rest],
  [unknown, ...infer Others],
]
  ? StepsAfter<Rest, Others>
  : Steps

type Created<Parent, Steps> = Steps extends [infer Step, ...infer Rest]
  ? Rest extends []
    ? { value: ValueIn<Parent, [PartFor<Step>]>; parent: Parent }
    : Created<ValueIn<Parent, [PartFor<Step>]>, Rest>
  : never

/** A step that creates keys, as a part of a field path. */
type PartFor<Step> = Step extends KeysStep<Form<infer Name>> ? Name : '$(key)'
