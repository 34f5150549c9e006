import type { Collection, Leaf } from './data'
import type { IsReadable } from './text'
import type { Outcome, ValueAt } from './value-at'

/** What the editor offers. After `**` that is every key, which is too costly to list for no reason. */
export type Offers<Data, Text extends string> = Exclude<
  Text extends `${string})`
    ? never
    : Text extends `${string}**.${string}`
      ? Text extends `${string}.`
        ? Completions<Data, Text>
        : [Outcome<Data, Text>['missing']] extends [never]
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
