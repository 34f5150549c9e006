// The type that data has after one rule. Where it is open whether a node matches, both its old and
// its new type stay.

import type { ActionName } from '../actions/table'
import type { Has, Leaf } from './data'
import type { Appended, Filled, Merged, Retyped } from './effects'
import type { Rekeyed, WithCreated } from './rekeyed'
import type { And, Creates, IsIndex } from './selects'
import type { Form, KeysStep } from './steps'
import type {
  Arrived,
  Certainty,
  Descending,
  Ended,
  IsMatch,
  Moved,
  Plain,
  Spared,
  Thread,
} from './threads'
import type { Follow } from './value-at'

/** An action with the types of its operands. `Known` is whether all names in tests are fields. */
export interface Effect<Name = string, First = unknown, Second = unknown, Known = boolean> {
  name: Name
  first: First
  second: Second
  known: Known
}

export type Rewritten<Data, Path, Does extends Effect, Sure = true> = Visit<
  Data,
  Thread<Plain<Path>, Sure, false>,
  Does
>

type Visit<Node, Threads, Does extends Effect> = [Threads] extends [never]
  ? Node
  : unknown extends Node
    ? [Does['name'], IsMatch<unknown, Threads, Does['known']>] extends [
        'setValue' | 'upsert' | 'remove',
        true,
      ]
      ? Act<undefined, Does>
      : Node
    : Node extends Leaf
      ? [Node, Certainty<Making<Threads>>] extends [
          null | undefined,
          infer Sure extends true | boolean,
        ]
        ? Sure extends true
          ? Visit<Record<never, never>, Assured<Making<Threads>>, Does>
          : Finished<Node, IsMatch<Node, Threads, Does['known']>, Does>
        : Finished<Node, IsMatch<Node, Threads, Does['known']>, Does>
      : Arrived<Node, Threads, Does['known']> extends infer Here
        ? Finished<Inside<Node, Descending<Node, Here, Does['name']>, Does>, Ended<Here>, Does>
        : never

/** The threads that would replace a gap with an object. */
type Making<Threads> = Extract<Threads, Thread<[unknown, ...unknown[]], boolean, true>>

/** Once something is made at all, all of it is. */
type Assured<Threads> =
  Threads extends Thread<infer Path, boolean, true> ? Thread<Path, true, true> : never

/** Children come first, so the action gets the node with their edits. */
type Finished<Edited, Matches, Does extends Effect> = Matches extends true
  ? Act<Edited, Does>
  : Edited

type Inside<Node, Threads, Does extends Effect> = [Threads] extends [never]
  ? Node
  : Node extends readonly (infer Item)[]
    ? true extends (Item[] extends Node ? true : Shrinks<Item, Threads, Does>)
      ? Node extends unknown[]
        ? Child<Item, number, Threads, Does>[]
        : readonly Child<Item, number, Threads, Does>[]
      : { [Index in keyof Node]: Child<Node[Index], Index, Threads, Does> }
    : Node extends ReadonlyMap<infer Key, infer Item>
      ? Map<Key | NewKeys<Item, Threads, Does>, Entry<Item, string, Threads, Does>>
      : Node extends ReadonlySet<infer Item>
        ? Set<Child<Item, number, Threads, Does>>
        : Keyed<Node, Spared<keyof Node, Threads>, Created<Threads, Does['name']>, Threads, Does>

type Child<Value, Key, Threads, Does extends Effect> = Visit<
  Does['name'] extends 'default' | 'append' | 'insert'
    ? Hit<undefined, Key, Threads, Does> extends true
      ? Filled<Value, Does['name'], Does['first']>
      : Value
    : Value,
  Moved<Key, Threads, Does['name']>,
  Does
>

type Hit<Value, Key, Threads, Does extends Effect> = IsMatch<
  Value,
  Moved<Key, Threads, Does['name']>,
  Does['known']
>

type Shrinks<Item, Threads, Does extends Effect> = Does['name'] extends 'remove' | 'removeNears'
  ? Hit<Item, number, Threads, Does>
  : false

/** A record or a Map may also gain a value under a new key. */
type Entry<Value, Key, Threads, Does extends Effect> = Key extends symbol
  ? Value
  : | Child<Value, Key, Threads, Does>
    | (IsIndex<Key> extends true ? Made<Key, Threads, Does> : never)

/** What is created under a key that is missing. */
type Made<Key, Threads, Does extends Effect> = Exclude<
  Visit<undefined, Assured<Moved<Key, Threads, Does['name']>>, Does>,
  undefined
>

/** The keys that the threads create: `string` for `$(name)`. */
type Created<Threads, Action> =
  Threads extends Thread<infer Path extends [unknown, ...unknown[]]>
    ? Creates<Path, Action> extends true
      ? Path[0] extends KeysStep<Form<infer Name extends string>>
        ? Name
        : string
      : never
    : never

type NewKeys<Item, Threads, Does extends Effect> = Does['name'] extends 'setKey'
  ? true extends Hit<Item, string, Threads, Does>
    ? Does['first']
    : never
  : Exclude<
      Created<Threads, Does['name']>,
      string extends Created<Threads, Does['name']> ? string : never
    >

/** An object, of whose keys `Same` are out of reach and `New` are created. */
type Keyed<Node, Same, New extends string, Threads, Does extends Effect> = [New] extends [never]
  ? [keyof Node] extends [Same]
    ? Node
    : Does['name'] extends 'remove' | 'setKey' | 'removeNears'
      ? Rekeyed<
          Values<Node, Same, Threads, Does>,
          Hits<Node, Exclude<keyof Node, Same>, Threads, Does>,
          Does['name'],
          Does['first']
        >
      : Values<Node, Same, Threads, Does>
  : WithCreated<
      Values<Node, Same, Threads, Does>,
      { [Key in New]: Made<Key, Threads, Does> },
      SurelyCreated<New, Threads, Does['name']>
    >

type Values<Node, Same, Threads, Does extends Effect> = Node extends unknown
  ? { [Key in keyof Node]: Key extends Same ? Node[Key] : Entry<Node[Key], Key, Threads, Does> }
  : never

/** `[key, whether it is a match]` for each named key that may be one. */
type Hits<Node, Key extends keyof Node, Threads, Does extends Effect> = Key extends unknown
  ? [Hit<Required<Node>[Key], Key, Threads, Does>] extends [false]
    ? never
    : IsIndex<Key> extends true
      ? never
      : [Key, Hit<Required<Node>[Key], Key, Threads, Does>]
  : never

type SurelyCreated<Key, Threads, Action> = Key extends unknown
  ? [Extract<Moved<Key, Threads, Action>, Thread<unknown, true, true>>] extends [never]
    ? never
    : Key
  : never

type Act<Node, Does extends Effect> = Effects<Node, Does>[Does['name'] & ActionName]

/** An interface, so that only the member for the one action is worked out. */
interface Effects<Node, Does extends Effect> {
  setKey: Node
  removeNears: Node
  remove: never
  setValue: Retyped<Does['first'], Node>
  upsert: Retyped<Does['first'], Node>
  default: Node extends undefined ? Does['first'] : Node
  merge: Merged<Node, Does['first']>
  append: Appended<Node, Does['first']>
  insert: Appended<Node, Does['second']>
  move: Placed<Rewritten<Node, Does['first'], Effect<'remove'>>, Node, Does>
  copy: Placed<Node, Node, Does>
}

/** `Rest` with what `Node` has at the first path put at the second. */
type Placed<Rest, Node, Does extends Effect> = [Follow<Node, Does['first']>['value']] extends [
  never,
]
  ? Node
  : Rewritten<
      Rest,
      Does['second'],
      Effect<'upsert', Follow<Node, Does['first']>['value']>,
      true | IsThere<Node, Does['first']>
    >

type IsThere<Node, Path> = Path extends [infer Step, ...infer Rest]
  ? Step extends KeysStep<Form<infer Name>>
    ? Node extends unknown
      ? And<Has<Node, Name>, IsThere<Node[Name & keyof Node], Rest>>
      : never
    : false
  : true
