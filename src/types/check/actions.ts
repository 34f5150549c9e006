// What can be wrong with each action.

import type { ActionName } from '../../language/actions/table'
import type { Scope } from '../compute/reads'
import type { SetResult, TakingPaths, Transferring } from '../parse/actions'
import type { NoneLacksAnEntry } from '../parse/entries'
import type { Action, Operand, Operands } from '../parse/steps'
import type { Anything, Leaf } from '../select/data'
import type { MemberOf } from '../select/value-at'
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
} from './action-faults'
import type { Wanted } from './faults'
import type { ComputedFaults } from './operand-faults'
import type { WithFiltersChecked } from './test-faults'

/** An action where a rule uses it, as the checks see it. */
interface Use<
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
 * An entry has up to two types. The compiler works out only the one that is asked for.
 *
 * - `check`: why the action can never run at these matches, or `never`. Every call applies it.
 * - `misfit`: why the result would not fit the data's type. `migrate` does not apply it.
 */
interface Checks<At extends Use> {
  setKey: { check: KeylessFault<'setKey', At['parent']> }
  remove: { check: RootFault<'remove', At['parent']> }
  removeNears: { check: RootFault<'removeNears', At['parent']> }
  // It has no `misfit`, because a redaction writes `"*"` over numbers.
  setValue: { check: CodeFault<At['first'], At['declared']> }
  set: { misfit: Fits<At, 'first', At['declared']> }
  upsert: this['set']
  default: this['set']
  toggle: {
    check: WrongKind<'toggle', At['value'], boolean | Gap>
    misfit: WrongKind<'toggle', At['value'], boolean>
  }
  increment: {
    check: WrongKind<'increment', At['value'], number | Gap>
    misfit: WrongKind<'increment', At['value'], number> | Fits<At, 'first', number | undefined>
  }
  merge: {
    check: MergeFault<'merge', At['value']>
    misfit: Misfit<At['first'], Mergeable<At['value']>, true, At['scope']>
  }
  assign: {
    check: MergeFault<'assign', At['value']>
    misfit: Misfit<At['first'], Mergeable<At['value']>, 'top', At['scope']>
  }
  mergePatch: { misfit: PatchFaults<At['first'], At['declared'], At['scope']> }
  append: {
    check: WrongKind<'append', At['value'], readonly unknown[] | ReadonlySet<unknown> | Gap>
    misfit: Fits<At, 'first', ItemOf<At['declared'], ReadonlySet<unknown>>>
  }
  insert: {
    check: WrongKind<'insert', At['value'], readonly unknown[] | ReadonlySet<unknown> | Gap>
    misfit: Fits<At, 'first', number> | Fits<At, 'second', ItemOf<At['declared'], never>>
  }
  insertBefore: {
    check: ItemFault<'insertBefore or insertAfter', At['parent']>
    misfit: Fits<At, 'first', At['declared']>
  }
  insertAfter: this['insertBefore']
  unwrap: {
    check: ItemFault<'unwrap', At['parent']> | PathFault<At['value'], At['first']>
    misfit: UnwrapFaults<At['value'], At['first'], At['declared']>
  }
  move: this['copy']
  copy: {
    check: PathFault<At['value'], At['first']>
    misfit: TransferFaults<At['value'], At['operands']>
  }
  'set result': {
    misfit: Fits<At, 'first', At['declared']> & Wanted<'to change the type, use migrate'>
  }
}

export type EveryActionHasChecks = NoneLacksAnEntry<Exclude<ActionName, keyof Checks<never>>>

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
  ? MemberOf<Checks<Use<Found, Last, Reads>>, Last['action']>
  : unknown

/** Whether the action can run at these matches, with some operands. */
export type CanRun<Found, Name> = Found extends Matches
  ? Name extends Transferring
    ? [Found['value']] extends [Leaf]
      ? false
      : true
    : [MemberOf<MemberOf<Checks<Use<Found, Action<unknown, ')'>>>, Name>, 'check'>] extends [never]
      ? true
      : false
  : false
