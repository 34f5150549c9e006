// Takes a pattern's steps through a type, to the types of the nodes that they select.

import type { ConditionStep, Form, KeysStep, SkipStep } from '../parse/steps'
import type {
  Below,
  Child,
  Children,
  ChildrenExcept,
  Collection,
  DeclaredBelow,
  HasNullChecks,
  Leaf,
  NamedKeys,
  WithoutEmpty,
} from './data'
import type {
  HasKeyTest,
  HasOnlyValueTests,
  Passing,
  PassingChildren,
  TestedChildren,
  TestedLeaves,
} from './narrow'

/** Where the steps lead. `Missing` is the first keys that cannot exist. */
export interface Reached<Value, Where extends Site, Tests = never, Missing = never> {
  value: Value
  site: Where
  /** A `Tested` for each condition on the way. */
  tested: Tests
  missing: Missing
}

export type AnyReached = Reached<unknown, Site, unknown, unknown>

/** Where some nodes stand: the type that their place is declared to hold, and their container's type. */
export interface Site<Declared = unknown, Parent = unknown> {
  declared: Declared
  parent: Parent
}

/** Takes the steps one by one, and stops at the first key that cannot exist. */
export type Follow<
  Node,
  Path,
  Where extends Site = Site<Node, undefined>,
  Tests = never,
  Previous = Start,
> = [Node] extends [never]
  ? Reached<never, Where, Tests>
  : Path extends [infer Step, ...infer Rest]
    ? FollowOn<Move<Node, Step, Rest extends [] ? true : false, Previous, Where>, Rest, Tests, Step>
    : Reached<Node, Where, Tests>

type FollowOn<Next extends AnyReached, Rest, Tests, Step> = [Next['missing']] extends [never]
  ? Follow<Next['value'], Rest, Next['site'], Tests | Next['tested'], Step>
  : Reached<never, Next['site'], Tests, Next['missing']>

/** Stands for the step before the first. */
export type Start = 'start'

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
    : Reach<Move<Node, Step, false, Start, Site>['value'], Rest>
  : Node

/** `Follow` for data whose empty interfaces are taken to hold nothing. It finds no faults. */
export type FollowDeclared<
  Node,
  Path,
  Where extends Site = Site<Node, undefined>,
  Previous = Start,
> = [Path] extends [never]
  ? Reached<never, Site>
  : Path extends [infer Step, ...infer Rest]
    ? Step extends SkipStep
      ? Rest extends []
        ? Reached<never, Site>
        : FollowDeclared<DeclaredBelow<WithoutEmpty<Node>>, Rest, Site, Step>
      : FollowDeclaredOn<Move<WithoutEmpty<Node>, Step, false, Previous, Where>, Rest, Step>
    : Reached<Node, Where>

/** An empty interface passes every test of a field, and would hide the members that the test is for. */
type FollowDeclaredOn<Next extends AnyReached, Rest, Step> = FollowDeclared<
  Step extends ConditionStep<infer Groups>
    ? HasOnlyValueTests<Groups> extends true
      ? Next['value']
      : WithoutEmpty<Next['value']>
    : Next['value'],
  Rest,
  Next['site'],
  Step
>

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

/**
 * The keys of a step that cannot exist, in the form that `KeyFault` takes. Without `strictNullChecks`,
 * a member can be there and yet have the type `never`, as `{ at: string } & { at: null }` then has.
 */
type Absent<Node, Step> =
  Step extends KeysStep<infer Forms extends Form>
    ? Forms extends unknown
      ? [Named<Node, Forms>] extends [never]
        ? WithItems<
            Exclude<
              KnownName<Forms>,
              HasNullChecks extends true ? never : NamedKeys<Exclude<Node, Leaf | Collection>>
            >,
            Node
          >
        : never
      : never
    : never

type WithItems<Name, Node> = Name extends string
  ? [Node] extends [readonly unknown[] | ReadonlySet<unknown> | null | undefined]
    ? [Name, Children<Node>]
    : Name
  : never
