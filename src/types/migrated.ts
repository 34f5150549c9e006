import type { ActionName } from '../language/actions/table'
import type { Pattern } from '../language/compiler/pattern'
import type { PathOf } from './check/action-faults'
import type { CheckFaults } from './check/actions'
import type { Effect } from './rewrite/actions'
import type { SetResult, TakingPaths, Transferring } from './parse/actions'
import type { Computes } from './compute/evaluate'
import type { Scope } from './compute/reads'
import type { ScopeOf, TestScope } from './compute/scope'
import type { AfterComputing } from './rewrite/computed'
import type { Applied } from './rewrite/applied'
import type { AnyParams, CheckedOptions, HasCustom, Refused, RuleFault } from './check/checked'
import type { AnyData, Writable } from './select/data'
import type { Detached } from './rewrite/detached'
import type { KeyFault } from './check/faults'
import type { OfferedInList, Offers, OffersAtFault } from './check/offers'
import type { Literal } from './parse/operand'
import type { Naming, OptionName } from './check/no-options'
import type { IsListed, NameFaults, StepFault } from './check/param-faults'
import type { Rewritten } from './rewrite/rewritten'
import type { Rule, Rules, TextOf } from './rules'
import type { Creating, Existing } from './select/selects'
import type { Action, Operand, Operands, ParamStep, Syntax } from './parse/steps'
import type { TestFaults } from './check/test-faults'
import type { AnyReached, Follow } from './select/follow'
import type { ActionIn, MemberOf, Read, ReadLiteral, StepsIn } from './select/value-at'
import type { OnceKnown, Verdict } from './select/verdict'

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
    ? AfterAll<After<Rebuilt<Data, Done>, First, Params, Name>, Rest, Params, Name, [...Done, 0]>
    : unknown

/** The data's type, rebuilt after every tenth rule so that a long list stays within the compiler's depth. */
type Rebuilt<Data, Done extends unknown[]> = `${Done['length']}` extends `${bigint}0`
  ? Detached<Data>
  : Data

type After<Data, Item, Params, Name> = Item extends string | Pattern
  ? [ReadLiteral<TextOf<Item>>] extends [never]
    ? unknown
    : Read<TextOf<Item>> extends Syntax<
          infer Path extends unknown[],
          infer Last extends Action<ActionName | SetResult>
        >
      ? [Operands<Last>] extends [never]
        ? unknown
        : IsComputed<Last> extends true
          ? AfterComputing<
              Data,
              Path,
              Last['action'],
              Operands<Last>,
              ScopeOf<Data, TextOf<Item>, WritableParams<Params>, unknown>,
              AreFields<Item, Name>
            >
          : Applied<Data, Path, EffectOf<Last, Params, AreFields<Item, Name>>>
      : unknown
  : unknown

type IsComputed<Last extends Action> = Last['rest'] extends `${string}(${string}`
  ? Computes<Operand<Last, number>>
  : false

/** Whether the names in the tests are all fields. A compiled pattern may have its own conditions. */
export type AreFields<Item, Name> = [Item, Name] extends [string, never] ? true : false

type EffectOf<Last extends Action, Params, Known> = Last['action'] extends TakingPaths
  ? Effect<Last['action'], PathOf<Operand<Last, 0>>, PathOf<Operand<Last, 1>>, Known>
  : Effect<
      Last['action'],
      Literal<Operand<Last, 0>, WritableParams<Params>>,
      Literal<Operand<Last, 1>, WritableParams<Params>>,
      Known
    >

type WritableParams<Params> = { [Key in keyof Params]: Writable<Params[Key]> }

/** The rules, each checked against the result of the one before. */
export type CheckedMigration<Data, Given, Params, Name> = [
  [Given] extends [never]
    ? Given
    : OnceKnown<
        Data,
        Given extends string | Pattern
          ? CheckedStage<
              Data,
              Given,
              ParamsOf<Given, Params>,
              Name,
              StageOffers<Data, Given, ParamsOf<Given, Params>, Name>
            >
          : Given extends readonly [unknown, ...unknown[]]
            ? Stages<Data, Given, Params, Name>
            : Rules<AnyData>,
        Rules<AnyData>
      >,
][0]

/** `Done` has the type of each rule so far, and `Offered` what the editor offers for the faulty ones. */
type Stages<
  Data,
  Given,
  Params,
  Name,
  Done extends unknown[] = [],
  Offered = never,
> = Given extends readonly [infer First, ...infer Rest]
  ? Stages<
      ForNextRule<After<Rebuilt<Data, Done>, First, Params, Name>, TextOf<First>>,
      Rest,
      Params,
      Name,
      [...Done, CheckedStage<Data, First, ParamsOf<First, Params>, Name>],
      Offered | StageOffers<Data, First, ParamsOf<First, Params>, Name>
    >
  : | (Given extends readonly [] ? Readonly<Done> : readonly [...Done, ...Rule<AnyData>[]])
    | OfferedInList<Offered>

/** The parameters to check a rule with. A rule that has none is then checked once, whatever they are. */
type ParamsOf<Item, Params> = Item extends `${string}$${string}`
  ? IsListed<Params> extends true
    ? Params
    : AnyParams
  : AnyParams

type CheckedStage<Data, Item, Params, Name, Offered = never> = Item extends string
  ? Verdict<
      StageFaults<Data, Item, Params, Name> | RuleFault<Item, true>,
      Item | Offers<Data, Item>,
      [StageFaults<Data, Item, Params, Name>] extends [never]
        ? Refused<RuleFault<Item, true>, Offered>
        : Refused<StageFaults<Data, Item, Params, Name>, Offered>,
      string
    >
  : Rule<AnyData>

type StageOffers<Data, Item, Params, Name> = Item extends string
  ? [StageFaults<Data, Item, Params, Name> | RuleFault<Item, true>] extends [never]
    ? never
    : OffersAtFault<Data, Item, RuleFault<Item, true>, true>
  : never

/** A migration may write any type and create any key, so only the keys that it reads must exist. */
type StageFaults<Data, Text extends string, Params, Name, Last = ActionIn<Text>> = [
  Read<Text>,
] extends [never]
  ? never
  : | PathFaults<
        Follow<Data, Existing<StepsIn<Text>, MemberOf<Last, 'action'>>>,
        Name,
        TestScope<Data, AnyParams>
      >
    | (Last extends Action
        ? CheckFaults<
            Follow<Data, StepsIn<Text>>,
            Last,
            ScopeOf<Data, Text, Params>,
            HasCustom<Name>
          >
        : never)

type PathFaults<Found extends AnyReached, Name, At extends Scope> =
  KeyFault<Found['missing']> | TestFaults<Found['tested'], HasCustom<Name>, At>

/**
 * The type that the next rule is checked against. After `a.$(k).set(1)`, `a` has a key that its type
 * does not list, so later rules may name any key of `a`.
 */
type ForNextRule<Data, Text extends string> = Text extends `${string}$${string}`
  ? ParentOfNewKey<StepsIn<Text>, ActionIn<Text>> extends infer Path
    ? [Path] extends [never]
      ? Data
      : Rewritten<Data, Path, Effect<'allowAnyKey'>>
    : never
  : Data

/** The steps to the object in which the action creates a key from a parameter. */
type ParentOfNewKey<Path, Last> = Path extends unknown[]
  ? Last extends Action<Transferring>
    ? BeforeParam<PathOf<Operand<Last, 1>>, Path>
    : [Path, Last] extends [[...infer Before, ParamStep], Action<Creating>]
      ? ['root', ...Before]
      : never
  : never

type BeforeParam<Path, Before extends unknown[]> = Path extends [infer Step, ...infer Rest]
  ? Step extends ParamStep
    ? ['root', ...Before]
    : BeforeParam<Rest, [...Before, Step]>
  : never

/** These options change what a rule matches, so with one of them the types cannot follow the rule. */
export type Unfollowed = 'singlePass' | 'exclude' | 'shortcuts' | 'isLeaf'

export type MigrationOptions<
  Data,
  Given,
  Name extends string,
  Params,
  Keys extends OptionName,
> = Naming<Keys> &
  CheckedOptions<
    Name,
    Params,
    IsListed<Params> extends true
      ? Lacking<Data, Given extends readonly (infer Item)[] ? Item : Given, Params>
      : never
  >

/** The faults in the parameters of each rule. `All` stays the union of all the rules. */
type Lacking<Data, Item, Params, All = Item> = Item extends unknown
  ? NameFaults<Read<TextOf<Item>>, Params> | StepFault<Data, TextOf<Item>, Params, TextOf<All>>
  : never

/**
 * What `migrate` returns: `Migrated`, unless an option keeps the types from following the rules. It is
 * exported for declaration files, which have to name it.
 *
 * @example
 * export const upgrade = <Data>(data: Data) => migrate(data, 'a.setKey(b)') // MigrationResult<Data, …>
 */
export type MigrationResult<Data, Given, Params, Name, Keys> = OnceKnown<
  Data | Entered<Data, Given extends readonly (infer Item)[] ? Item : Given>,
  Followed<Data, Given, Params, Name, Keys>,
  OnceKnown<Data, Followed<Data, Given, Params, Name, Keys>, unknown>
>

/**
 * Unresolved if a rule goes into a type parameter, as `*.a.remove()` does in `Item[]`. The result then
 * keeps the name `MigrationResult`. Spelt out, it would be too large for a declaration file.
 */
type Entered<Data, Item> = Item extends string
  ? MemberOf<Follow<Data, StepsIn<Item>>, 'missing'>
  : never

type Followed<Data, Given, Params, Name, Keys> = [Extract<Keys, Unfollowed>] extends [never]
  ? Migrated<Data, Given, Params, Name>
  : unknown
