// Turns a key that cannot exist into a compile error, and offers the keys that can.

import type { Pattern } from '../compiler/pattern'
import type { Collection, Leaf } from './data'
import type { IsReadable } from './text'
import type { MissingKey, ValueAt } from './value-at'
import type { Verdict } from './verdict'

/** No value has this type, so the compiler's message shows it, and with it the key. */
export interface NoSuchKey<Key> {
  readonly noSuchKey: Key
}

/** Is never a value's type; only gives the compiler a place to infer `Type` from. */
export type InferOnly<Type, Place = Type> = [Type] extends [never] ? Place : never

// Here and in the rules, `[…][0]` sheds the alias, so that an error spells out its `NoSuchKey`.

export type CheckedPattern<Data, Text extends string> = [
  InferOnly<Text, Text | Pattern<Text>> | Accepted<Data, Text>,
][0]

export type CheckedPatterns<Data, Text extends string> = [
  | InferOnly<Text, Text | Pattern<Text> | readonly (Text | Pattern<Text>)[]>
  | Accepted<Data, Text>
  | readonly Accepted<Data, Text>[],
][0]

type Accepted<Data, Text extends string> = Verdict<
  MissingKey<Data, Text>,
  Text | Pattern<Text> | Offers<Data, Text>,
  // The template keeps the compiler from shortening the argument to `string` in its message.
  NoSuchKey<MissingKey<Data, Text>> | `no such key:${string}` | Offers<Data, Text>,
  string | Pattern
>

/** What the editor offers. After `**` that is every key, which is too costly to list for no reason. */
export type Offers<Data, Text extends string> = Exclude<
  Text extends `${string}**.${string}`
    ? Text extends `${string}.`
      ? Completions<Data, Text>
      : [MissingKey<Data, Text>] extends [never]
        ? never
        : Completions<Data, Text>
    : Completions<Data, Text>,
  Text
>

/** The text up to its last dot, followed by each key that can come next. */
type Completions<Data, Text extends string> = Text extends unknown
  ? IsReadable<Text> extends true
    ? Text extends `${string}.${string}`
      ? `${Stem<Text>}.${NextKeys<ValueAt<Data, `${Stem<Text>}.(?{})`>>}`
      : NextKeys<Data>
    : never
  : never

type Stem<Text, Read extends string = never> = Text extends `${infer Step}.${infer Rest}`
  ? Stem<Rest, [Read] extends [never] ? Step : `${Read}.${Step}`>
  : Read

type NextKeys<Node> = unknown extends Node
  ? never
  : Node extends Leaf
    ? never
    : Node extends Collection
      ? '*'
      : string extends keyof Node
        ? '*'
        : AsStep<keyof Node & string>

type AsStep<Key extends string> =
  Key extends `${string}${'.' | '(' | ')' | '[' | ']' | '*'}${string}` ? `("${Key}")` : Key
