// The checks that the table of actions is built from. Each gives a fault, or `never`.

import type { Anything, Child, Children, Collection, Leaf, ListsUndefined } from '../select/data'
import type {
  DoesNotFit,
  KeyFault,
  NoItemOfArray,
  NoSuchKey,
  NotOnItem,
  NotOnRoot,
  StoresText,
} from './faults'
import type { Evaluated } from '../compute/evaluate'
import type { Present } from '../compute/missing'
import type { Scope } from '../compute/reads'
import type { ChainText } from '../parse/chain'
import type { Literal } from '../parse/operand'
import type { Groups, ParamStep } from '../parse/steps'
import type { Items, Quote } from '../parse/text'
import type { Follow } from '../select/follow'
import type { MemberOf, StepsIn } from '../select/value-at'

/** The steps of an operand that is a path, such as `home.city` in `move(city, home.city)`. */
export type PathOf<Operand> = Operand extends ''
  ? []
  : Operand extends `$${infer First}${infer Rest}`
    ? [ParamStep<`${First}${Rest}`>]
    : Operand extends `[${string}`
      ? StepsIn<Operand>
      : StepsIn<`${Literal<Operand, object> & (string | number)}`>

/** A fault if the path names a key that `Value` cannot have. */
export type PathFault<Value, Operand> = KeyFault<
  MemberOf<Follow<Value, PathOf<Operand>>, 'missing'>
>

export type MergeFault<Name, Value> = [
  Mergeable<Value> | Extract<Value, null | undefined>,
] extends [never]
  ? DoesNotFit<Name, Value>
  : never

/** The members of `Value` that `merge` can write into. A Map counts as a record. */
export type Mergeable<Value> = Value extends Leaf | readonly unknown[] | ReadonlySet<unknown>
  ? never
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Record<string, Item>
    : Value

/** The items of the arrays in `Value`, and of its members that are an `Also`. */
export type ItemOf<Value, Also> = Children<Extract<Value, readonly unknown[] | Also>>

export type TransferFaults<Value, Operands> = Operands extends [infer From, infer To]
  ? [Follow<Value, PathOf<From>>, Follow<Value, PathOf<To>>] extends [
      { value: infer Source; missing: infer NoSource },
      { value: infer Target; missing: infer NoTarget },
    ]
    ? [NoSource | NoTarget] extends [never]
      ? Anything extends Source
        ? never
        : [Extract<Source, Loose<Target, false>>] extends [never]
          ? DoesNotFit<From, Target>
          : never
      : KeyFault<NoSource | NoTarget>
    : never
  : never

/** A fault if the operand's value is not of the type `Place`. For `IsPartial`, see `Loose`. */
export type Misfit<Operand, Place, IsPartial, At extends Scope> = Operand extends string
  ? [Place] extends [never]
    ? DoesNotFit<Operand, Place>
    : [Excess<Literal<Operand, object>, Place>] extends [never]
      ? [Written<Operand, At>] extends [Loose<Place, IsPartial>]
        ? never
        : DoesNotFit<Operand, Place>
      : Excess<Literal<Operand, object>, Place>
  : never

/** What an operand writes. A computed value that is not known is given the benefit of the doubt. */
type Written<Operand, At extends Scope> = Operand extends ChainText
  ? Anything extends Evaluated<Operand, At>
    ? never
    : Present<Evaluated<Operand, At>>
  : Evaluated<Operand, At>

/** The keys of a literal that its place does not have. */
type Excess<Given, Place> = Anything extends Given | Place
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

/**
 * A type as an operand would spell it. Text cannot name an enum's member or a brand, so those become
 * plain strings and numbers. With `IsPartial` set to `true`, any member may be left out. With `'patch'`,
 * a member may also be `null`, which is how a merge patch deletes it. With `'top'`, only a member at the
 * top may be left out.
 */
export type Loose<Place, IsPartial> = Anything extends Place
  ? Place
  : Place extends string
    ? Place extends object
      ? string
      : `${Place}`
    : Place extends number
      ? Place extends object
        ? number
        : Place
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
                    | Loose<Place[Key], IsPartial extends 'top' ? false : IsPartial>
                    | (IsPartial extends 'patch' ? null : never)
                    | undefined
                }

/** A patch often comes from storage, so one that is typed `unknown` or may be missing is accepted. */
export type PatchFaults<Operand, Place, At extends Scope> =
  Anything extends Evaluated<Operand, At> ? never : Misfit<Operand, Place | undefined, 'patch', At>

/** A fault if no value of this type is of the kind that the action works on. */
export type WrongKind<Name, Value, Wanted> = Anything extends Value
  ? never
  : [Extract<Value, Wanted>] extends [never]
    ? DoesNotFit<Name, Value>
    : never

/** A fault if the match cannot be an item of an array. */
export type ItemFault<Name, Parent> = Anything extends Parent
  ? never
  : [Extract<Parent, readonly unknown[]>] extends [never]
    ? NoItemOfArray<Name>
    : never

export type UnwrapFaults<
  Value,
  Operand,
  Place,
  List = MemberOf<Follow<Value, PathOf<Operand>>, 'value'>,
> = ItemsMisfit<
  ItemOf<List, never>,
  Place,
  Anything extends List ? never : DoesNotFit<'unwrap', List>
>

/** `Fault` if none of the items can go in that place. */
export type ItemsMisfit<Item, Place, Fault> = Anything extends Item | Place
  ? never
  : [Extract<Item, Loose<Place, false>>] extends [never]
    ? Fault
    : never

/** A fault if the match can only be the root, which has no parent to be removed from or renamed in. */
export type RootFault<Name, Parent> = Anything extends Parent
  ? never
  : [Parent] extends [never]
    ? never
    : [Parent] extends [undefined]
      ? NotOnRoot<Name>
      : never

/** A fault if the match can have no key of its own: it is the root, or an item of an array or a Set. */
export type KeylessFault<Name, Parent> = Anything extends Parent
  ? never
  : [Parent] extends [undefined]
    ? RootFault<Name, Parent>
    : [Parent] extends [readonly unknown[] | ReadonlySet<unknown> | undefined]
      ? NotOnItem<
          Name,
          'to reorder a list, write move(from, to); for a lookup table, write keyBy(id)'
        >
      : never

/** A fault if a bare word such as `!done` or `n+1` would be stored as text where no text belongs. */
export type CodeFault<Operand, Place> = Operand extends
  `${Quote | '[' | '{' | '/'}${string}` | `${number}` | ChainText
  ? never
  : Operand extends `${string}${'!' | '+'}${string}`
    ? [Extract<Place, string> | Extract<string, Place>] extends [never]
      ? StoresText<
          Operand,
          Operand extends `${string}!${string}` ? 'write toggle()' : 'write increment()'
        >
      : never
    : never

/** A fault if a bare `undefined` would be stored as text, in a place whose type does not list that text. */
export type UndefinedFault<Operand, Place> = Operand extends 'undefined'
  ? ListsUndefined<Place> extends true
    ? never
    : StoresText<'undefined', 'write remove(), or put the text in quotes'>
  : Operand extends `[${infer Inside}`
    ? UndefinedFault<Items<Inside>[0][number], Place>
    : UndefinedInMembers<
        MemberOf<Groups<Operand>, number>,
        Place | ItemOf<Place, ReadonlySet<unknown>>
      >

type UndefinedInMembers<Member, Place> = Member extends [infer Key extends string, infer Operand]
  ? UndefinedFault<Operand, Child<Place, Key>>
  : never
