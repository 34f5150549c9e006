// How far a pattern has got at one node of a type: the counterpart of `language/compiler/threads.ts`.
// A test looks at the node's old type. Looking at the new one would unroll a recursive type for ever.

import type { Below, Children, Leaf } from '../select/data'
import type { Indexed } from '../select/keys'
import type { Meaning } from '../select/fields'
import type { HasOnlyValueTests, Holds } from '../select/narrow'
import type { Creates, Existing, IsOne, Selects } from '../select/selects'
import type { ConditionStep, Form, KeysStep, SkipStep } from '../parse/steps'
import type { Reach } from '../select/follow'

/**
 * One way in which the pattern can go on. `Path` is the steps that are left. `Sure` is `true` while
 * every value of the type gets this far, and `boolean` once only some do. `IsMade` says whether the
 * step before creates its key where that is missing.
 */
export type Thread<Path = unknown[], Sure = boolean, IsMade = boolean> = [Path, Sure, IsMade]

/**
 * Takes the steps that do not go down to a child: a test of the node, and a `**` of no levels. The
 * thread with `**.a` left becomes two, with `**.a` and with `a`.
 */
export type Arrived<Node, Threads, Known> =
  Threads extends Thread<[infer Step, ...infer Rest], infer Sure>
    ? Step extends SkipStep
      ? Threads | Arrived<Node, Thread<Rest, Sure, false>, Known>
      : Step extends ConditionStep<infer Groups, infer OnSelf>
        ? true extends OnSelf | (Node extends Leaf ? HasOnlyValueTests<Groups> : false)
          ? [Holds<Node, Groups, Known>] extends [false]
            ? never
            : [OwnEquality<Groups, Rest>] extends [never]
              ? Arrived<Node, Thread<Rest, Sure | Holds<Node, Groups, Known>, false>, Known>
              : Thread<[...Rest, OwnEquality<Groups, Rest>], Sure, false>
          : Thread<['*', ConditionStep<Groups, true>, ...Rest], Sure, false>
        : Threads
    : Threads

/**
 * Reads `({st: a}).st` as `st.(?{value: a})`. Both select the same nodes, but only the second shows
 * that a `st` of type `'a' | 'b'` matches exactly when it is `'a'`.
 */
type OwnEquality<Groups, Rest> = [Groups, Rest] extends [
  [[infer Name, infer Operand]],
  [KeysStep<Form<infer Next>, false>],
]
  ? string extends Next
    ? never
    : [Name, Next, Meaning<Name, Operand>] extends [Next, Name, [[Name], 'equalWith']]
      ? Name extends 'key' | `!${string}` | `${string}${'[' | '*' | '-' | ':'}${string}`
        ? never
        : IsOne<Groups> extends true
          ? ConditionStep<[['value', Operand]], true>
          : never
      : never
  : never

/** The threads that can find something inside the node. With none, its type keeps its name. */
export type Descending<Node, Threads, Action> = Threads extends { 0: [SkipStep, ...infer Rest] }
  ? FindsBelow<Node, Existing<Rest, Action>> extends true
    ? Threads
    : never
  : Exclude<Threads, Thread<[]>>

/**
 * Whether the steps find anything at the nodes or below them. It stops at the first level that has a
 * find. To list all that lies below each node of a large recursive type would cost millions of steps.
 */
type FindsBelow<Nodes, Steps, Depth extends 0[] = []> = [Nodes] extends [never]
  ? false
  : [Reach<Nodes, Steps>] extends [never]
    ? Depth['length'] extends 3
      ? [Reach<Below<Nodes, ''>, Steps>] extends [never]
        ? false
        : true
      : FindsBelow<Children<Nodes>, Steps, [...Depth, 0]>
    : true

/** The threads that go on to the child with this key. For the key `a`, `a.b` goes on as `b`, and `c.b` ends. */
export type Moved<Key, Threads, Action> =
  Threads extends Thread<[infer Step, ...infer Rest], infer Sure>
    ? Step extends SkipStep<infer Levels>
      ? Thread<[Step, ...Rest], Levels extends '' ? Sure : boolean, false>
      : [Selects<Key, Step>] extends [false]
        ? never
        : Thread<Rest, Sure | Selects<Key, Step>, Creates<[Step, ...Rest], Action>>
    : never

/** The keys that no thread names in its next step. Their types are kept, which saves most of the work. */
export type Spared<Keys, Threads> = string extends Keys | NextNames<Threads>
  ? never
  : Exclude<Keys & string, NextNames<Threads> | MayHold<Keys, NextNames<Threads>>>

/** The brands and templates among the keys that may stand for one of the names. */
type MayHold<Keys, Name> = Extract<Keys, object> | (Name extends Keys ? Indexed<Keys, Name> : never)

type NextNames<Threads> =
  Threads extends Thread<[KeysStep<Form<infer Name, false>, false>, ...unknown[]]> ? Name : string

/** `true` if one of the threads is sure, `false` if there is none, and otherwise both. */
export type Certainty<Threads> = [Threads] extends [never]
  ? false
  : [Extract<Threads, Thread<unknown, true>>] extends [never]
    ? boolean
    : true

/** Whether a thread has no steps left, which makes its node a match. */
export type Ended<Threads> = Certainty<Extract<Threads, Thread<[]>>>

/** Whether the node is itself a match. */
export type IsMatch<Node, Threads, Known> = [Threads] extends [never]
  ? false
  : Node extends unknown
    ? Ended<Arrived<Node, Threads, Known>>
    : never
