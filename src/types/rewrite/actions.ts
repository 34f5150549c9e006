// What each action makes of the type of its match.

import type { ActionName } from '../../language/actions/table'
import type { NoneLacksAnEntry } from '../parse/entries'
import type { Defined } from '../select/data'
import type { MemberOf } from '../select/value-at'
import type {
  Appended,
  Assigned,
  Merged,
  Patched,
  Retyped,
  Toggled,
  Unwrapped,
  WithAnyKey,
} from './effects'
import type { Recomputed } from './recomputed'

/** An action with the types of its operands, as `rewrite/` applies it. */
export interface Effect<Name = string, First = unknown, Second = unknown, Known = boolean> {
  name: Name
  first: First
  second: Second
  /** Whether every name in the rule's tests is a field, and so cannot be a custom condition. */
  known: Known
}

/**
 * The type that a match of type `Node` has after each action. `Node` is one member of a union, and
 * `Place` the whole of it. What an action does beside its match follows from its marks.
 */
interface Effects<Node, Does extends Effect, Place> {
  setKey: Node
  remove: never
  removeNears: Node
  setValue: Retyped<Does['first'], Place>
  set: this['setValue']
  upsert: this['setValue']
  default: [Defined<Node>] extends [never] ? Retyped<Does['first'], Place> : Node
  toggle: Toggled<Node>
  increment: Node extends number | null | undefined ? number : never
  merge: Merged<Node, Does['first']>
  assign: Assigned<Node, Does['first']>
  mergePatch: Patched<Node, Does['first']>
  append: Appended<Node, Does['first']>
  insert: Appended<Node, Does['second']>
  insertBefore: Node | Retyped<Does['first'], Place>
  insertAfter: this['insertBefore']
  unwrap: Unwrapped<Node, Does['first']>
  move: Node
  copy: Node

  /** Functions that end a rule. `first` is the operand's text, and `second` its scope. */
  'set result': Recomputed<Node, Does['first'], Does['second'], Place>
  /** The same for `set`, where its operand reads the match. */
  'create result': this['set result']
  /** The second half of a `move` or a `copy`. */
  put: Does['first']
  /** See `ForNextRule`. */
  allowAnyKey: WithAnyKey<Node>
}

export type EveryActionHasAnEffect = NoneLacksAnEntry<
  Exclude<ActionName, keyof Effects<never, never, never>>
>

export type EffectOn<Node, Does extends Effect, Place> = MemberOf<
  Effects<Node, Does, Place>,
  Does['name']
>
