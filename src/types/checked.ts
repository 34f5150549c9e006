// Turns a key that cannot exist into a compile error, and offers the keys that can.

import type { Pattern } from '../compiler/pattern'
import type { Collection, Leaf } from './data'
import type { IsReadable } from './text'
import type { MissingKey, ValueAt } from './value-at'

/** No value has this type, so the compiler's message shows it, and with it the key. */
export interface NoSuchKey<Key> {
  readonly noSuchKey: Key
}

/**
 * `Valid` or `Invalid`, by whether a key is `Missing`. While that depends on a type parameter, no
 * argument could satisfy a conditional type. An index that is still open falls to the index
 * signature instead, and so gives `Open`.
 */
export type Verdict<Missing, Valid, Invalid, Open> = ({ [open: number]: Open } & {
  0: Valid
  1: Invalid
})[[Missing] extends [never] ? 0 : [Missing] extends [string] ? 1 : number]

/** Is never a value's type; only gives the compiler a place to infer `Type` from. */
export type InferOnly<Type, Place = Type> = [Type] extends [never] ? Place : never

export type CheckedPattern<Data, Text extends string> =
  | InferOnly<Text, Text | Pattern<Text>>
  | Verdict<
      MissingKey<Data, Text>,
      Text | Pattern<Text> | Completions<Data, Text>,
      NoSuchKey<MissingKey<Data, Text>> | Exclude<Completions<Data, Text>, Text>,
      string | Pattern
    >

export type CheckedPatterns<Data, Text extends string> =
  CheckedPattern<Data, Text> | readonly CheckedPattern<Data, Text>[]

/** The text up to its last dot, followed by each key that can come next. */
export type Completions<Data, Text extends string> = Text extends unknown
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
