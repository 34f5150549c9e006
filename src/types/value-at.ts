import type { AnyData, Below, Child, Children, ChildrenExcept, Collection, Leaf } from './data'
import type { HasKeyTest, Passing, PassingChildren, TestedChildren, TestedLeaves } from './narrow'
import type { ConditionStep, Form, KeysStep, Parsed, SkipStep } from './steps'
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
  Outcome<Data, Pattern>['missing'],
  Outcome<Data, Pattern>['value'],
  AnyData
>

/** What may be written where the pattern matches: the declared type, however it was narrowed. */
export type DeclaredAt<Data, Text extends string> = OnceKnown<
  Outcome<Data, Text>['missing'],
  Outcome<Data, Text>['value'] | Outcome<Data, Text>['place']['declared'],
  AnyData
>

export type ParentAt<Data, Text extends string> = OnceKnown<
  Outcome<Data, Text>['missing'],
  // Only after `root()` can the root, which has none, be a match.
  Read<Text>['steps'] extends ['root', ...unknown[]]
    ? Outcome<Data, Text>['place']['parent']
    : Exclude<Outcome<Data, Text>['place']['parent'], undefined>,
  AnyData
>

/** Where the steps lead. `Missing` is the first keys that cannot exist. */
export interface Reached<Value, Where extends Place, Tested = never, Missing = never> {
  value: Value
  place: Where
  /** `[nodes, groups]` for each condition on the way. */
  tested: Tested
  missing: Missing
}

interface Place<Declared = unknown, Parent = unknown> {
  declared: Declared
  parent: Parent
}

export type Outcome<Data, Text extends string> = Text extends unknown
  ? [Read<Text>] extends [never]
    ? Unread<Data>
    : Follow<Data, Read<Text>['steps']>
  : never

/** The syntax of a text, or `never` if it is malformed or not known. */
export type Read<Text extends string> = IsReadable<Text> extends true ? Parsed<Text> : never

/** The compiler at run time reports malformed text, with a better message than a type can give. */
type Unread<Data> = Reached<unknown extends Data ? Data : unknown, Place>

export type Follow<
  Node,
  Path,
  Where extends Place = Place<Node, undefined>,
  Tested = never,
  AfterStar = false,
> = [Node] extends [never]
  ? Reached<never, Where, Tested>
  : Path extends [infer Step, ...infer Rest]
    ? Step extends 'root'
      ? Follow<Node, Rest, Where>
      : Step extends ConditionStep<infer Groups, infer OnSelf>
        ? true extends
            OnSelf | ([AfterStar, HasKeyTest<Groups>] extends [true, false] ? true : false)
          ? Follow<Passing<Node, Groups>, Rest, Where, Tested | [Node, Groups]>
          : Follow<
              PassingChildren<Node, Groups>,
              Rest,
              TestedPlace<Node, Groups, Where>,
              Tested | [TestedChildren<Node, Groups> | TestedLeaves<Node, Groups>, Groups]
            >
        : [Absent<Node, Step>] extends [never]
          ? Follow<
              Take<Node, Step, Rest>,
              Rest,
              Step extends SkipStep ? PlaceBelow<Node, Step, Rest, Where> : ChildPlace<Node, Step>,
              Tested,
              Step extends '*' ? true : false
            >
          : Reached<never, Where, Tested, Absent<Node, Step>>
    : Reached<Node, Where, Tested>

// Interfaces, whose members are worked out only if a callback or an action needs them.

interface ChildPlace<Node, Step> {
  declared: Take<Node, Step, []> | Unset<Node, Step>
  parent: Node extends unknown ? ([Take<Node, Step, []>] extends [never] ? never : Node) : never
}

interface TestedPlace<Node, Groups, Above extends Place> {
  declared:
    | TestedChildren<Node, Groups>
    | Unset<Node, '*'>
    | ([TestedLeaves<Node, Groups>] extends [never] ? never : Above['declared'])
  parent:
    Exclude<Node, Leaf> | ([TestedLeaves<Node, Groups>] extends [never] ? never : Above['parent'])
}

interface PlaceBelow<Node, Step, Rest, Above extends Place> {
  declared: Take<Node, Step, Rest> | Unset<Below<Node, ''>, '*'>
  parent: Exclude<Below<Node, ''>, Leaf> | (Rest extends [] ? never : Above['parent'])
}

/** `undefined`, if the step can select an optional member. */
type Unset<Node, Step> = Node extends Leaf | Collection
  ? never
  : undefined extends Node[keyof Node & NamesOf<Step>]
    ? undefined
    : never

type NamesOf<Step> = Step extends KeysStep<Form<infer Name>, false> ? Name : unknown

type Take<Node, Step, Rest> =
  Step extends KeysStep<infer Forms extends Form, infer Negated>
    ? Negated extends true
      ? ChildrenExcept<Node, KnownName<Forms>>
      : Named<Node, Forms>
    : Step extends SkipStep<infer Levels>
      ? Rest extends []
        ? Below<Children<Node>, Levels, Children<Node>, [0]>
        : Below<Node, Levels>
      : Children<Node>

export type KnownName<Forms extends Form> = Forms extends unknown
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
