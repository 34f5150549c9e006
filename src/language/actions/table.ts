import { isName, kindOf } from '../../data/kind'
import { append, insert } from './lists'
import { merge, mergePatch } from './merge'
import { copy, move, unwrap } from './paths'
import { increment, toggle } from './scalars'
import type { Subject } from './subject'

/** What one operand of an action must be. */
export interface Slot {
  /** The requirement in words, for an error: "a whole number". */
  readonly what: string
  /** Checks an operand that is written in the pattern, when the pattern is parsed. */
  readonly fits: (value: unknown) => boolean
  /** Checks the operand at each call, once its parameters have values. The default is `fits`. */
  readonly accepts?: (value: never) => boolean
  /** The operand is written as a path, such as `a.b`. The compiler turns it into a list of keys. */
  readonly isPath?: boolean
  /**
   * What a path means inside the match. A source is the node whose value the action takes, and a
   * destination is where the action puts a value. A path that is neither, such as one that is read
   * in each item of a list, has no role.
   */
  readonly role?: 'source' | 'destination'
  readonly isOptional?: boolean
}

export interface Definition {
  readonly takes: readonly Slot[]
  /** The action creates the plain keys that end its pattern: `a.b.set(1)` makes `a` and `b`. */
  readonly creates?: boolean
  /**
   * The action compiles after steps that could select only the root, as in `(?{a: 1}).remove()`.
   * Without `root()` such a rule does nothing, so for other actions it is a compile error.
   */
  readonly allowsNoStep?: boolean
  readonly run: (node: Subject, first: never, second: never) => unknown
}

const aValue: Slot = { what: 'a value', fits: () => true }
// A parameter may hold any key, since the match may turn out to be in a Map.
const aKey: Slot = { what: 'a key', fits: isName, accepts: () => true }
const anObject: Slot = { what: 'an object', fits: (value) => kindOf(value) === 'object' }
const anIndex: Slot = { what: 'a whole number', fits: Number.isInteger }
const anAmount: Slot = { what: 'a finite number', fits: Number.isFinite, isOptional: true }
const aPath: Slot = {
  what: 'a path of keys',
  fits: isName,
  accepts: (keys: unknown[]) => keys.every(isName),
  isPath: true,
}
const aSource: Slot = { ...aPath, role: 'source' }
const aDestination: Slot = { ...aPath, role: 'destination' }

const setValue: Definition['run'] = (node, value) => node.setValue(value)

/** Every action. Parsing, checking, creating and running all go by this table. */
export const ACTIONS = {
  setKey: { takes: [aKey], allowsNoStep: true, run: (node, key) => node.setKey(key) },
  setValue: { takes: [aValue], allowsNoStep: true, run: setValue },
  remove: { takes: [], allowsNoStep: true, run: (node) => node.remove() },
  removeNears: { takes: [], allowsNoStep: true, run: (node) => node.removeNears() },
  set: { takes: [aValue], creates: true, run: setValue },
  upsert: { takes: [aValue], creates: true, run: setValue },
  default: {
    takes: [aValue],
    creates: true,
    run: (node, value) => node.isMissing && node.value === undefined && node.setValue(value),
  },
  toggle: { takes: [], creates: true, run: toggle },
  increment: { takes: [anAmount], creates: true, run: increment },
  mergePatch: { takes: [aValue], creates: true, run: mergePatch },
  merge: { takes: [anObject], creates: true, run: merge },
  append: { takes: [aValue], creates: true, run: append },
  insert: { takes: [anIndex, aValue], creates: true, run: insert },
  insertBefore: { takes: [aValue], run: (node, item) => node.insertBefore(item) },
  insertAfter: { takes: [aValue], run: (node, item) => node.insertAfter(item) },
  unwrap: { takes: [{ ...aSource, isOptional: true }], run: unwrap },
  move: { takes: [aSource, aDestination], run: move },
  copy: { takes: [aSource, aDestination], run: copy },
} satisfies Record<string, Definition>

export type ActionName = keyof typeof ACTIONS
