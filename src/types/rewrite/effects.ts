// What an action makes of the type of its match.

import type { FillingWithOperand } from '../parse/actions'
import type { Loose } from '../check/action-faults'
import type {
  Anything,
  Child,
  Children,
  Collection,
  Defined,
  Flat,
  Has,
  Leaf,
  MayBeUndefined,
} from '../select/data'
import type { Indexed, IsIndex, WithTextKeys } from '../select/keys'
import type { Form, KeysStep } from '../parse/steps'
import type { Reach } from '../select/follow'

/**
 * An operand's type, in a place of the type `Old`. Text cannot name an enum's member, so text that
 * spells one is taken to be of that enum. The same goes for the members of a list or an object.
 */
export type Retyped<Given, Old> = Given extends Old | Exclude<Leaf, string>
  ? Given
  : Given extends string
    ? Given extends `${Extract<Old, string>}`
      ? Extract<Old, string>
      : Given
    : [Given] extends [Loose<Old, false>]
      ? Given extends readonly unknown[]
        ? { [Index in keyof Given]: Retyped<Given[Index], Children<Old>> }
        : { [Key in keyof Given]: Retyped<Given[Key], Child<Old, Key & string>> }
      : Given

/**
 * A member's type without `undefined`, if what the action stores there fits the rest of the type.
 * So `tags.default([])` gives `string[]`, and not `string[] | []`.
 */
export type Filled<Value, Name, Given> = Name extends FillingWithOperand
  ? [Retyped<Given, Defined<Value>>] extends [Defined<Value>]
    ? Defined<Value>
    : Value
  : [Extract<Value, readonly unknown[]>] extends [never]
    ? Value
    : Exclude<Value, null | undefined>

/** A list with one more item. Anything but a list gives `never`, because the call then throws. */
export type Appended<List, Item> = List extends null | undefined
  ? Item[]
  : List extends (infer Old)[]
    ? (Old | Retyped<Item, Old>)[]
    : List extends readonly (infer Old)[]
      ? readonly (Old | Retyped<Item, Old>)[]
      : List extends ReadonlySet<infer Old>
        ? Set<Old | Retyped<Item, Old>>
        : never

export type Toggled<Node> = Node extends true
  ? false
  : Node extends false | null | undefined
    ? true
    : never

/** The items at a path, and the node itself where they may be missing. */
export type Unwrapped<Node, Path> = Node extends unknown
  ? ItemsOr<Reach<Node, Path>, Node> | (false extends IsThere<Node, Path> ? Node : never)
  : never

type ItemsOr<List, Node> = Anything extends List
  ? unknown
  : List extends readonly (infer Item)[]
    ? Item
    : List extends null | undefined
      ? Node
      : never

/** Whether every value of the type has that path. */
export type IsThere<Node, Path> = Path extends [infer Step, ...infer Rest]
  ? Step extends KeysStep<Form<infer Name>>
    ? Node extends unknown
      ? Has<Node, Name> extends true
        ? IsThere<Node[Name & keyof Node], Rest>
        : false
      : never
    : false
  : true

/** The target after a JSON merge patch (RFC 7396). `{a: 1, b: 2}` with `{a: null, c: 3}` gives `{b: 2, c: 3}`. */
export type Patched<Target, Patch> = Anything extends Patch | Target
  ? unknown
  : Patch extends Leaf | Collection
    ? Retyped<Patch, Target>
    : Target extends ReadonlyMap<infer Key, infer Item>
      ? Map<
          Key | Retyped<keyof Patch, Key>,
          Item | PatchedMember<Item | undefined, Patch[keyof Patch]>
        >
      : PatchedFields<
          Target extends Leaf | Collection ? Record<never, never> : WithTextKeys<Target>,
          WithTextKeys<Patch>
        >

type PatchedMember<Old, New> = Patched<
  Old extends Collection ? undefined : Old,
  Exclude<New, null | undefined>
>

/** Whether a merge goes through an index signature, so that the result can only be a record. */
type IsRecord<Target, Fields> = string extends keyof Target
  ? true
  : | (keyof Fields extends infer Key ? (Key extends unknown ? IsIndex<Key> : never) : never)
    | ([Indexed<keyof Target, keyof Fields>] extends [never] ? false : true)

type PatchedFields<Target, Patch> =
  true extends IsRecord<Target, Patch>
    ? Record<
        string,
        Target[keyof Target] | PatchedMember<Target[keyof Target] | undefined, Patch[keyof Patch]>
      >
    : Flat<
        Omit<Target, keyof Patch> & {
          [
            Key in keyof Patch as Presence<Target, Patch, Key> extends true ? Key : never
          ]-?: PatchedKey<Target, Patch, Key>
        } & {
          [
            Key in keyof Patch as boolean extends Presence<Target, Patch, Key> ? Key : never
          ]?: PatchedKey<Target, Patch, Key>
        }
      >

/** Whether the key is there after the patch: `true`, `false`, or `boolean` for "maybe". */
type Presence<Target, Patch, Key extends keyof Patch, New = Patch[Key]> = Anything extends New
  ? boolean
  : New extends null
    ? false
    : New extends undefined
      ? Has<Target, Key> | (Key extends keyof Target ? true : never)
      : true

type PatchedKey<Target, Patch, Key extends keyof Patch> =
  | PatchedMember<Key extends keyof Target ? Target[Key] : undefined, Patch[Key]>
  | (true extends MayBeUndefined<Patch[Key]> ? Required<Target>[Key & keyof Target] : never)

/** The target after `assign`, which leaves a missing one alone. */
export type Assigned<Target, Fields> = Target extends null | undefined
  ? Target
  : Merged<Target, Fields, false>

/** `{a: {b: 1}, c: 2}` merged with `{a: {d: 3}}` is `{a: {b: 1, d: 3}, c: 2}`. Unless `IsDeep`, `b` is lost. */
export type Merged<Target, Fields, IsDeep = true> = Anything extends Fields
  ? unknown
  : Target extends null | undefined
    ? Fields
    : Target extends ReadonlyMap<infer Key, infer Item>
      ? Map<Key | Retyped<keyof Fields, Key>, Item | Retyped<Fields[keyof Fields], Item>>
      : Target extends Leaf | Collection
        ? never
        : Fields extends unknown
          ? Flat<Overlaid<WithTextKeys<Target>, WithTextKeys<Fields>, IsDeep>>
          : never

type Overlaid<Target, Fields, IsDeep> =
  true extends IsRecord<Target, Fields>
    ? Record<
        string,
        Target[keyof Target] | Over<Target[keyof Target] | undefined, Fields[keyof Fields], IsDeep>
      >
    : {
        [Key in keyof Target as Key extends Given<Fields> ? never : Key]:
          Target[Key] | Maybe<Target, Fields, Key, IsDeep>
      } & {
        [Key in keyof Fields as Key extends Given<Fields> ? Key : Exclude<Key, keyof Target>]: Over<
          Key extends keyof Target ? Target[Key] : undefined,
          Fields[Key],
          IsDeep
        >
      }

/** The keys that are not optional. */
type Given<Fields> = {
  [Key in keyof Fields]-?: Fields extends Record<Key, unknown> ? Key : never
}[keyof Fields]

/** What an optional member of `Fields` may write over the target's. */
type Maybe<Target, Fields, Key extends keyof Target, IsDeep> = Key extends keyof Fields
  ? Over<Target[Key], Required<Fields>[Key], IsDeep>
  : never

/** One member after a merge: two objects are merged, and anything else is replaced. */
type Over<Old, New, IsDeep> = Anything extends New
  ? New
  : New extends (IsDeep extends true ? Leaf | Collection : unknown)
    ? Retyped<New, Old>
    : Old extends Leaf | Collection
      ? New
      : Anything extends Old
        ? New
        : Merged<Old, New>

/** An object that may also have any other key. A record, a Map and a list have no fixed keys anyway. */
export type WithAnyKey<Node> = Node extends Leaf | Collection
  ? Node
  : string extends keyof Node
    ? Node
    : Node & Record<string, unknown>
