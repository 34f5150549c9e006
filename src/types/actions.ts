// Every action at the type level: the counterpart of `actions/table.ts`.

import type { ActionName } from '../language/actions/table'
import type {
  CodeFault,
  ItemFault,
  ItemOf,
  WrongKind,
  Mergeable,
  Misfit,
  PatchFaults,
  TransferFaults,
  UnwrapFaults,
} from './check/action-faults'
import type { Appended, Merged, Patched, Retyped, Toggled, Unwrapped } from './rewrite/effects'
import type { UnknownAction } from './check/faults'
import type { Action, Operand, Operands } from './parse/steps'

/** An action with the types of its operands. `Known` is whether all names in tests are fields. */
export interface Effect<Name = string, First = unknown, Second = unknown, Known = boolean> {
  name: Name
  first: First
  second: Second
  known: Known
}

/** An action where it is written: its matches, what their places may hold, and its operands' text. */
export interface Use<
  Found extends Matches = Matches,
  Last extends Action = Action,
  Params = unknown,
> {
  value: Found['value']
  declared: Found['value'] | Found['site']['declared']
  parent: Found['site']['parent']
  operands: Operands<Last>
  first: Operand<Last, 0>
  second: Operand<Last, 1>
  params: Params
}

interface Matches {
  value: unknown
  site: { declared: unknown; parent: unknown }
}

/** The effect of `move` and `copy`, which `rewritten.ts` works out as two further rules. */
export interface Transfer<KeepsSource> {
  keepsSource: KeepsSource
}

/**
 * `check` is what is wrong with a use that must keep the data's type, and `effect` the type that a
 * match of type `Node` gets in a migration. `paths` marks operands that are paths, and `shifts` an
 * action that changes an array's length. The compiler works out only the member that is asked for.
 */
interface Actions<At extends Use, Node, Does extends Effect> {
  setKey: { check: never; effect: Node }
  remove: { check: never; effect: never; shifts: true }
  removeNears: { check: never; effect: Node; shifts: true }
  // Any other operand goes, since a redaction writes `"*"` over numbers.
  setValue: {
    check: CodeFault<At['first'], At['declared']>
    effect: Retyped<Does['first'], Node>
  }
  set: { check: Fits<At, 'first', At['declared']>; effect: Retyped<Does['first'], Node> }
  upsert: this['set']
  default: {
    check: Fits<At, 'first', At['declared']>
    effect: Node extends undefined ? Does['first'] : Node
  }
  toggle: { check: WrongKind<'toggle', At['value'], boolean>; effect: Toggled<Node> }
  increment: {
    check: WrongKind<'increment', At['value'], number> | Fits<At, 'first', number | undefined>
    effect: Node extends number | null | undefined ? number : never
  }
  merge: {
    check: Misfit<At['first'], Mergeable<At['value']>, true, At['params']>
    effect: Merged<Node, Does['first']>
  }
  mergePatch: {
    check: PatchFaults<At['first'], At['declared'], At['params']>
    effect: Patched<Node, Does['first']>
  }
  append: {
    check: Fits<At, 'first', ItemOf<At['declared'], ReadonlySet<unknown>>>
    effect: Appended<Node, Does['first']>
  }
  insert: {
    check: Fits<At, 'first', number> | Fits<At, 'second', ItemOf<At['declared'], never>>
    effect: Appended<Node, Does['second']>
  }
  insertBefore: {
    check:
      ItemFault<'insertBefore or insertAfter', At['parent']> | Fits<At, 'first', At['declared']>
    effect: Node | Does['first']
    shifts: true
  }
  insertAfter: this['insertBefore']
  unwrap: {
    check:
      ItemFault<'unwrap', At['parent']> | UnwrapFaults<At['value'], At['first'], At['declared']>
    effect: Unwrapped<Node, Does['first']>
    shifts: true
    paths: true
  }
  move: { check: TransferFaults<At['value'], At['operands']>; effect: Transfer<false>; paths: true }
  copy: { check: TransferFaults<At['value'], At['operands']>; effect: Transfer<true>; paths: true }
}

type Fits<At extends Use, Which extends 'first' | 'second', Place> = Misfit<
  Exclude<At[Which], ''>,
  Place,
  false,
  At['params']
>

export type ActionFaults<
  Found extends Matches,
  Last extends Action,
  Params,
> = Last['action'] extends ActionName
  ? unknown extends Found['value']
    ? never
    : [Found['value']] extends [never]
      ? never
      : Actions<Use<Found, Last, Params>, never, never>[Last['action']]['check']
  : never

export type NameFault<Last> = Last extends { action: infer Name }
  ? Name extends ActionName
    ? never
    : UnknownAction<Name, 'write set, toggle, increment, append, merge, remove or another action'>
  : never

export type EffectOn<Node, Does extends Effect> = Actions<never, Node, Does>[Does['name'] &
  ActionName]['effect']

type ActionsThat<Mark> = {
  [Name in ActionName]: Mark extends keyof Actions<never, never, never>[Name] ? Name : never
}[ActionName]

export type Shifting = ActionsThat<'shifts'>
export type TakingPaths = ActionsThat<'paths'>
