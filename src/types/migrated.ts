import type { Pattern } from '../compiler/pattern'
import type { PathOf } from './action-faults'
import type { AnyParams, CheckedOptions, HasCustom, Refused } from './checked'
import type { AnyData, Writable } from './data'
import type { Detached } from './detached'
import type { DoesNotFit, KeyFault } from './faults'
import type { Offers } from './offers'
import type { Literal } from './operand'
import type { Options } from './options'
import type { IsListed, NameFaults } from './param-faults'
import type { Effect, Rewritten } from './rewritten'
import type { Rule, Rules, TextOf } from './rules'
import type { Existing } from './selects'
import type { Action, Syntax } from './steps'
import type { TestFaults } from './test-faults'
import type { Follow, Read } from './value-at'
import type { OnceKnown, Verdict } from './verdict'

/**
 * The type that `Data` has after a literal list of rules, or one rule. It is `unknown` when a rule
 * is not a literal, or has a callback. `Params` gives the types of `$name` operands.
 *
 * @example
 * type Next = Migrated<{ _id: number }, ['_id.setKey("id")', 'tags.default([])']>
 * // { id: number; tags: [] }
 */
export type Migrated<Data, Rules, Params = object, Name = never> = Rules extends string | Pattern
  ? After<Data, Rules, Params, Name>
  : AfterAll<Data, Rules, Params, Name>

type AfterAll<Data, Rules, Params, Name, Done extends unknown[] = []> = Rules extends readonly []
  ? Data
  : Rules extends readonly [infer First, ...infer Rest]
    ? AfterAll<After<Rested<Data, Done>, First, Params, Name>, Rest, Params, Name, [...Done, 0]>
    : unknown

/** After every tenth rule. */
type Rested<Data, Done extends unknown[]> = `${Done['length']}` extends `${bigint}0`
  ? Detached<Data>
  : Data

type After<Data, Item, Params, Name> = Item extends string | Pattern
  ? [Read<TextOf<Item>>] extends [never]
    ? unknown
    : Read<TextOf<Item>> extends Syntax<infer Path, infer Last extends Action>
      ? Rewritten<Data, Path, EffectOf<Last, Params, AreFields<Item, Name>>>
      : unknown
  : unknown

/** Whether the names in the tests are all fields. A compiled pattern may have its own conditions. */
export type AreFields<Item, Name> = [Item, Name] extends [string, never] ? true : false

type EffectOf<Last extends Action, Params, Known> = Last['action'] extends 'move' | 'copy'
  ? Effect<Last['action'], PathOf<Last['operands'][0]>, PathOf<Last['operands'][1]>, Known>
  : Effect<
      Last['action'],
      Literal<Last['operands'][0], WritableParams<Params>>,
      Literal<Last['operands'][1], WritableParams<Params>>,
      Known
    >

type WritableParams<Params> = { [Key in keyof Params]: Writable<Params[Key]> }

/** The rules, each checked against the result of the one before. */
export type CheckedMigration<Data, Given, Params, Name> = [Given] extends [never]
  ? Given
  : OnceKnown<
      Data,
      Given extends string | Pattern
        ? CheckedStage<Data, Given, Name>
        : Given extends readonly [unknown, ...unknown[]]
          ? Stages<Data, Given, Params, Name>
          : Rules<AnyData>,
      Rules<AnyData>
    >

type Stages<Data, Given, Params, Name, Done extends unknown[] = []> = Given extends readonly [
  infer First,
  ...infer Rest,
]
  ? Stages<
      After<Rested<Data, Done>, First, Params, Name>,
      Rest,
      Params,
      Name,
      [...Done, CheckedStage<Data, First, Name>]
    >
  : Given extends readonly []
    ? Readonly<Done>
    : readonly [...Done, ...Rule<AnyData>[]]

type CheckedStage<Data, Item, Name> = Item extends string
  ? Verdict<
      StageFaults<Data, Item, Name, AnyParams>,
      Item | Offers<Data, Item>,
      Refused<StageFaults<Data, Item, Name, AnyParams>, Offers<Data, Item>>,
      string
    >
  : Rule<AnyData>

/** A migration may write any type, and create any key. What it reads must be there. */
type StageFaults<Data, Text extends string, Name, Params> = [Read<Text>] extends [never]
  ? never
  : Read<Text> extends Syntax<infer Path, infer Last>
    ? Follow<Data, Existing<Path, Last extends Action ? Last['action'] : undefined>> extends {
        value: infer Value
        tested: infer Tested
        missing: infer Missing
      }
      ? | KeyFault<Missing>
        | TestFaults<Tested, HasCustom<Name>, Params>
        | SourceFault<Value, Last>
        | KindFault<Follow<Data, Path>['value'], Last>
      : never
    : never

type SourceFault<Value, Last> = Last extends {
  action: 'move' | 'copy'
  operands: [infer From, unknown]
}
  ? KeyFault<Follow<Value, PathOf<From>>['missing']>
  : never

/** The action would fail on every value that the place can hold. */
type KindFault<Value, Last> = Last extends {
  action: infer Name extends 'merge' | 'append' | 'insert'
}
  ? [Value] extends [never]
    ? never
    : [Rewritten<Value, [], Effect<Name, object>>] extends [never]
      ? DoesNotFit<Name, Value>
      : never
  : never

/** With one of these options, what a rule matches is not what its text alone says. */
export type Unfollowed = 'singlePass' | 'exclude' | 'shortcuts' | 'isLeaf'

/** `Keys` is inferred as the names of the options that were given. */
export type Naming<Keys extends keyof Options> = { readonly [Key in Keys]?: unknown }

export type MigrationOptions<
  Given,
  Name extends string,
  Params,
  Keys extends keyof Options,
> = Naming<Keys> &
  CheckedOptions<
    Name,
    Params,
    IsListed<Params> extends true
      ? Lacking<Given extends readonly (infer Item)[] ? Item : Given, Params>
      : never
  >

type Lacking<Item, Params> = Item extends unknown ? NameFaults<Read<TextOf<Item>>, Params> : never

export type MigrationResult<Data, Given, Params, Name, Keys> = OnceKnown<
  Data,
  [Extract<Keys, Unfollowed>] extends [never] ? Migrated<Data, Given, Params, Name> : unknown,
  unknown
>
