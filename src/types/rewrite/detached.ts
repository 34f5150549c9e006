import type { Anything, Collection, Flat, IsSame, Leaf } from '../select/data'
import type { IsIndex } from '../select/keys'

/**
 * The same type, with its top levels built anew from their members. A mapped type refers to the one
 * that it was made from, and in a long list of rules that chain would be too deep for the compiler.
 */
export type Detached<Value, Levels extends 0[] = [0, 0, 0, 0, 0]> = Levels extends [
  0,
  ...infer Below extends 0[],
]
  ? Anything extends Value
    ? Value
    : Value extends Leaf
      ? Value
      : Value extends (infer Item)[]
        ? Item[] extends Value
          ? Array<Detached<Item, Below>>
          : Value
        : Value extends Collection
          ? Value
          : DetachedFields<Value, Below>
  : Value

/** An object stays as it is if rebuilding would lose `readonly`, a private member or an index signature. */
type DetachedFields<Fields, Below extends 0[]> =
  true extends IsIndex<keyof Fields>
    ? IsSame<Fields, { [key: string]: Fields[keyof Fields] }> extends true
      ? Record<string, Detached<Fields[keyof Fields], Below>>
      : Fields
    : IsSame<Fields, { -readonly [Key in keyof Fields]: Fields[Key] }> extends true
      ? FromMembers<MembersOf<Fields, keyof Fields, Below>>
      : Fields

type Member<Key = PropertyKey, Value = unknown, IsRequired = boolean> = [Key, Value, IsRequired]

type MembersOf<Fields, Key extends keyof Fields, Below extends 0[]> = Key extends unknown
  ? Member<
      Key,
      Detached<Required<Fields>[Key], Below>,
      Fields extends Record<Key, unknown> ? true : false
    >
  : never

type FromMembers<Members extends Member> = Flat<
  { [Each in Members as Each[2] extends true ? Each[0] : never]: Each[1] } & {
    [Each in Members as Each[2] extends true ? never : Each[0]]?: Each[1]
  }
>
