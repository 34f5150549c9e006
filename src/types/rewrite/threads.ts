// A pattern on its way down a type: the counterpart of `compiler/threads.ts`. Tests are put to the
// type as the rule found it, which also keeps a type that repeats from being unrolled.

import type { Leaf } from '../select/data'
import type { Meaning } from '../select/fields'
import type { HasKeyTest, HasOnlyValueTests, Holds } from '../select/narrow'
import type { Creates, Existing, IsOne, Selects } from '../select/selects'
import type { ConditionStep, Form, KeysStep, SkipStep } from '../parse/steps'
import type { Reach } from '../select/value-at'

/**
 * The steps that are left. `Sure` is `true` while every value of the type gets this far, and
 * `boolean` once a test or an unknown key leaves it open. `IsMade` follows a step that creates.
 */
export type Thread<Path = unknown[], Sure = boolean, IsMade = boolean> = [Path, Sure, IsMade]

/** The steps without their shorthands. */
export type Plain<Path, Found extends unknown[] = []> = Path extends [infer Step, ...infer Rest]
  ? Plain<
      Rest,
      Step extends 'root'
        ? Found
        : [Step, Rest] extends [SkipStep, []]
          ? [...Found, Step, '*']
          : [Step, Found] extends [ConditionStep<infer Groups>, [...unknown[], '*']]
            ? [...Found, HasKeyTest<Groups> extends true ? Step : ConditionStep<Groups, true>]
            : [...Found, Step]
    >
  : Found

/** Runs the threads through the steps that stay at the node. */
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

/** `({st: a}).st` is `st.(?{value: a})`, which tells the members of a union of literals apart. */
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
export type Descending<Node, Threads, Action> = Threads extends { 0: [SkipStep, ...unknown[]] }
  ? [Reach<Node, Existing<Threads[0], Action>>] extends [never]
    ? never
    : Threads
  : Exclude<Threads, Thread<[]>>

/** The threads that go on to the child with this key. */
export type Moved<Key, Threads, Action> =
  Threads extends Thread<[infer Step, ...infer Rest], infer Sure>
    ? Step extends SkipStep<infer Levels>
      ? Thread<[Step, ...Rest], Levels extends '' ? Sure : boolean, false>
      : [Selects<Key, Step>] extends [false]
        ? never
        : Thread<Rest, Sure | Selects<Key, Step>, Creates<[Step, ...Rest], Action>>
    : never

/** The keys that no thread can select, as far as a glance shows. It spares most keys all the work. */
export type Spared<Keys, Threads> = string extends Keys | NextNames<Threads>
  ? never
  : Exclude<Keys & string, NextNames<Threads>>

type NextNames<Threads> =
  Threads extends Thread<[KeysStep<Form<infer Name, false>, false>, ...unknown[]]> ? Name : string

/** `true` if one of the threads is sure, `false` if there is none, and otherwise both. */
export type Certainty<Threads> = [Threads] extends [never]
  ? false
  : [Extract<Threads, Thread<unknown, true>>] extends [never]
    ? boolean
    : true

export type Ended<Threads> = Certainty<Extract<Threads, Thread<[]>>>

/** Whether the node is itself a match. */
export type IsMatch<Node, Threads, Known> = [Threads] extends [never]
  ? false
  : Node extends unknown
    ? Ended<Arrived<Node, Threads, Known>>
    : never
