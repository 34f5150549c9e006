import type { AnyData, Below, Child, Children, ChildrenExcept } from './data'
import type { HasKeyTest, Passing, PassingChildren } from './narrow'
import type { ConditionStep, Form, KeysStep, SkipStep, Steps } from './steps'
import type { IsReadable } from './text'
import type { OnceKnown } from './verdict'

/**
 * The type of the nodes that a pattern selects in `Data`. It is `unknown` when the pattern is not
 * a literal, and `never` when nothing can match.
 *
 * @example
 * type Email = ValueAt<{ users: { email: string }[] }, 'users.*.email'> // string
 */
export type ValueAt<Data, Pattern extends string> = OnceKnown<
  MissingKey<Data, Pattern>,
  Outcome<Data, Pattern>['value'],
  AnyData
>

/** The first keys of the pattern that cannot exist in `Data`, or `never`. */
export type MissingKey<Data, Text extends string> = Outcome<Data, Text>['missing']

interface Reached<Value, Missing = never> {
  value: Value
  missing: Missing
}

type Outcome<Data, Text extends string> = Text extends unknown
  ? IsReadable<Text> extends true
    ? [Steps<Text>] extends [never]
      ? Unread<Data>
      : Follow<Data, Steps<Text>>
    : Unread<Data>
  : never

/** The compiler at run time reports malformed text, with a better message than a type can give. */
type Unread<Data> = Reached<unknown extends Data ? Data : unknown>

type Follow<Node, Path, AfterStar = false> = [Node] extends [never]
  ? Reached<never>
  : Path extends [infer Step, ...infer Rest]
    ? [Absent<Node, Step>] extends [never]
      ? Follow<Take<Node, Step, AfterStar, Rest>, Rest, Step extends '*' ? true : false>
      : Reached<never, Absent<Node, Step>>
    : Reached<Node>

type Take<Node, Step, AfterStar, Rest> =
  Step extends KeysStep<infer Forms extends Form, infer Negated>
    ? Negated extends true
      ? ChildrenExcept<Node, KnownName<Forms>>
      : Named<Node, Forms>
    : Step extends SkipStep<infer Levels>
      ? Rest extends []
        ? Below<Children<Node>, Levels, Children<Node>, [0]>
        : Below<Node, Levels>
      : Step extends ConditionStep<infer Groups, infer OnSelf>
        ? true extends
            OnSelf | ([AfterStar, HasKeyTest<Groups>] extends [true, false] ? true : false)
          ? Passing<Node, Groups>
          : PassingChildren<Node, Groups>
        : Children<Node>

type KnownName<Forms extends Form> = Forms extends unknown
  ? string extends Forms['name']
    ? never
    : Forms['name']
  : never

type Named<Node, Forms extends Form> = Forms extends unknown
  ? string extends Forms['name']
    ? Children<Node>
    : Child<Node, Forms['name'], Forms['isRange']>
  : never

type Absent<Node, Step> =
  Step extends KeysStep<infer Forms extends Form>
    ? Forms extends unknown
      ? [Named<Node, Forms>] extends [never]
        ? KnownName<Forms>
        : never
      : never
    : never
