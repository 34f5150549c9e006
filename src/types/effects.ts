// What an action makes of the type of its match.

import type { Collection, Flat, Leaf } from './data'

/** Text cannot name an enum's member or a brand, so a value that spells one becomes it. */
export type Retyped<Given, Old> = [Old] extends [never]
  ? Given
  : [Given, Old] extends [string, string]
    ? string extends Old
      ? Given
      : [Given] extends [Old]
        ? Given
        : [Given] extends [`${Old & string}`]
          ? Old
          : Given
    : Given

/** Leaves the gap out if what fills it is of the declared type: `string[]`, not `string[] | []`. */
export type Filled<Value, Name, Given> = Name extends 'default'
  ? [Retyped<Given, Exclude<Value, undefined>>] extends [Exclude<Value, undefined>]
    ? Exclude<Value, undefined>
    : Value
  : [Extract<Value, readonly unknown[]>] extends [never]
    ? Value
    : Exclude<Value, null | undefined>

/** A value of the wrong kind fails at run time, and so leaves nothing. */
export type Appended<List, Item> = List extends null | undefined
  ? Item[]
  : List extends (infer Old)[]
    ? (Old | Item)[]
    : List extends readonly (infer Old)[]
      ? readonly (Old | Item)[]
      : List extends ReadonlySet<infer Old>
        ? Set<Old | Item>
        : never

export type Merged<Target, Fields> = unknown extends Fields
  ? unknown
  : Target extends null | undefined
    ? Fields
    : Target extends ReadonlyMap<infer Key, infer Item>
      ? Map<Key | keyof Fields, Item | Fields[keyof Fields]>
      : Target extends Leaf | Collection
        ? never
        : Fields extends unknown
          ? Flat<Overlaid<Target, Fields>>
          : never

type Overlaid<Target, Fields> = string extends keyof Target | keyof Fields
  ? Record<
      string,
      Target[keyof Target] | Over<Target[keyof Target] | undefined, Fields[keyof Fields]>
    >
  : {
      [Key in keyof Target as Key extends Given<Fields> ? never : Key]:
        Target[Key] | Maybe<Target, Fields, Key>
    } & {
      [Key in keyof Fields as Key extends Given<Fields> ? Key : Exclude<Key, keyof Target>]: Over<
        Key extends keyof Target ? Target[Key] : undefined,
        Fields[Key]
      >
    }

/** The keys that are not optional. */
type Given<Fields> = {
  [Key in keyof Fields]-?: Fields extends Record<Key, unknown> ? Key : never
}[keyof Fields]

type Maybe<Target, Fields, Key extends keyof Target> = Key extends keyof Fields
  ? Over<Target[Key], Required<Fields>[Key]>
  : never

type Over<Old, New> = unknown extends New
  ? New
  : New extends Leaf | Collection
    ? Retyped<New, Old>
    : Old extends Leaf | Collection
      ? New
      : unknown extends Old
        ? New
        : Merged<Old, New>
