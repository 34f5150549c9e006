// The rules whose type is more than one pass of their action over the data's type.

import type { ItemOf } from '../check/action-faults'
import type { Effect, TakingPaths } from '../actions'
import type { IsEndless } from '../select/data'
import type { Rewritten } from './rewritten'
import type { ConditionStep, Form, KeysStep, SkipStep } from '../parse/steps'
import type { Follow, MemberOf, Reach } from '../select/value-at'

export type Applied<Data, Path extends unknown[], Does extends Effect> = Does['name'] extends
  'merge' | 'mergePatch'
  ? [Does['name'], undefined] extends ['mergePatch', Does['first']]
    ? // A patch that is missing changes nothing.
      Rewritten<
        Data,
        Path,
        Effect<'mergePatch', Exclude<Does['first'], undefined>, never, Does['known']>,
        boolean
      >
    : WithoutOverwritten<Rewritten<Data, Path, Does>, Path, Does>
  : IsCircular<Data, Path, Does> extends false
    ? Rewritten<Data, Path, Does>
    : Does['name'] extends 'unwrap'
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

/** Under `**`, an action that looks into a part that repeats would wait for its own result. */
type IsCircular<
  Data,
  Path extends unknown[],
  Does extends Effect,
> = Does['name'] extends TakingPaths
  ? [Extract<Path[number], SkipStep>] extends [never]
    ? false
    : IsEndless<
        Reach<Reach<Data, Path>, Does['first'] extends [infer First, ...unknown[]] ? [First] : []>
      >
  : false

/** Whether each list can hold the items that its own have at that path. */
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
  'move',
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
      : // With no `root()`, such steps pass the root, but do not match it.
        Rewritten<
          Data,
          [...Path, KeysStep<Form<From, false>, false>],
          Effect<'setKey', To, never, Does['known']>,
          Path[number] extends SkipStep | ConditionStep<unknown, true> ? boolean : true
        >
    : unknown
  : unknown
