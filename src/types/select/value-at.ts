import type { AnyData, Below, Child, Children, ChildrenExcept, Collection, Leaf } from './data'
import type { HasKeyTest, Passing, PassingChildren, TestedChildren, TestedLeaves } from './narrow'
import type { ConditionStep, Form, KeysStep, Parsed, SkipStep } from '../parse/steps'
import type { IsLiteral, IsReadable, WithIndexes } from '../parse/text'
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
  Outcome<Data, Text>['value'] | Outcome<Data, Text>['site']['declared'],
  AnyData
>

export type ParentAt<Data, Text extends string> = OnceKnown<
  Outcome<Data, Text>['missing'],
  // Only after `root()` can the root, which has none, be a match.
  StepsIn<Text> extends ['root', ...unknown[]]
    ? Outcome<Data, Text>['site']['parent']
    : Exclude<Outcome<Data, Text>['site']['parent'], undefined>,
  AnyData
>

/** Where the steps lead. `Missing` is the first keys that cannot exist. */
export interface Reached<Value, Where extends Site, Tests = never, Missing = never> {
  value: Value
  site: Where
  /** A `Tested` for each condition on the way. */
  tested: Tests
  missing: Missing
}

/** Where some nodes stand: the type that their place is declared to hold, and their container's type. */
export interface Site<Declared = unknown, Parent = unknown> {
  declared: Declared
  parent: Parent
}

export type Outcome<Data, Text extends string> = Text extends unknown
  ? [Read<Text>] extends [never]
    ? Unread<Data>
    : Follow<Data, StepsIn<Text>>
  : never

/** The syntax of a text, or `never` if it is malformed or not known. */
export type Read<Text extends string> =
  IsLiteral<Text> extends true ? ReadLiteral<Text> : ReadLiteral<WithIndexes<Text>>

// `Read<Text>['steps']` would make the compiler prove that every parse has that member, which costs
// thousands of instantiations. `MemberOf` needs no proof, and gives `never` for a missing member.
export type StepsIn<Text extends string> = MemberOf<Read<Text>, 'steps'>
export type ActionIn<Text extends string> = MemberOf<Read<Text>, 'action'>
export type MemberOf<Type, Name> = Type[Name & keyof Type]

export type ReadLiteral<Text extends string> = IsReadable<Text> extends true ? Parsed<Text> : never

/** Text that cannot be read is no fault here. If it is malformed, the run-time error says more. */
type Unread<Data> = Reached<unknown extends Data ? Data : unknown, Site>

/** Takes the steps one by one, and stops at the first key that cannot exist. */
export type Follow<
  Node,
  Path,
  Where extends Site = Site<Node, undefined>,
  Tests = never,
  Previous = undefined,
> = [Node] extends [never]
  ? Reached<never, Where, Tests>
  : Path extends [infer Step, ...infer Rest]
    ? Move<Node, Step, Rest extends [] ? true : false, Previous, Where> extends Reached<
        infer Next,
        infer There,
        infer Test,
        infer Missing
      >
      ? [Missing] extends [never]
        ? Follow<Next, Rest, There, Tests | Test, Step>
        : Reached<never, Where, Tests, Missing>
      : never
    : Reached<Node, Where, Tests>

/** One step. It does not depend on the later ones, so patterns that begin alike share the work. */
type Move<Node, Step, IsLast, Previous, Where extends Site> = Step extends 'root'
  ? Reached<Node, Where>
  : Step extends ConditionStep<infer Groups, infer OnSelf>
    ? true extends OnSelf | ([Previous, HasKeyTest<Groups>] extends ['*', false] ? true : false)
      ? Reached<Passing<Node, Groups>, Where, Tested<Node, Groups, Where, Previous>>
      : Reached<
          PassingChildren<Node, Groups>,
          TestedSite<Node, Groups, Where>,
          Tested<
            TestedChildren<Node, Groups> | TestedLeaves<Node, Groups>,
            Groups,
            Site<unknown, Node>,
            Previous
          >
        >
    : Step extends SkipStep
      ? Reached<Take<Node, Step, IsLast>, SiteBelow<Node, Step, IsLast, Where>>
      : Reached<Take<Node, Step>, ChildSite<Node, Step>, never, Absent<Node, Step>>

/** The nodes that a condition is put to, where they are, and the step before it. */
export interface Tested<Node = unknown, Groups = unknown, Where = Site, Previous = unknown> {
  node: Node
  groups: Groups
  site: Where
  previous: Previous
}

/** What the steps can lead to. Unlike `Follow`, it goes on if a list has a key that cannot exist. */
export type Reach<Node, Path> = Path extends [infer Step, ...infer Rest]
  ? [Node] extends [never]
    ? never
    : Reach<Move<Node, Step, false, undefined, Site>['value'], Rest>
  : Node

// The sites are interfaces, so that a member is worked out only if a callback or an action needs it.

interface ChildSite<Node, Step> {
  declared: Take<Node, Step> | Unset<Node, Step>
  parent: Node extends unknown ? ([Take<Node, Step>] extends [never] ? never : Node) : never
}

interface TestedSite<Node, Groups, Above extends Site> {
  declared:
    | TestedChildren<Node, Groups>
    | Unset<Node, '*'>
    | ([TestedLeaves<Node, Groups>] extends [never] ? never : Above['declared'])
  parent:
    Exclude<Node, Leaf> | ([TestedLeaves<Node, Groups>] extends [never] ? never : Above['parent'])
}

interface SiteBelow<Node, Step, IsLast, Above extends Site> {
  declared: Take<Node, Step, IsLast> | Unset<Below<Node, ''>, '*'>
  parent: Exclude<Below<Node, ''>, Leaf> | (IsLast extends true ? never : Above['parent'])
}

/** `undefined`, if the step can select an optional member. */
type Unset<Node, Step> = Node extends Leaf | Collection
  ? never
  : undefined extends Node[keyof Node & NamesOf<Step>]
    ? undefined
    : never

type NamesOf<Step> = Step extends KeysStep<Form<infer Name>, false> ? Name : unknown

type Take<Node, Step, IsLast = false> =
  Step extends KeysStep<infer Forms extends Form, infer Negated>
    ? Negated extends true
      ? ChildrenExcept<Node, KnownName<Forms>>
      : Named<Node, Forms>
    : Step extends SkipStep<infer Levels>
      ? IsLast extends true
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
