// What the name of a test means: the counterpart of `lookup.ts` and `reach.ts` in
// `language/conditions/`.

import type { DefaultConditionName } from '../../language/conditions/defaults'
import type { Below, Child, Children, Has } from './data'
import type { AnyIndex, TrimStart } from '../parse/text'

export type Positive<Name> = Name extends `!${infer Rest}` ? TrimStart<Rest> : Name
export type KeyTestName = 'key' | `key${'.' | ':'}${string}`

/** `[field path, condition]`. */
export type Meaning<Name, Operand> =
  Positive<Name> extends 'value'
    ? [[], 'equalWith']
    : Split<
        Positive<Name> extends `value${'.' | ':'}${infer Rest}` ? Rest : Positive<Name>,
        Operand
      >

type Split<Name, Operand, Path extends unknown[] = []> = Name extends `${infer Part}.${infer Rest}`
  ? Split<Rest, Operand, [...Path, Part]>
  : Name extends DefaultConditionName
    ? [Path, Name]
    : [Name, Operand] extends ['some' | 'every', `${'{' | '['}${string}`]
      ? [Path, Name]
      : [[...Path, Name], 'equalWith']

/** What a field path can reach, with `undefined` where it may reach nothing. */
export type Field<Node, Path> = Path extends [infer Part extends string, ...infer Rest]
  ? Field<FieldStep<Node, Part> | (false extends Has<Node, Part> ? undefined : never), Rest>
  : Node

/** Whether every value of the type has something at a field path. */
export type HasField<Node, Path> = Path extends [infer Part extends string, ...infer Rest]
  ? Has<Node, Part> extends true
    ? HasField<FieldStep<Node, Part>, Rest>
    : false
  : true

/** The first part of a field path that no member of the type has, and the parts after it. */
export type MissingPart<Node, Path> = Path extends [infer Part extends string, ...infer Rest]
  ? [FieldStep<Node, Part>] extends [never]
    ? [Part, Rest]
    : MissingPart<FieldStep<Node, Part>, Rest>
  : never

export type FieldStep<Node, Part extends string> = Part extends '*' | AnyIndex | `$(${string})`
  ? Children<Node>
  : Part extends '**'
    ? Below<Node, ''>
    : Part extends `${string}${'[' | '\\'}${string}`
      ? Child<Node, Part> | Bracketed<Node, Part>
      : Child<Node, Part, Part extends `-${bigint}` ? true : false> | LengthOf<Node, Part>

/** Whatever stands in the brackets selects some of the children. */
type Bracketed<Node, Part> = Part extends `${infer Head}[${string}]${infer Rest}`
  ? Children<Head extends '' ? Node : FieldStep<Node, Head>> extends infer Items
    ? Rest extends ''
      ? Items
      : Bracketed<Items, Rest>
    : never
  : unknown

type LengthOf<Node, Part> = [Part, Node] extends ['length', unknown]
  ? Node extends string | readonly unknown[] | ReadonlySet<unknown>
    ? number
    : never
  : never
