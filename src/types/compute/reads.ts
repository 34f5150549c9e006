// What a read finds in a type: the counterpart of `language/operands/reach.ts`.

import type { Anything, Has } from '../select/data'
import type { FieldStep } from '../select/fields'
import type { Above, KeyAt, NodeAt } from './ancestors'
import type { Missing, OrMissing, Present } from './missing'

/** What an operand can see: the start of each read, and the parameters. */
export interface Scope {
  value: unknown
  key: unknown
  parent: unknown
  /** The steps that lead from the root to the match. */
  steps: unknown
  root: unknown
  params: unknown
  /** The type of what cannot be known: `unknown` in a result, and `any` in a check, which must pass it. */
  unsure: unknown
}

/** The same scope at another value. */
export interface WithValue<Outer extends Scope, Value> {
  value: Value
  key: Outer['key']
  parent: Outer['parent']
  steps: Outer['steps']
  root: Outer['root']
  params: Outer['params']
  unsure: Outer['unsure']
}

/** The value in which a read looks up its path. */
export type StartOf<From, At extends Scope> = From extends 'value' | 'field'
  ? At['value']
  : From extends 'sibling'
    ? At['parent']
    : From extends 'key' | 'root'
      ? At[From]
      : From extends 'ancestor 1'
        ? At['parent']
        : From extends `ancestor ${infer Levels}`
          ? NodeAt<At['root'], Above<At['steps'], Levels>>
          : From extends `key ${infer Levels}`
            ? KeyAt<At['root'], Above<At['steps'], Levels>>
            : unknown

/** What a read gives. A path with a wildcard gives a list. */
export type Found<Node, Path> = Path extends (infer Part)[]
  ? IsUnclear<Part> extends false
    ? [Extract<Part, '*' | '**'>] extends [never]
      ? ValueIn<Node, Path>
      : Present<ValueIn<Node, Path>>[]
    : unknown
  : unknown

/** Whether the part is beyond the types. Brackets that hold more than one plain key are. */
export type IsUnclear<Part> = string extends Part
  ? true
  : Part extends `${string}[${string}${'*' | ',' | ':' | '!' | '/' | '"' | "'"}${string}`
    ? true
    : false

/** What is at a path, with `Missing` where there may be nothing. */
export type ValueIn<Node, Path> = Path extends [infer Part, ...infer Rest]
  ? ValueIn<Anything extends Node ? Node : ValueUnder<Node, Part>, Rest>
  : OrMissing<Node>

type ValueUnder<Node, Part> = Node extends Missing
  ? Missing
  : Part extends string
    ? [FieldStep<Node, Part>] extends [never]
      ? Missing
      : | FieldStep<Node, Part>
        | ([Part, Node] extends ['length', string | ReadonlySet<unknown>]
            ? never
            : Has<Node, Part> extends true
              ? never
              : Missing)
    : never
