// The tests of equality that cannot hold.

import type { Evaluated } from '../compute/evaluate'
import type { Present } from '../compute/missing'
import type { Scope } from '../compute/reads'
import type { InnerOperands } from '../parse/chain'
import type { Literal } from '../parse/operand'
import type { Anything, Primitive, Spelling } from '../select/data'
import type { NeverEqual, Wanted } from './faults'

export type Equality = 'equalWith' | 'notEqual' | 'oneOf'

export type EqualityFault<
  Value,
  Name,
  Condition,
  Operand,
  At extends Scope,
> = Condition extends 'oneOf'
  ? Operand extends `[${string}]`
    ? Unequal<Value, Name, InnerOperands<Operand>, At>
    : NeverIn<Value, Name, Operand, Compared<Operand, At>>
  : Unequal<Value, Name, Operand, At>

type Unequal<Value, Name, Operand, At extends Scope> = Operand extends ''
  ? never
  : true extends MayEqual<Value, Compared<Operand, At>>
    ? never
    : Mismatch<Value, Name, Operand>

/** The operand's type. Two fields of one node may be compared whatever their types. */
type Compared<Operand, At extends Scope> = Operand extends `${string})${string}`
  ? Operand extends `field${string}`
    ? unknown
    : Present<Evaluated<Operand, At>>
  : Literal<Operand, At['params']>

/** A parameter's value is not in the pattern, so the message for one names the type that is wanted. */
type Mismatch<Value, Name, Operand> = Operand extends `$${string}`
  ? NeverEqual<Name, Operand> & Wanted<Exclude<Value, undefined>>
  : Operand extends `/${string}`
    ? NeverEqual<Name, Operand> & Wanted<`for a regular expression, write ${WithMatches<Name>}`>
    : NeverEqual<Name, Operand>

type WithMatches<Name> = Name extends `${infer Field}.${Equality}`
  ? `${Field}.matches`
  : Name extends Equality
    ? 'matches'
    : `${Name & string}.matches`

type NeverIn<Value, Name, Operand, List> = [List] extends [readonly (infer Item)[]]
  ? true extends MayEqual<Value, Item>
    ? never
    : Mismatch<Value, Name, Operand>
  : never

/** A parameter that may be missing is judged by what else it may be. */
export type MayEqual<Value, Given> = Anything extends Value | Given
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
