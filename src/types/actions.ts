// Every action at the type level: the counterpart of `language/actions/table.ts`. The other files
// never test an action's name. They ask this table for a check, an effect or a mark.

import type { ActionName } from '../language/actions/table'
import type {
  CodeFault,
  ItemFault,
  ItemOf,
  Mergeable,
  MergeFault,
  Misfit,
  PatchFaults,
  PathFault,
  TransferFaults,
  UnwrapFaults,
  WrongKind,
} from './check/action-faults'
import type { UnknownAction } from './check/faults'
import type { Action, Operand, Operands } from './parse/steps'
import type { Appended, Merged, Patched, Retyped, Toggled, Unwrapped } from './rewrite/effects'
import type { MemberOf } from './select/value-at'

/** An action with the types of its operands, as `rewrite/` applies it. */
export interface Effect<Name = string, First = unknown, Second = unknown, Known = boolean> {
  name: Name
  first: First
  second: Second
  /** Whether every name in the rule's tests is a field, and so cannot be a custom condition. */
  known: Known
}

/** An action where a rule uses it, as the checks see it. */
export interface Use<
  Found extends Matches = Matches,
  Last extends Action = Action,
  Params = unknown,
> {
  /** The type of the matches. */
  value: Found['value']
  /** What may be written in a match's place, which a condition does not narrow. */
  declared: Found['value'] | Found['site']['declared']
  parent: Found['site']['parent']
  /** The text of the operands. `first` and `second` are two of them. */
  operands: Operands<Last>
  first: Operand<Last, 0>
  second: Operand<Last, 1>
  params: Params
}

interface Matches {
  value: unknown
  site: { declared: unknown; parent: unknown }
}

/**
 * An entry has up to three types. The compiler works out only the one that is asked for.
 *
 * - `check`: why the action can never run at these matches, or `never`. Every call applies it.
 * - `misfit`: why the result would not fit the data's type. `migrate` does not apply it.
 * - `effect`: the type that a match of type `Node` has afterwards.
 *
 * Its other members are marks. An action that only gives its match a new value needs none. Each
 * mark is explained at the end of this file, beside the list of the actions that have it.
 */
interface Actions<At extends Use, Node, Does extends Effect> {
  setKey: { effect: Node; renames: true }
  remove: { effect: never; removes: true; overwrites: true; shifts: true }
  removeNears: { effect: Node; removesSiblings: true; shifts: true }
  // It has no `misfit`, because a redaction writes `"*"` over numbers.
  setValue: {
    check: CodeFault<At['first'], At['declared']>
    effect: Retyped<Does['first'], Node>
    overwrites: true
  }
  set: {
    misfit: Fits<At, 'first', At['declared']>
    effect: Retyped<Does['first'], Node>
    overwrites: true
  }
  upsert: this['set']
  default: {
    misfit: Fits<At, 'first', At['declared']>
    effect: Node extends undefined ? Does['first'] : Node
    fillsWithOperand: true
  }
  toggle: {
    check: WrongKind<'toggle', At['value'], boolean | Gap>
    misfit: WrongKind<'toggle', At['value'], boolean>
    effect: Toggled<Node>
  }
  increment: {
    check: WrongKind<'increment', At['value'], number | Gap>
    misfit: WrongKind<'increment', At['value'], number> | Fits<At, 'first', number | undefined>
    effect: Node extends number | Gap ? number : never
  }
  merge: {
    check: MergeFault<At['value']>
    misfit: Misfit<At['first'], Mergeable<At['value']>, true, At['params']>
    effect: Merged<Node, Does['first']>
    merges: true
  }
  mergePatch: {
    misfit: PatchFaults<At['first'], At['declared'], At['params']>
    effect: Patched<Node, Does['first']>
    merges: true
    skipsUndefined: true
  }
  append: {
    check: WrongKind<'append', At['value'], readonly unknown[] | ReadonlySet<unknown> | Gap>
    misfit: Fits<At, 'first', ItemOf<At['declared'], ReadonlySet<unknown>>>
    effect: Appended<Node, Does['first']>
    fillsWithList: true
  }
  insert: {
    check: WrongKind<'insert', At['value'], readonly unknown[] | ReadonlySet<unknown> | Gap>
    misfit: Fits<At, 'first', number> | Fits<At, 'second', ItemOf<At['declared'], never>>
    effect: Appended<Node, Does['second']>
    fillsWithList: true
  }
  insertBefore: {
    check: ItemFault<'insertBefore or insertAfter', At['parent']>
    misfit: Fits<At, 'first', At['declared']>
    effect: Node | Does['first']
    shifts: true
  }
  insertAfter: this['insertBefore']
  unwrap: {
    check: ItemFault<'unwrap', At['parent']> | PathFault<At['value'], At['first']>
    misfit: UnwrapFaults<At['value'], At['first'], At['declared']>
    effect: Unwrapped<Node, Does['first']>
    takesPaths: true
    splices: true
    shifts: true
  }
  move: this['copy'] & { removesSource: true }
  copy: {
    check: PathFault<At['value'], At['first']>
    misfit: TransferFaults<At['value'], At['operands']>
    effect: Node
    takesPaths: true
    transfers: true
  }

  // No rule can name this one. It is the second half of a `move` or a `copy`.
  put: { effect: Retyped<Does['first'], Node>; overwrites: true; puts: true }
}

/** What an action that creates treats as missing. */
type Gap = null | undefined

type Fits<At extends Use, Which extends 'first' | 'second', Place> = Misfit<
  Exclude<At[Which], ''>,
  Place,
  false,
  At['params']
>

/** What is wrong with an action at these matches, in a call that may change the data's type. */
export type CheckFaults<Found extends Matches, Last extends Action, Params> = [
  Found['value'],
] extends [never]
  ? never
  : MemberOf<EntryFor<Found, Last, Params>, 'check'>

/** What is wrong with an action at these matches, in a call that keeps the data's type. */
export type ActionFaults<Found extends Matches, Last extends Action, Params> = [
  CheckFaults<Found, Last, Params>,
] extends [never]
  ? unknown extends Found['value']
    ? never
    : [Found['value']] extends [never]
      ? never
      : MemberOf<EntryFor<Found, Last, Params>, 'misfit'>
  : CheckFaults<Found, Last, Params>

type EntryFor<
  Found extends Matches,
  Last extends Action,
  Params,
> = Last['action'] extends ActionName
  ? MemberOf<Actions<Use<Found, Last, Params>, never, never>, Last['action']>
  : unknown

export type NameFault<Last> = Last extends { action: infer Name }
  ? Name extends ActionName
    ? never
    : UnknownAction<Name, 'write set, toggle, increment, append, merge, remove or another action'>
  : never

export type EffectOn<Node, Does extends Effect> = MemberOf<
  MemberOf<Actions<never, Node, Does>, Does['name']>,
  'effect'
>

type Entries = Actions<never, never, never>

/** `[mark, action]` for each member of each entry. It fails to compile if an action has no entry. */
type Marks = {
  [Name in ActionName | keyof Entries]: [keyof Entries[Name], Name]
}[keyof Entries]

type ActionsThat<Mark, Each = Marks> = Each extends [infer Has, infer Name]
  ? Mark extends Has
    ? Name
    : never
  : never

/** Their operands are paths, and reach `effect` as lists of steps. */
export type TakingPaths = ActionsThat<'takesPaths'>
/** Their result does not depend on the old value, so it is known even where that is `unknown`. */
export type Overwriting = ActionsThat<'overwrites'>
/** They change the length of the array that holds the match, so a tuple becomes an array. */
export type Shifting = ActionsThat<'shifts'>
/** They take the match's key out of its object. */
export type Removing = ActionsThat<'removes'>
/** They take every other key out of the match's object. */
export type RemovingSiblings = ActionsThat<'removesSiblings'>
/** They give the match the key in their first operand. */
export type Renaming = ActionsThat<'renames'>
/** They keep a value that is there, and store their operand where there is none. */
export type FillingWithOperand = ActionsThat<'fillsWithOperand'>
/** They add to a list that is there, and make one where there is none. */
export type FillingWithList = ActionsThat<'fillsWithList'>
/** They write the members of their first operand into the match. */
export type Merging = ActionsThat<'merges'>
/** They do nothing if their first operand is `undefined`. */
export type SkippingUndefined = ActionsThat<'skipsUndefined'>
/** They replace the match with the items of the list at their first path. */
export type Splicing = ActionsThat<'splices'>
/** They put what the match has at their first path at their second path. */
export type Transferring = ActionsThat<'transfers'>
/** They transfer, and also remove what is at their first path. */
export type RemovingSource = ActionsThat<'removesSource'>
/** They create every step of their path, and insert into an array instead of replacing an item. */
export type Putting = ActionsThat<'puts'>
