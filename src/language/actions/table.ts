import { isName, kindOf } from '../../data/kind'
import { append, insert } from './lists'
import { assign, merge, mergePatch } from './merge'
import { copy, move, unwrap } from './paths'
import { increment, toggle } from './scalars'
import { aNumber, aValue, aWholeNumber, optional, type Slot } from './slot'
import type { Subject } from './subject'

export interface Definition {
  readonly takes: readonly Slot[]
  /** The action creates the plain keys that end its pattern: `a.b.set(1)` makes `a` and `b`. */
  readonly creates?: boolean
  /**
   * The action compiles after steps that could select only the root, as in `(?{a: 1}).remove()`.
   * Without `root()` such a rule does nothing, so for other actions it is a compile error.
   */
  readonly allowsNoStep?: boolean
  /** The action puts its operand in place of the match's whole value. */
  readonly replaces?: boolean
  readonly run: (node: Subject, first: never, second: never) => unknown
}

// A parameter may hold any key, since the match may turn out to be in a Map.
const aKey: Slot = { what: 'a key', fits: isName, accepts: () => true }
const anObject: Slot = { what: 'an object', fits: (value) => kindOf(value) === 'object' }
const aPath: Slot = {
  what: 'a path of keys',
  fits: isName,
  accepts: (keys: unknown[]) => keys.every(isName),
}
const aSource: Slot = { ...aPath, role: 'source' }
const aDestination: Slot = { ...aPath, role: 'destination' }

const setValue: Definition['run'] = (node, value) => node.setValue(value)

/** What a rule that ends in functions does: `a.trim()` sets `a` to `value().trim()`. */
export const SET_RESULT: Definition = { takes: [aValue], replaces: true, run: setValue }

/** Every action. Parsing, checking, creating and running all go by this table. */
export const ACTIONS = {
  setKey: { takes: [aKey], allowsNoStep: true, run: (node, key) => node.setKey(key) },
  setValue: { takes: [aValue], allowsNoStep: true, replaces: true, run: setValue },
  remove: { takes: [], allowsNoStep: true, run: (node) => node.remove() },
  removeNears: { takes: [], allowsNoStep: true, run: (node) => node.removeNears() },
  set: { takes: [aValue], creates: true, replaces: true, run: setValue },
  upsert: { takes: [aValue], creates: true, replaces: true, run: setValue },
  default: {
    takes: [aValue],
    creates: true,
    run: (node, value) => node.isMissing && node.value === undefined && node.setValue(value),
  },
  toggle: { takes: [], creates: true, run: toggle },
  increment: { takes: [optional(aNumber)], creates: true, run: increment },
  mergePatch: { takes: [aValue], creates: true, run: mergePatch },
  merge: { takes: [anObject], creates: true, run: merge },
  assign: { takes: [anObject], run: assign },
  append: { takes: [aValue], creates: true, run: append },
  insert: { takes: [aWholeNumber, aValue], creates: true, run: insert },
  insertBefore: { takes: [aValue], run: (node, item) => node.insertBefore(item) },
  insertAfter: { takes: [aValue], run: (node, item) => node.insertAfter(item) },
  unwrap: { takes: [optional(aSource)], run: unwrap },
  move: { takes: [aSource, aDestination], run: move },
  copy: { takes: [aSource, aDestination], run: copy },
} satisfies Record<string, Definition>

export type ActionName = keyof typeof ACTIONS
