// The tests that can never pass: a field that no member has, or an equality that cannot hold.

import type { Children, Primitive } from './data'
import type { NeverEqual, NoSuchField } from './faults'
import type { Field, KeyTestName, Meaning, MissingPart, Parts, Positive } from './fields'
import type { Group } from './narrow'
import type { Literal } from './operand'
import type { Groups } from './steps'
import type { Items, Quote, Trim } from './text'

/** `Tested` is `[nodes, groups]`. With `Custom` conditions in play, any last part may be one. */
export type TestFaults<Tested, Custom, Params> = Tested extends [infer Node, infer Tests]
  ? unknown extends Node
    ? never
    : Tests extends Group
      ? Fault<Node, Tests[number], Custom, Params>
      : never
  : never

type Fault<Node, Test, Custom, Params> = Test extends [infer Name, infer Operand]
  ? string extends Name
    ? never
    : Positive<Name> extends KeyTestName
      ? OtherField<Node, Operand>
      : Meaning<Name, Operand> extends [infer Path, infer Condition]
        ? Condition extends 'exists'
          ? never
          : [MissingPart<Node, Path>] extends [never]
            ? | OtherField<Node, Operand>
              | OperandFault<Field<Node, Path>, Positive<Name>, Condition, Operand, Custom, Params>
            : UnknownField<MissingPart<Node, Path>, Positive<Name>, Custom>
        : never
  : never

/** A name that ends in `Condition` says of itself that it is a custom one. */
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

type OperandFault<Value, Name, Condition, Operand, Custom, Params> = Condition extends
  'some' | 'every'
  ? TestFaults<[Children<Value>, Groups<Operand>], Custom, Params>
  : true extends Custom
    ? never
    : Condition extends 'equalWith' | 'notEqual'
      ? Unequal<Value, Name, Operand, Params>
      : Condition extends 'oneOf'
        ? Operand extends `[${infer Inside}`
          ? Unequal<Value, Name, Items<Inside>[0][number], Params>
          : NeverIn<Value, Name, Operand, Literal<Operand, Params>>
        : never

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

/** Takes an enum to its value, and a branded type to the type that it brands. */
type Spelling<Value> = Value extends string
  ? Value extends object
    ? string
    : `${Value}`
  : Value extends number
    ? Value extends object
      ? number
      : `${Value}` extends `${infer Plain extends number}`
        ? Plain
        : number
    : Value
