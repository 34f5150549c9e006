import { isName, kindOf } from '../data/kind'

/** A matched node, as an action sees it. One that is being created has the value `undefined`. */
export interface Subject {
  readonly value: unknown
  setValue(value: unknown): void
  setKey(key: unknown): void
  remove(): void
  removeNears(): void
  merge(fields: object): void
  /** Adds an item before a position of an array, or with none at the end of an array or a Set. */
  add(item: unknown, position?: number): void
  /** Puts what is at one path inside the node at another. */
  transfer(from: readonly unknown[], to: readonly unknown[], keepsSource: boolean): void
}

/** What an operand must be, in words and as a test. */
export interface Slot {
  readonly what: string
  readonly fits: (value: unknown) => boolean
  /** Whether a parameter's value is right, if that is another question. */
  readonly accepts?: (value: never) => boolean
  /** It is literal text, which the compiler turns into a list of keys. */
  readonly isPath?: boolean
}

export interface Definition {
  readonly takes: readonly Slot[]
  /** The plain keys that end its pattern are made where they are missing. */
  readonly creates?: boolean
  /** Its pattern may be one that only the root could match. It then does nothing. */
  readonly allowsNoStep?: boolean
  /** It needs no more of the value than its size, so a draft is not read any further. */
  readonly isShallow?: boolean
  readonly run: (node: Subject, first: never, second: never) => unknown
}

const aValue: Slot = { what: 'a value', fits: () => true }
// A Map takes any key, which is known only at the match.
const aKey: Slot = { what: 'a key', fits: isName, accepts: () => true }
const anObject: Slot = { what: 'an object', fits: (value) => kindOf(value) === 'object' }
const anIndex: Slot = { what: 'a whole number', fits: Number.isInteger }
const aPath: Slot = {
  what: 'a path of keys',
  fits: isName,
  accepts: (keys: unknown[]) => keys.every(isName),
  isPath: true,
}

/** Every action. Parsing, checking, creating and running all go by this table. */
export const ACTIONS = {
  setKey: { takes: [aKey], allowsNoStep: true, run: (node, key) => node.setKey(key) },
  setValue: { takes: [aValue], allowsNoStep: true, run: (node, value) => node.setValue(value) },
  remove: { takes: [], allowsNoStep: true, run: (node) => node.remove() },
  removeNears: { takes: [], allowsNoStep: true, run: (node) => node.removeNears() },
  upsert: { takes: [aValue], creates: true, run: (node, value) => node.setValue(value) },
  default: {
    takes: [aValue],
    creates: true,
    run: (node, value) => node.value === undefined && node.setValue(value),
  },
  merge: { takes: [anObject], creates: true, run: (node, fields) => node.merge(fields) },
  append: { takes: [aValue], creates: true, isShallow: true, run: (node, item) => node.add(item) },
  insert: {
    takes: [anIndex, aValue],
    creates: true,
    isShallow: true,
    run: (node, index, item) => node.add(item, index),
  },
  move: { takes: [aPath, aPath], run: (node, from, to) => node.transfer(from, to, false) },
  copy: { takes: [aPath, aPath], run: (node, from, to) => node.transfer(from, to, true) },
} satisfies Record<string, Definition>

export type ActionName = keyof typeof ACTIONS
