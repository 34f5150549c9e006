// The operands that do not suit the place of their action.

import type { Child, Children, Collection, Leaf } from '../select/data'
import type { DoesNotFit, KeyFault, NoItemOfArray, NoSuchKey, StoresText } from './faults'
import type { Literal } from '../parse/operand'
import type { Quote } from '../parse/text'
import type { Follow, StepsIn } from '../select/value-at'

/** The steps of a path of `move`, `copy` or `unwrap`. */
export type PathOf<Operand> = Operand extends ''
  ? []
  : StepsIn<`${Literal<Operand, object> & (string | number)}`>

export type Mergeable<Value> = Value extends Leaf | readonly unknown[] | ReadonlySet<unknown>
  ? never
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Record<string, Item>
    : Value

export type ItemOf<Value, Also> = Children<Extract<Value, readonly unknown[] | Also>>

export type TransferFaults<Value, Operands> = Operands extends [infer From, infer To]
  ? [Follow<Value, PathOf<From>>, Follow<Value, PathOf<To>>] extends [
      { value: infer Source; missing: infer NoSource },
      { value: infer Target; missing: infer NoTarget },
    ]
    ? [NoSource | NoTarget] extends [never]
      ? unknown extends Source
        ? never
        : [Extract<Source, Loose<Target, false>>] extends [never]
          ? DoesNotFit<From, Target>
          : never
      : KeyFault<NoSource | NoTarget>
    : never
  : never

export type Misfit<Operand, Place, IsPartial, Params> = Operand extends string
  ? [Place] extends [never]
    ? DoesNotFit<Operand, Place>
    : [Excess<Literal<Operand, object>, Place>] extends [never]
      ? [Literal<Operand, Params>] extends [Loose<Place, IsPartial>]
        ? never
        : DoesNotFit<Operand, Place>
      : Excess<Literal<Operand, object>, Place>
  : never

/** The keys of a literal that its place does not have. */
type Excess<Given, Place> = unknown extends Given | Place
  ? never
  : Given extends Leaf
    ? never
    : Given extends (infer Item)[]
      ? Excess<Item, Children<Place>>
      : {
          [Key in keyof Given]: [Child<Place, Key & string>] extends [never]
            ? NoSuchKey<Key>
            : Excess<Given[Key], Child<Place, Key & string>>
        }[keyof Given]

/** What text can spell of a type: it has no enums, brands or `readonly`. `IsPartial` is `null` if that deletes a member. */
export type Loose<Place, IsPartial> = unknown extends Place
  ? Place
  : Place extends string
    ? Place extends object
      ? string
      : `${Place}`
    : Place extends number & object
      ? number
      : Place extends Leaf
        ? Place
        : Place extends readonly (infer Item)[]
          ? Item[] extends Place
            ? readonly Loose<Item, false>[]
            : { readonly [Index in keyof Place]: Loose<Place[Index], false> }
          : Place extends Collection
            ? Place
            : [IsPartial] extends [false]
              ? { readonly [Key in keyof Place]: Loose<Place[Key], false> }
              : {
                  readonly [Key in keyof Place]?:
                    Loose<Place[Key], IsPartial> | Extract<IsPartial, null> | undefined
                }

/** What was saved may be `unknown`, or missing. */
export type PatchFaults<Operand, Place, Params> =
  unknown extends Literal<Operand, Params>
    ? never
    : Misfit<Operand, Place | undefined, null, Params>

export type WrongKind<Name, Value, Wanted> = [Extract<Value, Wanted>] extends [never]
  ? DoesNotFit<Name, Value>
  : never

export type ItemFault<Name, Parent> = unknown extends Parent
  ? never
  : [Extract<Parent, readonly unknown[]>] extends [never]
    ? NoItemOfArray<Name>
    : never

export type UnwrapFaults<Value, Operand, Place> =
  Follow<Value, PathOf<Operand>> extends { value: infer List; missing: infer Missing }
    ? [Missing] extends [never]
      ? ItemsMisfit<
          ItemOf<List, never>,
          Place,
          unknown extends List ? never : DoesNotFit<'unwrap', List>
        >
      : KeyFault<Missing>
    : never

/** `Fault` if none of the items can go in that place. */
export type ItemsMisfit<Item, Place, Fault> = unknown extends Item | Place
  ? never
  : [Extract<Item, Loose<Place, false>>] extends [never]
    ? Fault
    : never

/** A bare word is text, whatever it looks like. */
export type CodeFault<Operand, Place> = Operand extends
  `${Quote | '[' | '{' | '/'}${string}` | `${number}`
  ? never
  : Operand extends 'undefined' | `${string}${'!' | '+'}${string}`
    ? [Extract<Place, string> | Extract<string, Place>] extends [never]
      ? StoresText<Operand, CodeAdvice<Operand>>
      : never
    : never

type CodeAdvice<Operand> = Operand extends 'undefined'
  ? 'write remove(), or use a parameter'
  : Operand extends `${string}!${string}`
    ? 'write toggle()'
    : 'write increment()'
