import type { ActionName, Definition } from '../actions/table'

/** Which bare forms have a meaning. One that is turned off is ordinary key text. */
export interface Shortcuts {
  readonly singleStar: boolean
  readonly doubleStar: boolean
  readonly braketScope: boolean
}

/** Positions in an array or a Set, as `Array.prototype.slice` reads them. */
export interface Range {
  readonly from: number
  readonly to: number
}

export type KeyForm =
  /** With a range (`-1`, `1:3`), the name counts only outside arrays and Sets. */
  | { readonly kind: 'name'; readonly name: string; readonly range?: Range }
  /** `parts` is the text between the stars. */
  | { readonly kind: 'glob'; readonly parts: readonly string[] }
  | { readonly kind: 'regex'; readonly regex: RegExp }
  | { readonly kind: 'star' }

export type Operand =
  | { readonly kind: 'value'; readonly value: unknown; readonly isQuoted?: boolean }
  | { readonly kind: 'param'; readonly name: string }
  /** Another field of the node under test. */
  | { readonly kind: 'field'; readonly path: string; readonly at: number }
  | { readonly kind: 'list'; readonly items: readonly Operand[] }
  | { readonly kind: 'object'; readonly members: readonly Member[] }

/** `name: operand`, in a condition or a literal object, with the offset of each. */
export interface Member {
  readonly name: string
  readonly nameAt: number
  readonly operand: Operand
  readonly operandAt: number
}

/** What a step selects. The parser leaves tests as members; the compiler resolves them. */
export type Selector<Test = Member> =
  | { readonly kind: 'keys'; readonly forms: readonly KeyForm[]; readonly negated: boolean }
  | { readonly kind: 'star' }
  /** Only ever first: it lets the root be a match. */
  | { readonly kind: 'root' }
  /** The key that a parameter holds. */
  | { readonly kind: 'param'; readonly name: string }
  | { readonly kind: 'skip'; readonly levels: number }
  | { readonly kind: 'children' | 'self'; readonly groups: readonly (readonly Test[])[] }

/** As a first step, lets the root be a match. */
export const ROOT: Selector<never> = { kind: 'root' }
/** As a last step, lets a `**` before it keep its meaning of zero or more levels. */
export const HERE: Selector<never> = { kind: 'self', groups: [[]] }

export type Step<Test = Member> = Selector<Test> & {
  readonly text: string
  /** The action makes this step's keys where they are missing. */
  readonly creates?: boolean
}

/** A part of a field path: a name, or steps. A node that has the key `literal` is read by that. */
export type FieldPart =
  string | { readonly literal: string | undefined; readonly steps: readonly Selector<never>[] }

export interface Action {
  readonly name: ActionName
  readonly definition: Definition
  readonly operands: readonly Operand[]
  /** Where each operand starts. */
  readonly offsets: readonly number[]
}

export interface Syntax<Test = Member> {
  readonly steps: readonly Step<Test>[]
  readonly action?: Action
}
