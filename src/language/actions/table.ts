import { isName, kindOf } from '../../data/kind'
import { append, insert } from './lists'
import { merge, mergePatch } from './merge'
import { copy, move, unwrap } from './paths'
import { increment, toggle } from './scalars'
import type { Subject } from './subject'

/** What an operand must be, in words and as a test. */
export interface Slot {
  readonly what: string
  readonly fits: (value: unknown) => boolean
  /** Whether a parameter's value is right, if that is another question. */
  readonly accepts?: (value: never) => boolean
  /** It is literal text, which the compiler turns into a list of keys. */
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
  /** The plain keys that end its pattern are made where they are missing. */
  readonly creates?: boolean
  /** Its pattern may be one that only the root could match. It then does nothing. */
  readonly allowsNoStep?: boolean
  readonly run: (node: Subject, first: never, second: never) => unknown
}

const aValue: Slot = { what: 'a value', fits: () => true }
// A Map takes any key, which is known only at the match.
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
