// The operands that do not suit the place of their action.

import type { Child, Children, Collection, Leaf } from './data'
import type { DoesNotFit, KeyFault, NoSuchKey } from './faults'
import type { Literal } from './operand'
import type { Action } from './steps'
import type { Follow, Read } from './value-at'

/** `setValue` goes unchecked, since a redaction writes `"*"` over numbers. */
export type ActionFaults<Value, Declared, Last, Params> = unknown extends Value
  ? never
  : [Value] extends [never]
    ? never
    : Last extends Action<infer Name, infer Rest>
      ? Name extends 'upsert' | 'default'
        ? Misfit<Action<Name, Rest>['operands'][0], Declared, false, Params>
        : Name extends 'merge'
          ? Misfit<Action<Name, Rest>['operands'][0], Mergeable<Value>, true, Params>
          : Name extends 'append'
            ? Misfit<
                Action<Name, Rest>['operands'][0],
                ItemOf<Value | Declared, ReadonlySet<unknown>>,
                false,
                Params
              >
            : Name extends 'insert'
              ? | Misfit<Action<Name, Rest>['operands'][0], number, false, Params>
                | Misfit<
                    Action<Name, Rest>['operands'][1],
                    ItemOf<Value | Declared, never>,
                    false,
                    Params
                  >
              : Name extends 'move' | 'copy'
                ? TransferFaults<Value, Action<Name, Rest>['operands']>
                : never
      : never

/** The steps of a path of `move` or `copy`. */
export type PathOf<Operand> = Read<`${Literal<Operand, object> & (string | number)}`>['steps']

type Mergeable<Value> = Value extends Leaf | readonly unknown[] | ReadonlySet<unknown>
  ? never
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Record<string, Item>
    : Value

type ItemOf<Value, Also> = Children<Extract<Value, readonly unknown[] | Also>>

type TransferFaults<Value, Operands> = Operands extends [infer From, infer To]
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

type Misfit<Operand, Place, IsPartial, Params> = Operand extends string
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

/** What text can spell of a type: it has no enums, brands or `readonly`. */
type Loose<Place, IsPartial> = unknown extends Place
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
            : IsPartial extends true
              ? { readonly [Key in keyof Place]?: Loose<Place[Key], true> | undefined }
              : { readonly [Key in keyof Place]: Loose<Place[Key], false> }
