import type { Definition } from '../actions/table'
import type { FunctionDefinition } from '../functions/definition'

/** Whether `*`, `**` and `[…]` are syntax. One that is turned off is ordinary key text. */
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

/** A piece of a pattern's text, with any quotes, and the offset at which it starts. */
export interface Written {
  readonly text: string
  readonly at: number
}

/** Only a form in a list has `written`. Any other is the whole of its step. */
export type KeyForm = { readonly written?: Written } &
  /** A key. `-1` and `1:3` also have a `range`, which arrays and Sets use instead of the name. */
  (
    | { readonly kind: 'name'; readonly name: string; readonly range?: Range }
    /** `parts` is the text between the stars. */
    | { readonly kind: 'glob'; readonly parts: readonly string[] }
    | { readonly kind: 'regex'; readonly regex: RegExp }
    | { readonly kind: 'star' }
  )

/** Only a value and a key have `written`. So does the list that an action's path becomes. */
export type Operand = { readonly written?: Written } & (
  | { readonly kind: 'value'; readonly value: unknown; readonly isQuoted?: boolean }
  | { readonly kind: 'param'; readonly name: string }
  | Read
  | Chain
  /** What a function works out for each item, as in `sortBy(home.city.trim())`. */
  | { readonly kind: 'key'; readonly ofItem: Read | Chain }
  | Filter
  | { readonly kind: 'list'; readonly items: readonly Operand[] }
  | { readonly kind: 'object'; readonly members: readonly Member[] }
)

/** An operand that reads the data, such as `value()` or `sibling(price)`. */
export interface Read extends Written {
  readonly kind: 'read'
  /** `ancestor` reads from `sibling`. Inside a key, a path, `value` and `field` read from `item`. */
  readonly from: 'value' | 'key' | 'field' | 'sibling' | 'root' | 'item'
  /** How many levels above the match the read starts: 1 for `sibling(a)` and for `key(1)`. */
  readonly levels: number
  readonly parts: readonly FieldPart[]
  /** The path has a wildcard, so the read gives a list of all that it finds. */
  readonly isList: boolean
}

/** An operand with functions after it, such as `$name.trim().toLowerCase()`. */
export interface Chain {
  readonly kind: 'chain'
  readonly start: Operand
  readonly calls: readonly Call[]
  /** One of `Varies`. */
  readonly varies: number
  readonly at: number
}

/** The tests in `filter({…})`. The parser leaves them as members, and the compiler adds `tests`. */
export interface Filter {
  readonly kind: 'filter'
  readonly groups: readonly (readonly Member[])[]
  readonly tests?: ItemTests
}

export interface ItemTests {
  /** The value of each test's operand in one call. A bad parameter throws here. */
  bind(params: object | undefined): readonly unknown[]
  /** Whether an item passes. `scope` is a `Scope`, whose operands come from `bind`. */
  passes(index: number, item: unknown, scope: never): boolean
}

export interface Call {
  readonly name: string
  readonly definition: FunctionDefinition
  readonly operands: readonly Operand[]
}

/** One `name: operand` of a condition or a literal object. The offsets are for error messages. */
export interface Member {
  readonly name: string
  readonly nameAt: number
  readonly isNameQuoted: boolean
  readonly operand: Operand
  readonly operandAt: number
}

/** What a step selects. The parser leaves tests as members; the compiler resolves them. */
export type Selector<Test = Member> =
  | { readonly kind: 'keys'; readonly forms: readonly KeyForm[]; readonly negated: boolean }
  | { readonly kind: 'star' }
  /** `root()`, which lets the root be a match. It can only be the first step. */
  | { readonly kind: 'root' }
  /** The key that a parameter holds. */
  | { readonly kind: 'param'; readonly name: string }
  /** `**` or `*3*`, which goes down any number of levels up to `levels`. */
  | { readonly kind: 'skip'; readonly levels: number }
  /** A condition. `({…})` tests the node's children, and `(?{…})` tests the node itself. */
  | { readonly kind: 'children' | 'self'; readonly groups: readonly (readonly Test[])[] }

/** As a first step, lets the root be a match. */
export const ROOT: Selector<never> = { kind: 'root' }
/**
 * A step that every node passes, and that stays at the node. A `**` at the end of a pattern goes
 * down at least one level. With this step after it, the `**` can also match zero levels.
 */
export const HERE: Selector<never> = { kind: 'self', groups: [[]] }

export type Step<Test = Member> = Selector<Test> &
  Written & {
    /** The action makes this step's keys where they are missing. */
    readonly creates?: boolean
  }

/**
 * A part of a field path: a plain name, or the steps that a part such as `lines[0]` spells.
 * `literal` is the part's text. If a node has that text as a key, the key is read instead.
 */
export type FieldPart =
  | string
  | {
      readonly literal: string | undefined
      readonly steps: readonly Selector<never>[]
      /** For `$(id)`, the parameter's name. Its key then takes the place of the first step. */
      readonly param?: string | undefined
    }

export interface Action {
  /** For a rule that ends in functions, the name of the first. */
  readonly name: string
  readonly definition: Definition
  readonly operands: readonly Operand[]
  /** Where each operand starts. */
  readonly offsets: readonly number[]
  /** An operand has a read or a function in it. The compiler sets this and the next two. */
  readonly computes?: boolean
  readonly hasParameters?: boolean
  /** An operand calls `apply`. */
  readonly callsUser?: boolean
}

export interface Syntax<Test = Member> {
  readonly steps: readonly Step<Test>[]
  readonly action?: Action
}
