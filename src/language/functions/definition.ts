import type { Kind } from '../../data/kind'
import type { Slot } from '../actions/slot'

/** Why a function gave up. Only a wrong `value` or a `key-conflict` lets a test carry on. */
export type Problem = 'value' | 'key-conflict' | 'limit' | 'promise'

/** What a function may know of the call that it runs in. */
export interface Tools {
  /** Whether `onKeyConflict` is `'overwrite'`. */
  readonly overwrites: boolean
  /** The value's kind, where a value object and whatever `isLeaf` accepts are leaves. */
  kindOf(value: unknown): Kind
  /** Counts work against `maxVisits`. Count the values and characters to be made before making them. */
  spend(visits: number): void
  /** Gives up. The message follows the function's name, and must not quote the data. */
  fail(message: string, problem?: Problem): never
}

/** The values that a function applies to. */
export interface Input {
  /** The requirement in words, for an error: "text". */
  readonly what: string
  readonly fits: (value: unknown, tools: Tools) => boolean
  /** The value is a leaf or an array, and never an object with named fields. */
  readonly hasNoFields?: boolean
  /** The value is an array, and each of its items counts against `maxVisits`. */
  readonly countsItems?: boolean
}

/** How a function gets a key or a path: it works the key out for an item. */
export type KeyOf = (item: unknown) => unknown

/** How a function gets tests: it asks whether an item passes. */
export type Passes = (item: unknown, index: number) => boolean

export interface FunctionDefinition {
  readonly on: Input
  readonly takes: readonly Slot[]
  /** The function runs only on a missing value or `null`. All others run on neither. */
  readonly replacesMissing?: boolean
  /** The function calls the user's code, which may give another result each time. */
  readonly callsUser?: boolean
  /** Gives the result, or `undefined` if that is missing. It must not change `value`. */
  readonly run: (value: never, operands: never, tools: Tools) => unknown
}
