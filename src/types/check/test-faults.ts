// The tests that cannot do what they say: on a field that no member has, with a condition that
// applies to none, or with an equality that cannot hold.

import type {
  Anything,
  Child,
  Children,
  Keys,
  Leaf,
  ListsUndefined,
  NamedKeys,
  Spelt,
} from '../select/data'
import type { ComparesText, NeverApplies, NeverEqual, NeverPasses } from './faults'
import type { Field, KeyTestName, Meaning, MissingPart, Positive } from '../select/fields'
import type { Comparison, Domains, Group, Literals } from '../select/narrow'
import type { HasUndefined } from '../parse/operand'
import type { Groups, SkipStep } from '../parse/steps'
import type { Scope, WithValue } from '../compute/reads'
import type { Equality, EqualityFault } from './equality-faults'
import type { ActionReads, FieldOrOperator, UnknownNames } from './name-faults'
import type { ComputedFaults } from './operand-faults'
import type { Site, Start, Tested } from '../select/follow'

/** With `Custom` conditions in play, any last part of a name may be one. `Call` has the root and the parameters. */
export type TestFaults<Tests, Custom, Call extends Scope> = Tests extends Tested
  ? Decisive<GroupFaults<Tests, Tests['groups'], Custom, Call>>
  : never

/** `[faults]` for each group. */
type GroupFaults<At extends Tested, Groups, Custom, Call extends Scope> = Groups extends Group
  ? [Fault<At, Groups[number], Custom, Call>]
  : never

/**
 * A node has to pass only one of several groups. So if one group has no fault, another may be idle on
 * this data. A misspelt field or value is still refused.
 */
type Decisive<Found extends [unknown]> = [Found[0]] extends [never]
  ? never
  : [Extract<Found, [never]>] extends [never]
    ? Found[0]
    : Exclude<
        Found[0],
        | NeverApplies<unknown, unknown>
        | NeverPasses<unknown, unknown>
        | NeverEqual<KeyTestName, unknown>
      >

type Fault<At extends Tested, Test, Custom, Call extends Scope> = Test extends [
  infer Name,
  infer Operand,
]
  ? string extends Name
    ? never
    : Positive<Name> extends KeyTestName
      ? Anything extends At['node']
        ? never
        : OperandFaults<At['node'], Operand, Custom, Call> | KeyTestFault<At, Name, Operand, Custom>
      : Meaning<Name, Operand> extends [infer Path, infer Condition]
        ? Condition extends 'exists'
          ? never
          : [MissingPart<At['node'], Path>] extends [never]
            ? | (Condition extends 'some' | 'every'
                  ? never
                  : OperandFaults<At['node'], Operand, Custom, Call>)
              | TargetFault<At, Path, Positive<Name>, Condition, Operand, Custom, Call>
            : UnknownField<MissingPart<At['node'], Path>, Positive<Name>, Custom>
        : never
  : never

type OperandFaults<
  Node,
  Operand,
  Custom,
  Call extends Scope,
> = Operand extends `${string})${string}`
  ? | WithFiltersChecked<ComputedFaults<Operand, WithValue<Call, Node>>, Custom, Call>
    | UnknownNames<Operand>
    | ActionReads<Operand>
  : never

/** `Found` has faults, and the tests of each `filter` in an operand. This checks those tests. */
export type WithFiltersChecked<Found, Custom, Call extends Scope> = Found extends Tested
  ? TestFaults<Found, Custom, Call>
  : Found

type TargetFault<
  At extends Tested,
  Path,
  Name,
  Condition,
  Operand,
  Custom,
  Call extends Scope,
> = Condition extends 'some' | 'every'
  ? TestFaults<
      Tested<
        Children<Field<At['node'], Path>>,
        Groups<Operand>,
        Site<unknown, Field<At['node'], Path>>,
        Start
      >,
      Custom,
      Call
    >
  : [Condition, true] extends [Comparing, HasUndefined<Operand>]
    ? UndefinedFault<Field<At['node'], Path>, Name, Custom>
    : true extends Custom
      ? never
      : Condition extends Equality
        ? OrItsField<
            At['node'],
            Path,
            Name,
            EqualityFault<
              Field<At['node'], Path>,
              Name,
              Condition,
              Operand,
              WithValue<Call, At['node']>
            >
          >
        : // After `**` the nodes are of every kind, and a redaction may test for one that should not be there.
          [Path, At['previous']] extends [[], SkipStep]
          ? never
          : OrItsField<
              At['node'],
              Path,
              Name,
              DomainFault<Field<At['node'], Path>, Name, Condition, Operand>
            >

type Comparing = Equality | 'arrayIncludes'

/** A bare `undefined` is text. That is meant only where the type lists it, as `typeof` results do. */
type UndefinedFault<Value, Name, Custom> = [Custom, Anything] extends [true, Value]
  ? never
  : ListsUndefined<Value> extends true
    ? never
    : ComparesText<Name, 'undefined is text here: write "exists": false, or put it in quotes'>

/**
 * A test that leaves a key out, such as `"!key": password`, works whether or not the key can be there.
 * It is a mistake only on a list whose items have a field named `key`.
 */
type KeyTestFault<At extends Tested, Name, Operand, Custom> = true extends
  Custom | (At['previous'] extends SkipStep ? true : false)
  ? never
  : [LeavesOut<Name>, false] extends [true, HasKeyField<At['site']['parent']>]
    ? never
    : OrItsField<
        At['node'] | Children<At['site']['parent']>,
        [],
        Positive<Name>,
        KeyFaultOf<
          Keys<At['site']['parent']>,
          Positive<Name>,
          Positive<Name> extends `key${'.' | ':'}${infer Condition}` ? Condition : 'equalWith',
          Operand
        >
      >

type LeavesOut<Name> = Name extends `!${string}`
  ? Name extends `${string}notEqual`
    ? false
    : true
  : Name extends `${string}notEqual`
    ? true
    : false

type HasKeyField<List> = [List] extends [readonly (infer Item)[]]
  ? 'key' extends NamedKeys<Item>
    ? true
    : false
  : false

type KeyFaultOf<Key, Name, Condition, Operand> = [Key] extends [never]
  ? never
  : Condition extends Equality
    ? string extends Literals<Operand>
      ? never
      : [Spelt<Key, Literals<Operand>>] extends [never]
        ? NeverEqual<Name, Operand>
        : never
    : DomainFault<Key, Name, Condition, Operand>

/**
 * In a test, `key` and `value` mean the node's own key and value. If such a test has the fault `Found`
 * and the node has a field of that name, the user meant the field, and the advice says so.
 */
type OrItsField<Node, Path, Name, Found> = [Found] extends [never]
  ? never
  : [Path, Name] extends [
        [],
        (
          | `${infer Word extends 'key' | 'value'}${'.' | ':'}${string}`
          | (infer Word extends 'key' | 'value')
        ),
      ]
    ? [Child<Node, Word>] extends [never]
      ? Found
      : NeverPasses<Name, `for the field, write "[${Word}]"`>
    : Found

type DomainFault<Value, Name, Condition, Operand> = Anything extends Value
  ? never
  : [Exclude<Value, undefined>] extends [never]
    ? never
    : true extends Applies<Value, Domain<Condition, Operand>>
      ? never
      : NeverApplies<Name, Advice<Value, Condition>>

/** What a condition applies to. */
type Domain<Condition, Operand> = Condition extends keyof Domains
  ? Domains[Condition]
  : Condition extends Comparison
    ? Operand extends `${number}` | `[${number},${string}`
      ? number | bigint
      : string | number | bigint | Date
    : Condition extends 'isEmpty'
      ? 'a string or a container'
      : unknown

type Applies<Value, Wanted> = Wanted extends 'a string or a container'
  ? Value extends Exclude<Leaf, string>
    ? false
    : true
  : Value extends Wanted
    ? true
    : [keyof Value, Wanted] extends [never, Value]
      ? true
      : false

type Advice<Value, Condition> = Condition extends keyof Domains
  ? [Condition, true] extends ['includes', Applies<Value, readonly unknown[]>]
    ? 'for a list, write arrayIncludes'
    : [Condition, true] extends ['arrayIncludes', Applies<Value, string>]
      ? 'for a string, write includes'
      : [Condition, true] extends ['length', Applies<Value, string | ReadonlySet<unknown>>]
        ? 'write length.equalWith'
        : Domains[Condition] extends string
          ? 'it needs a string'
          : 'it needs an array'
  : Condition extends Comparison
    ? 'it needs a number, a string or a Date, and an operand of that kind'
    : 'it needs a string or a container'

/** A missing last part is no fault if it may be a custom condition, as one ending in `Condition` may. */
type UnknownField<Missing, Name, Custom> = Missing extends [infer Part extends string, infer Rest]
  ? [Rest, Name, true] extends [
      [],
      `${string}${Part}`,
      Custom | (Part extends `${string}Condition` ? true : never),
    ]
    ? never
    : FieldOrOperator<Part>
  : never
