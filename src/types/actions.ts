// Every action at the type level: the counterpart of `language/actions/table.ts`. The other files
// never test an action's name. They ask this table for a check, an effect or a mark.

import type { ActionName } from '../language/actions/table'
import type {
  CodeFault,
  ItemFault,
  ItemOf,
  KeylessFault,
  Mergeable,
  MergeFault,
  Misfit,
  PatchFaults,
  PathFault,
  RootFault,
  TransferFaults,
  UndefinedFault,
  UnwrapFaults,
  WrongKind,
} from './check/action-faults'
import type { Wanted } from './check/faults'
import type { ComputedFaults } from './check/operand-faults'
import type { WithFiltersChecked } from './check/test-faults'
import type { Scope } from './compute/reads'
import type { Recomputed } from './rewrite/computed'
import type { Action, Operand, Operands } from './parse/steps'
import type {
  Appended,
  Assigned,
  Merged,
  Patched,
  Retyped,
  Toggled,
  Unwrapped,
  WithAnyKey,
} from './rewrite/effects'
import type { Anything, Defined } from './select/data'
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
  Reads extends Scope = Scope,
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
  scope: Reads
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
 * - `effect`: the type that a match of type `Node` has afterwards. `Node` is one member of a union,
 *   and `Place` the whole of it.
 *
 * Its other members are marks. An action that only gives its match a new value needs none. Each
 * mark is explained at the end of this file, beside the list of the actions that have it.
 */
interface Actions<At extends Use, Node, Does extends Effect, Place = Node> {
  setKey: { check: KeylessFault<'setKey', At['parent']>; effect: Node; renames: true }
  remove: {
    check: RootFault<'remove', At['parent']>
    effect: never
    removes: true
    overwrites: true
    shifts: true
  }
  removeNears: {
    check: RootFault<'removeNears', At['parent']>
    effect: Node
    removesSiblings: true
    shifts: true
  }
  // It has no `misfit`, because a redaction writes `"*"` over numbers.
  setValue: {
    check: CodeFault<At['first'], At['declared']>
    effect: Retyped<Does['first'], Place>
    overwrites: true
  }
  set: {
    misfit: Fits<At, 'first', At['declared']>
    effect: Retyped<Does['first'], Place>
    overwrites: true
  }
  upsert: this['set']
  default: {
    misfit: Fits<At, 'first', At['declared']>
    effect: [Defined<Node>] extends [never] ? Retyped<Does['first'], Place> : Node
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
    check: MergeFault<'merge', At['value']>
    misfit: Misfit<At['first'], Mergeable<At['value']>, true, At['scope']>
    effect: Merged<Node, Does['first']>
    merges: true
  }
  assign: {
    check: MergeFault<'assign', At['value']>
    misfit: Misfit<At['first'], Mergeable<At['value']>, 'top', At['scope']>
    effect: Assigned<Node, Does['first']>
    merges: true
  }
  mergePatch: {
    misfit: PatchFaults<At['first'], At['declared'], At['scope']>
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
    effect: Node | Retyped<Does['first'], Place>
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

  // Functions that end a rule. `first` is the operand's text in `effect` too, and `second` its scope.
  'set result': {
    misfit: Fits<At, 'first', At['declared']> & Wanted<'to change the type, use migrate'>
    effect: Recomputed<Node, Does['first'], Does['second'], Place>
  }
  // The same for `set`, where its operand reads the match.
  'create result': { effect: Recomputed<Node, Does['first'], Does['second'], Place>; creates: true }

  // No rule can name these two. `put` is the second half of a `move` or a `copy`. For `allowAnyKey`,
  // see `ForNextRule`.
  allowAnyKey: { effect: WithAnyKey<Node> }
  put: { effect: Does['first']; overwrites: true; puts: true }
}

/** The action of a rule that ends in functions. */
export type SetResult = 'set result'

/** What an action that creates treats as missing. */
type Gap = null | undefined

type Fits<At extends Use, Which extends 'first' | 'second', Place> = Misfit<
  Exclude<At[Which], ''>,
  Place,
  false,
  At['scope']
>

/** What is wrong with an action at these matches, in a call that may change the data's type. */
export type CheckFaults<Found extends Matches, Last extends Action, Reads extends Scope, Custom> =
  | ([Found['value']] extends [never] ? never : MemberOf<EntryFor<Found, Last, Reads>, 'check'>)
  | (Last['rest'] extends `${string}undefined${string}`
      ? Last['action'] extends Exclude<ActionName, TakingPaths>
        ? UndefinedFault<Operand<Last, number>, Found['value'] | Found['site']['declared']>
        : never
      : never)
  | (Last['rest'] extends `${string}(${string}`
      ? [Reads['value']] extends [never]
        ? never
        : WithFiltersChecked<ComputedFaults<Operand<Last, number>, Reads>, Custom, Reads>
      : never)

/** What is wrong with an action at these matches, in a call that keeps the data's type. */
export type ActionFaults<
  Found extends Matches,
  Last extends Action,
  Reads extends Scope,
  Custom,
  Fault = CheckFaults<Found, Last, Reads, Custom>,
> = [Fault] extends [never]
  ? Anything extends Found['value']
    ? never
    : [Found['value']] extends [never]
      ? never
      : MemberOf<EntryFor<Found, Last, Reads>, 'misfit'>
  : Fault

type EntryFor<
  Found extends Matches,
  Last extends Action,
  Reads extends Scope,
> = Last['action'] extends ActionName | SetResult
  ? MemberOf<Actions<Use<Found, Last, Reads>, never, never>, Last['action']>
  : unknown

export type EffectOn<Node, Does extends Effect, Place> = MemberOf<
  MemberOf<Actions<never, Node, Does, Place>, Does['name']>,
  'effect'
>

type Entries = Actions<never, never, never>

/** The actions under each of their marks. It fails to compile if an action has no entry. */
type ActionsThat = { [Name in ActionName | keyof Entries as keyof Entries[Name]]: Name }

/** Their operands are paths, and reach `effect` as lists of steps. */
export type TakingPaths = ActionsThat['takesPaths']
/** Their result does not depend on the old value, so it is known even where that is `unknown`. */
export type Overwriting = ActionsThat['overwrites']
/** They change the length of the array that holds the match, so a tuple becomes an array. */
export type Shifting = ActionsThat['shifts']
/** They take the match's key out of its object. */
export type Removing = ActionsThat['removes']
/** They take every other key out of the match's object. */
export type RemovingSiblings = ActionsThat['removesSiblings']
/** They give the match the key in their first operand. */
export type Renaming = ActionsThat['renames']
/** They keep a value that is there, and store their operand where there is none. */
export type FillingWithOperand = ActionsThat['fillsWithOperand']
/** They add to a list that is there, and make one where there is none. */
export type FillingWithList = ActionsThat['fillsWithList']
/** They write the members of their first operand into the match. */
export type Merging = ActionsThat['merges']
/** They do nothing if their first operand is `undefined`. */
export type SkippingUndefined = ActionsThat['skipsUndefined']
/** They replace the match with the items of the list at their first path. */
export type Splicing = ActionsThat['splices']
/** They put what the match has at their first path at their second path. */
export type Transferring = ActionsThat['transfers']
/** They transfer, and also remove what is at their first path. */
export type RemovingSource = ActionsThat['removesSource']
/** They create keys as `set` does, though the run-time table does not list them. */
export type CreatingResult = ActionsThat['creates']
/** They create every step of their path, and insert into an array instead of replacing an item. */
export type Putting = ActionsThat['puts']
