// The type after a rule of a migration. Most rules need only `Rewritten`; the exceptions are here.

import type { ItemOf } from '../check/action-faults'
import type { Effect } from './actions'
import type {
  Merging,
  RemovingSource,
  SkippingUndefined,
  Splicing,
  Transferring,
} from '../parse/actions'
import type { IsEndless, MayBeUndefined } from '../select/data'
import type { Rewritten } from './rewritten'
import type { ConditionStep, Form, KeysStep, SkipStep } from '../parse/steps'
import type { Follow, Reach } from '../select/follow'
import type { MemberOf } from '../select/value-at'

export type Applied<
  Data,
  Path extends unknown[],
  Does extends Effect,
> = Does['name'] extends Merging
  ? [Does['name'], true] extends [SkippingUndefined, MayBeUndefined<Does['first']>]
    ? // The operand may be `undefined`, so each match may also stay as it was.
      Rewritten<
        Data,
        Path,
        Effect<Does['name'], Exclude<Does['first'], undefined>, never, Does['known']>,
        boolean
      >
    : WithoutOverwritten<Rewritten<Data, Path, Does>, Path, Does>
  : IsCircular<Data, Path, Does> extends false
    ? Rewritten<Data, Path, Does>
    : Does['name'] extends Splicing
      ? KeepsItems<
          MemberOf<MemberOf<Follow<Data, Path>, 'site'>, 'parent'>,
          Does['first']
        > extends true
        ? Data
        : unknown
      : AsRename<Data, Path, Does>

/** After `({st: a}).merge({st: b})`, no node is left whose `st` is `a`. */
type WithoutOverwritten<Data, Path extends unknown[], Does extends Effect> = Path extends [
  ...unknown[],
  ConditionStep<[[infer Name extends string, infer Operand]]>,
]
  ? Does['first'] extends { [Key in Name]: infer New extends string | number | boolean }
    ? Operand extends `${string}${New}${string}`
      ? Data
      : Rewritten<
          Data,
          [...Path, KeysStep<Form<Name, false>, false>],
          Effect<'setValue', never, never, Does['known']>
        >
    : Data
  : Data

/**
 * Whether the rule's result is defined by itself. `**.move(kids, a.b)` on a tree needs the new type of
 * `kids` to give the new type of a node, and the reverse. The compiler cannot work that out.
 */
type IsCircular<Data, Path extends unknown[], Does extends Effect> = Does['name'] extends
  Transferring | Splicing
  ? [Extract<Path[number], SkipStep>] extends [never]
    ? false
    : IsEndless<
        | Reach<Reach<Data, Path>, Does['first'] extends [infer First, ...unknown[]] ? [First] : []>
        | WithSource<ListsOnTheWay<Reach<Data, Path>, Does['second']>, Does['first']>
      >
  : false

/** The lists that a destination leads into. `**.copy(a, kids.0)` needs the new type of `kids` too. */
type ListsOnTheWay<Node, Path> = Path extends [
  ...infer Before extends [unknown, ...unknown[]],
  unknown,
]
  ? Extract<Reach<Node, Before>, readonly unknown[]> | ListsOnTheWay<Node, Before>
  : never

/** The lists inside which the rule finds its source again. */
type WithSource<List, Source> = List extends unknown
  ? [Reach<Reach<List, [SkipStep<''>]>, Source>] extends [never]
    ? never
    : List
  : never

/** Whether the items that are spliced into each list are of the type that it holds already. */
type KeepsItems<List, Path> = List extends readonly (infer Item)[]
  ? [Item[], ItemOf<Reach<Item, Path>, never>] extends [List, Item]
    ? true
    : false
  : true

/** A move from one key to another has the type of a rename, which needs no look into the value. */
type AsRename<Data, Path extends unknown[], Does extends Effect> = [
  Does['name'],
  Does['first'],
  Does['second'],
] extends [
  RemovingSource,
  [KeysStep<Form<infer From extends string, false>>],
  [KeysStep<Form<infer To extends string, false>>],
]
  ? [Extract<From | To, `${number}`>] extends [never]
    ? Path extends [...unknown[], SkipStep]
      ? Rewritten<
          Data,
          [...Path, '*', KeysStep<Form<From, false>, false>],
          Effect<'setKey', To, never, Does['known']>
        >
      : // A path of only `**` and `(?{…})` also leads to the root, which is no match and keeps its key.
        Rewritten<
          Data,
          [...Path, KeysStep<Form<From, false>, false>],
          Effect<'setKey', To, never, Does['known']>,
          Path[number] extends SkipStep | ConditionStep<unknown, true> ? boolean : true
        >
    : unknown
  : unknown
