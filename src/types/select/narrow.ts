// What a condition says about a type: the counterpart of `language/conditions/`. A test that is not
// understood narrows nothing.

import type { DefaultConditionName } from '../../language/conditions/defaults'
import type {
  Anything,
  Child,
  Children,
  Collection,
  Defined,
  HasNullChecks,
  Leaf,
  Spelling,
} from './data'
import type { Field, HasField, KeyTestName, Meaning, Positive } from './fields'
import type { ChainText } from '../parse/chain'
import type { Literal } from '../parse/operand'
import type { Items, Quote, Quoted } from '../parse/text'

export type Group = [name: string, operand: string][]
type ValueTestName = 'value' | DefaultConditionName | `value${'.' | ':'}${DefaultConditionName}`
type NamesIn<Groups> = Groups extends Group ? Positive<Groups[number][0]> : never

export type HasKeyTest<Groups> = [Extract<NamesIn<Groups>, KeyTestName>] extends [never]
  ? false
  : true

export type HasOnlyValueTests<Groups> = [NamesIn<Groups>] extends [ValueTestName] ? true : false

/**
 * The members of `Node` that can pass one of the groups. A field that none of them has may be a
 * custom condition, unless the names are `Known` to be fields.
 */
export type Passing<Node, Groups, Known = false> = Groups extends [
  [infer Name, infer Operand],
  ...infer Others,
]
  ? Passing<
      AsksForNull<Name, Operand> extends true ? Node : PassingTest<Node, Name, Operand, Known>,
      Others,
      Known
    >
  : Node

/** Without `strictNullChecks` any value may be `null`, so a test that looks for one rules nothing out. */
type AsksForNull<Name, Operand> = HasNullChecks extends true
  ? false
  : Meaning<Name, Operand> extends [unknown, infer Condition]
    ? [Extract<Condition, 'isNull' | 'exists'> | Extract<Literals<Operand>, 'null'>] extends [never]
      ? false
      : CanPass<null, Condition, Operand, IsNegated<Name>>
    : false

/** The children that can pass. A leaf has none, so a test of values is put to the leaf itself. */
export type PassingChildren<Node, Groups> =
  | (Groups extends Group ? Passing<Candidates<Node, KeyIn<Groups[number]>>, Groups> : never)
  | Passing<TestedLeaves<Node, Groups>, Groups>

/** The children whose keys the groups allow. */
export type TestedChildren<Node, Groups> = Groups extends Group
  ? Candidates<Node, KeyIn<Groups[number]>>
  : never

/** `true` if every value of this type passes, `false` if none does, and otherwise both. */
export type Holds<Node, Groups, Known> = [Groups] extends [[['value', infer Operand]]]
  ? | (CanPass<Node, 'equalWith', Operand, false> extends false ? never : true)
    | (CanPass<Node, 'equalWith', Operand, true> extends false ? never : false)
    | (Node extends Scalar ? never : boolean)
    | (AsksForNull<'value', Operand> extends true ? boolean : never)
  : [Passing<Node, Groups, Known>] extends [never]
    ? false
    : true extends (Groups extends Group ? CannotFail<Node, Groups[number], Known> : never)
      ? true
      : boolean

type CannotFail<Node, Tests, Known> = [
  Tests extends [infer Name extends string, infer Operand]
    ? PassingTest<Node, Name extends `!${infer Rest}` ? Rest : `!${Name}`, Operand, Known>
    : Node,
] extends [never]
  ? true
  : false

type KeyIn<Test> = Test extends ['key' | `key${'.' | ':'}${'equalWith' | 'oneOf'}`, infer Operand]
  ? Literals<Operand>
  : never

type Candidates<Node, Key extends string> = [Key] extends [never]
  ? Children<Node>
  : string extends Key
    ? Children<Node>
    : Key extends unknown
      ? Child<Node, Key>
      : never

/** The leaves that are tested themselves. On a leaf, a name that we do not know is a custom condition. */
export type TestedLeaves<Node, Groups> =
  HasOnlyValueTests<Groups> extends true
    ? Extract<Node, Leaf>
    : [Node, HasKeyTest<Groups>] extends [Leaf, false]
      ? Node
      : never

type PassingTest<Node, Name, Operand, Known> = string extends Name
  ? Node
  : Positive<Name> extends KeyTestName | 'value'
    ? Node
    : Meaning<Name, Operand> extends [infer Path extends string[], infer Condition]
      ? Condition extends 'some' | 'every'
        ? Node
        : Path extends []
          ? PassingValue<Node, Condition, Operand, IsNegated<Name>>
          : [Known, Exclude<Field<Node, Path>, undefined>] extends [false, never]
            ? Node
            : PassingField<Node, Path, Condition, Operand, IsNegated<Name>>
      : Node

type IsNegated<Name> = Name extends `!${string}` ? true : false

interface TypeTests {
  isString: string
  isNumber: number
  isBoolean: boolean
  isNull: null
  isArray: readonly unknown[]
}

export interface Domains {
  includes: string
  startsWith: string
  endsWith: string
  matches: string
  arrayIncludes: readonly unknown[]
  length: readonly unknown[]
}

export type Comparison = 'greaterThan' | 'lessThan' | '>' | '<' | '>=' | '<=' | 'between'

type PassingValue<Node, Condition, Operand, Negated> = Operand extends 'true' | 'false'
  ? Answering<Node, Condition, `${Negated & boolean}` extends Operand ? false : true>
  : Negated extends true
    ? Node
    : Condition extends keyof Domains
      ? Only<Node, Domains[Condition]>
      : [Condition, Operand] extends [Comparison, `${number}` | `[${number},${string}`]
        ? Anything extends Node
          ? Node
          : Only<Node, number | bigint>
        : Node

type Answering<Node, Condition, Yes> = Condition extends keyof TypeTests
  ? Yes extends true
    ? Only<Node, TypeTests[Condition]>
    : Exclude<Node, TypeTests[Condition]>
  : [Condition, Yes] extends ['exists', true]
    ? Exclude<Node, null | undefined>
    : [Condition, Yes] extends ['exists', false]
      ? Only<Node, null | undefined>
      : [Condition, Yes] extends ['isObject', true]
        ? Anything extends Node
          ? Record<string, unknown>
          : Exclude<Node, Leaf | Collection>
        : [Condition, Yes] extends ['isObject', false]
          ? Node extends Leaf | Collection
            ? Node
            : Node extends Record<string, unknown>
              ? never
              : Node
          : Node

/** The members of `Node` that may be a `Wanted`. */
export type Only<Node, Wanted> = Anything extends Node
  ? Wanted
  : Node extends Wanted
    ? Node
    : [keyof Node] extends [never]
      ? Extract<Wanted, Node>
      : never

/** Keeps or drops whole members of a union. A member's field keeps its declared type. */
type PassingField<Node, Path, Condition, Operand, Negated> = Node extends Leaf
  ? true extends Negated | ([Node, Path] extends [string, ['length']] ? true : false)
    ? Node
    : never
  : CanPass<Field<Node, Path>, Condition, Operand, Negated> extends false
    ? HasNullChecks extends true
      ? never
      : // `Field` cannot show with `undefined` that the field may be missing.
        [HasField<Node, Path>, CanPass<undefined, Condition, Operand, Negated>] extends
            [true, unknown] | [unknown, false]
        ? never
        : Node
    : Node

type CanPass<Value, Condition, Operand, Negated> = Anything extends Value
  ? true
  : [Condition, Negated] extends ['equalWith' | 'oneOf', false] | ['notEqual', true]
    ? CanEqual<Value, Literals<Operand>>
    : [Condition, Negated] extends ['equalWith' | 'oneOf', true] | ['notEqual', false]
      ? CanDiffer<Value, Operand>
      : [Operand, PassingValue<Value, Condition, Operand, Negated>] extends [
            'true' | 'false',
            never,
          ]
        ? false
        : true

type Scalar = string | number | boolean | null

/** Compares by text, which also suits enums. A branded field can equal anything. */
type CanEqual<Value, Text> = [Defined<Value>] extends [never]
  ? false
  : string extends Text
    ? true
    : true extends (
          Value extends Scalar
            ? Value extends object
              ? true
              : Text extends `${Value}`
                ? true
                : false
            : string extends Value
              ? true
              : false
        )
      ? true
      : false

type CanDiffer<Value, Operand> =
  string extends Literals<Operand>
    ? true
    : [Defined<Value>] extends [never]
      ? true
      : [Spelling<Value>] extends [Constants<Literal<Operand, object>>]
        ? false
        : true

/** The literal types in an operand. `1.50` is typed as any `number`, so it is left out. */
type Constants<Given> = Given extends readonly (infer Item)[]
  ? Constants<Item>
  : number extends Given
    ? never
    : Given

/** The text of an operand, or of each item in a list. For a parameter or a computed value, `string`. */
export type Literals<Operand> = Operand extends `$${string}` | ChainText
  ? string
  : Operand extends `[${infer Inside}`
    ? Literals<Items<Inside>[0][number]>
    : Operand extends `${infer Open extends Quote}${infer Inside}`
      ? Quoted<Inside, Open>[0]
      : Exclude<Operand & string, ''>
