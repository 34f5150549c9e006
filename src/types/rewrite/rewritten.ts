// The type that data has after one rule. It walks the type as the engine walks the data, carrying
// the threads of `threads.ts`. A node that may or may not match gets the union of both outcomes.

import type { Effect, EffectOn } from './actions'
import type {
  FillingWithList,
  FillingWithOperand,
  Overwriting,
  Putting,
  Removing,
  RemovingSiblings,
  RemovingSource,
  Renaming,
  Shifting,
  Transferring,
} from '../parse/actions'
import type { Anything, Defined, Leaf } from '../select/data'
import type { Filled, IsThere, Retyped } from './effects'
import type { Rekeyed, WithCreated } from './rekeyed'
import type { Indexed, IsIndex, WithTextKeys } from '../select/keys'
import type { Creates, IsOne, Plain } from '../select/selects'
import type { Form, KeysStep } from '../parse/steps'
import type {
  Arrived,
  Certainty,
  Descending,
  Ended,
  IsMatch,
  Moved,
  Spared,
  Thread,
} from './threads'
import type { Reach } from '../select/follow'
import type { MemberOf } from '../select/value-at'

/**
 * `{a: {b: 1, c: 2}}` with the steps `a.b` and the effect of `remove()` gives `{a: {c: 2}}`. `Sure` is
 * `boolean` if the action may do nothing at a match. The root is a match only after `root()`, or with
 * no steps at all.
 */
export type Rewritten<Data, Path, Does extends Effect, Sure = true> = Path extends
  [] | ['root', ...unknown[]]
  ? Visit<Data, Thread<Plain<Path>, Sure, false>, Does>
  : VisitBelow<Data, Thread<Plain<Path>, Sure, false>, Does>

/** The node with the edits below it. The node itself is no match. */
type VisitBelow<Node, Threads, Does extends Effect> = Anything extends Node
  ? Node
  : Node extends Leaf
    ? Node
    : Inside<Node, Descending<Node, Arrived<Node, Threads, Does['known']>, Does['name']>, Does>

/**
 * The node with the edits below it and its own. With no steps left, `setValue(1)` makes `string` into
 * `1`. A `null` on a path that is created becomes an object: with `b` left, `set(1)` makes it `{b: 1}`.
 */
type Visit<Node, Threads, Does extends Effect, Place = Node> = [Threads] extends [never]
  ? Node
  : Anything extends Node
    ? [Does['name'], IsMatch<unknown, Threads, Does['known']>] extends [Overwriting, true]
      ? Act<undefined, Does, undefined>
      : Node
    : Node extends Leaf
      ? [Node, Certainty<Making<Threads>>] extends [
          null | undefined,
          infer Sure extends true | boolean,
        ]
        ? Sure extends true
          ? Visit<
              Record<never, never>,
              InCreated<Making<Threads>> | Extract<Threads, Thread<[]>>,
              Does
            >
          : Finished<Node, IsMatch<Node, Threads, Does['known']>, Does, Place>
        : Finished<Node, IsMatch<Node, Threads, Does['known']>, Does, Place>
      : Arrived<Node, Threads, Does['known']> extends infer Here
        ? Finished<
            Inside<Node, Descending<Node, Here, Does['name']>, Does>,
            Ended<Here>,
            Does,
            Place
          >
        : never

/** The threads that create keys further down, and so replace a `null` or `undefined` with an object. */
type Making<Threads> = Extract<Threads, Thread<[unknown, ...unknown[]], boolean, true>>

/**
 * The threads to follow inside an object that the rule has just created. If `a.b.set(1)` created `a`,
 * then `a.b` is certainly there, so a lone thread becomes sure. Several threads stay as they are,
 * because any one of them may have created the object.
 */
type InCreated<Threads, Makers = Extract<Threads, Thread<unknown, boolean, true>>> =
  Makers extends Thread<infer Path>
    ? IsOne<Threads> extends true
      ? Thread<Path, true, true>
      : Makers
    : never

/**
 * Children come first, so the action gets the node with their edits. If `Matches` is `boolean`,
 * `setValue(1)` makes `string` into `1 | string`.
 */
type Finished<Edited, Matches, Does extends Effect, Place> = Matches extends true
  ? Act<Edited, Does, Place>
  : Edited

/**
 * A container with the edits of its children. `[1, 2]` with `*.setValue(a)` gives `['a', 'a']`.
 * With `0.remove()` the items shift, so it gives an array.
 */
type Inside<Node, Threads, Does extends Effect> = [Threads] extends [never]
  ? Node
  : Node extends readonly (infer Item)[]
    ? [Does['name'], Threads] extends [Putting, Thread<[unknown]>]
      ? Node extends unknown[]
        ? (Item | Does['first'])[]
        : readonly (Item | Does['first'])[]
      : true extends (Item[] extends Node ? true : Shifts<Item, Threads, Does>)
        ? Node extends unknown[]
          ? Child<Item, number, Threads, Does>[]
          : readonly Child<Item, number, Threads, Does>[]
        : { [Index in keyof Node]: Child<Node[Index], Index, Threads, Does> }
    : Node extends ReadonlyMap<infer Key, infer Item>
      ? Map<Key | Retyped<NewKeys<Item, Threads, Does>, Key>, Entry<Item, string, Threads, Does>>
      : Node extends ReadonlySet<infer Item>
        ? Set<Child<Item, number, Threads, Does>>
        : Keyed<WithTextKeys<Node>, Node, Threads, Does>

/**
 * The new type of the child under `Key`, whose old type is `Value`. An action that fills a gap takes
 * `undefined` out first, so `tags.default([])` makes `string[] | undefined` into `string[]`.
 */
type Child<Value, Key, Threads, Does extends Effect> = Visit<
  Does['name'] extends FillingWithOperand | FillingWithList
    ? [
        Hit<undefined, Key, Threads, Does>,
        MayDiffer<Moved<Key, Threads, Does['name']>, Does>,
      ] extends [true, false]
      ? Filled<Value, Does['name'], Does['first']>
      : Value
    : Value,
  Moved<Key, Threads, Does['name']>,
  Does
>

/**
 * Whether the value that fills a gap may end up unlike the values that were there. The rule goes on
 * to edit inside those, but not inside an object that it has just stored.
 */
type MayDiffer<Threads, Does extends Effect> = [Threads] extends [Thread<[]>]
  ? false
  : [Does['name'], Does['first']] extends
        [FillingWithOperand, Leaf | []] | [FillingWithList, unknown]
    ? false
    : true

/** Whether the child under `Key` is a match. */
type Hit<Value, Key, Threads, Does extends Effect> = IsMatch<
  Value,
  Moved<Key, Threads, Does['name']>,
  Does['known']
>

type Shifts<Item, Threads, Does extends Effect> = Does['name'] extends Shifting
  ? Hit<Item, number, Threads, Does>
  : false

/**
 * A record or a Map may also gain a value under a new key. So after `$(id).n.set(1)`, the values of
 * `Record<string, {a: 2}>` are `{a: 2, n?: 1}` or the new `{n: 1}`.
 */
type Entry<Value, Key, Threads, Does extends Effect> = Key extends symbol
  ? Value
  : | Child<Value, Key, Threads, Does>
    | (IsIndex<Key> extends true ? Retyped<Made<Key, Threads, Does>, PlaceFor<Value, Does>> : never)

/** The type that a new entry is compared with. `Placed` has done that already for a transfer. */
type PlaceFor<Value, Does extends Effect> = Does['name'] extends Putting ? never : Value

/** What is created under a key that is missing. */
type Made<Key, Threads, Does extends Effect> = Defined<
  Visit<undefined, InCreated<Moved<Key, Threads, Does['name']>>, Does>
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

/** The keys that a Map may gain. */
type NewKeys<Item, Threads, Does extends Effect> = Does['name'] extends Renaming
  ? true extends Hit<Item, string, Threads, Does>
    ? Does['first']
    : never
  : Exclude<
      Created<Threads, Does['name']>,
      string extends Created<Threads, Does['name']> ? string : never
    >

/**
 * An object after the rule. No thread can select the keys `Same`, and the rule creates the keys `New`.
 * If it does nothing here, the result is `Original`, which keeps its name. For `{a: 1, b: 2}` and
 * `(b,c).set(3)`, `Same` is `a`, `New` is `b | c`, and the result is `{a: 1, b: 3, c: 3}`.
 */
type Keyed<
  Node,
  Original,
  Threads,
  Does extends Effect,
  Same = Spared<keyof Node, Threads>,
  New extends string = Created<Threads, Does['name']>,
> = [New] extends [never]
  ? [keyof Node] extends [Same]
    ? Original
    : Does['name'] extends Removing | Renaming | RemovingSiblings
      ? Rekeyed<
          Values<Node, Same, Threads, Does>,
          Hits<Node, Exclude<keyof Node, Same>, Threads, Does>,
          Does['name'],
          Does['first']
        >
      : Values<Original, Same, Threads, Does>
  : WithCreated<
      Values<Node, Same, Threads, Does>,
      { [Key in New]: NewMember<Node, Key, Threads, Does> },
      SurelyCreated<New, Threads, Does['name']>
    >

/** What is under a key that the rule creates. An index signature may have had a value there already. */
type NewMember<Node, Key, Threads, Does extends Effect> = [Indexed<keyof Node, Key>] extends [never]
  ? Made<Key, Threads, Does>
  : Made<Key, Threads, Does> | Child<MemberOf<Node, Indexed<keyof Node, Key>>, Key, Threads, Does>

/** The object with its old keys and their new values. */
type Values<Node, Same, Threads, Does extends Effect> = Node extends unknown
  ? { [Key in keyof Node]: Key extends Same ? Node[Key] : Entry<Node[Key], Key, Threads, Does> }
  : never

/**
 * `[key, whether it is a match]` for each key that may be one. A record of strings keeps its keys anyway.
 * For `{a: string, b: string | 1}` and `({isString: true})`, it is `['a', true] | ['b', boolean]`.
 */
type Hits<Node, Key extends keyof Node, Threads, Does extends Effect> = Key extends unknown
  ? [Hit<Required<Node>[Key], Key, Threads, Does>] extends [false]
    ? never
    : [IsIndex<Key>, string] extends [true, keyof Node]
      ? never
      : IsIndex<Key> extends true
        ? [Key, boolean]
        : [Key, Hit<Required<Node>[Key], Key, Threads, Does>]
  : never

type SurelyCreated<Key, Threads, Action> = Key extends unknown
  ? [Extract<Moved<Key, Threads, Action>, Thread<unknown, true, true>>] extends [never]
    ? never
    : Key
  : never

/**
 * What the action makes of a match. A transfer is worked out as two rules: remove, and then put. So
 * `move(a, b.c)` makes `{a: 1}` into `{}`, and that into `{b: {c: 1}}`.
 */
type Act<Node, Does extends Effect, Place> = Does['name'] extends Transferring
  ? [Reach<Node, Does['first']>] extends [never]
    ? Node
    : Placed<
        Does['name'] extends RemovingSource
          ? Rewritten<Node, Does['first'], Effect<'remove'>>
          : Node,
        Node,
        Does,
        Place
      >
  : EffectOn<Node, Does, Place>

/**
 * Takes what `Node` has at the first path, and puts it at the second path of `Rest`. The value is
 * compared with the destination in `Old`, the node's type before the rule. In a recursive type, the
 * destination's new type depends on this result.
 */
type Placed<Rest, Node, Does extends Effect, Old> = Rewritten<
  Rest,
  Does['second'],
  Effect<'put', Retyped<Reach<Node, Does['first']>, Reach<Old, Does['second']>>>,
  true | IsThere<Node, Does['first']>
>
