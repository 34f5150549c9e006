// The tests that cannot do what they say: on a field that no member has, with a condition that
// applies to none, or with an equality that cannot hold.

import type { Child, Children, Keys, Leaf, Primitive, Spelling, Spelt } from '../select/data'
import type { NeverApplies, NeverEqual, NeverPasses, NoSuchField } from './faults'
import type { Field, KeyTestName, Meaning, MissingPart, Parts, Positive } from '../select/fields'
import type { Comparison, Domains, Group, Literals } from '../select/narrow'
import type { Literal } from '../parse/operand'
import type { Groups, SkipStep } from '../parse/steps'
import type { Items, Quote, Trim } from '../parse/text'
import type { Site, Tested } from '../select/value-at'

/** With `Custom` conditions in play, any last part of a name may be one. */
export type TestFaults<Tests, Custom, Params> = Tests extends Tested
  ? unknown extends Tests['node']
    ? never
    : Fault<Tests, (Tests['groups'] & Group)[number], Custom, Params>
  : never

type Fault<At extends Tested, Test, Custom, Params> = Test extends [infer Name, infer Operand]
  ? string extends Name
    ? never
    : Positive<Name> extends KeyTestName
      ? OtherField<At['node'], Operand> | KeyTestFault<At, Positive<Name>, Operand, Custom>
      : Meaning<Name, Operand> extends [infer Path, infer Condition]
        ? Condition extends 'exists'
          ? never
          : [MissingPart<At['node'], Path>] extends [never]
            ? | OtherField<At['node'], Operand>
              | TargetFault<At, Path, Positive<Name>, Condition, Operand, Custom, Params>
            : UnknownField<MissingPart<At['node'], Path>, Positive<Name>, Custom>
        : never
  : never

type TargetFault<
  At extends Tested,
  Path,
  Name,
  Condition,
  Operand,
  Custom,
  Params,
> = Condition extends 'some' | 'every'
  ? TestFaults<
      Tested<
        Children<Field<At['node'], Path>>,
        Groups<Operand>,
        Site<unknown, Field<At['node'], Path>>,
        undefined
      >,
      Custom,
      Params
    >
  : true extends Custom
    ? never
    : Condition extends 'equalWith' | 'notEqual' | 'oneOf'
      ? OrItsField<
          At['node'],
          Path,
          Name,
          EqualityFault<Field<At['node'], Path>, Name, Condition, Operand, Params>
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

type KeyTestFault<At extends Tested, Name, Operand, Custom> = true extends
  Custom | (At['previous'] extends SkipStep ? true : false)
  ? never
  : OrItsField<
      At['node'] | Children<At['site']['parent']>,
      [],
      Name,
      Name extends `key${'.' | ':'}${infer Condition}`
        ? KeyFaultOf<Keys<At['site']['parent']>, Name, Condition, Operand>
        : KeyFaultOf<Keys<At['site']['parent']>, Name, 'equalWith', Operand>
    >

type KeyFaultOf<Key, Name, Condition, Operand> = [Key] extends [never]
  ? never
  : Condition extends 'equalWith' | 'notEqual' | 'oneOf'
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

type DomainFault<Value, Name, Condition, Operand> = unknown extends Value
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
    : NoSuchField<Part>
  : never

type OtherField<Node, Operand> = Operand extends `field(${infer Path})`
  ? MissingPart<Node, Parts<Unquoted<Trim<Path>>>> extends infer Missing
    ? Missing extends [infer Part, unknown]
      ? NoSuchField<Part>
      : never
    : never
  : never

type Unquoted<Text> = Text extends `${Quote}${infer Inside}${Quote}` ? Inside : Text

type EqualityFault<Value, Name, Condition, Operand, Params> = Condition extends 'oneOf'
  ? Operand extends `[${infer Inside}`
    ? Unequal<Value, Name, Items<Inside>[0][number], Params>
    : NeverIn<Value, Name, Operand, Literal<Operand, Params>>
  : Unequal<Value, Name, Operand, Params>

type Unequal<Value, Name, Operand, Params> = Operand extends '' | `field${string})`
  ? never
  : true extends MayEqual<Value, Literal<Operand, Params>>
    ? never
    : NeverEqual<Name, Operand>

type NeverIn<Value, Name, Operand, List> = [List] extends [readonly (infer Item)[]]
  ? true extends MayEqual<Value, Item>
    ? never
    : NeverEqual<Name, Operand>
  : never

/** A parameter that may be missing is judged by what else it may be. */
export type MayEqual<Value, Given> = unknown extends Value | Given
  ? true
  : [Exclude<Given, undefined>] extends [never]
    ? true
    : Overlap<Value, Exclude<Given, undefined>>

type Overlap<A, B> = A extends Primitive
  ? B extends Primitive
    ? [Spelling<A> & Spelling<B>] extends [never]
      ? false
      : true
    : A extends B
      ? true
      : false
  : B extends Primitive
    ? B extends A
      ? true
      : false
    : true
