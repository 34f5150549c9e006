// The message for a call of a name that we do not have. The types read these tables too.

import { ACTIONS } from '../actions/table'
import { FUNCTIONS } from '../functions/table'
import { nearest } from './spelling'

/** What JavaScript and other libraries call our actions and functions. */
export const OTHER_NAMES = {
  append: ['push', 'add'],
  insert: ['unshift', 'prepend', 'splice'],
  remove: ['delete', 'del', 'unset', 'omit', 'drop', 'pop', 'shift'],
  setKey: ['rename'],
  set: ['put', 'update'],
  merge: ['extend'],
  assign: ['patch'],
  toggle: ['flip', 'not'],
  increment: ['inc', 'dec', 'decrement'],
  unwrap: ['flat', 'flatten'],
  toLowerCase: ['lower', 'lowercase', 'toLower', 'downcase'],
  toUpperCase: ['upper', 'uppercase', 'toUpper', 'upcase'],
  slice: ['substring', 'substr', 'take'],
  unique: ['uniq', 'distinct', 'dedupe'],
  uniqueBy: ['uniqBy'],
  sortBy: ['orderBy'],
  keyBy: ['indexBy'],
  filter: ['where', 'select'],
  count: ['size', 'length', 'len'],
  sum: ['sumBy', 'total'],
  get: ['pluck', 'prop'],
  toDate: ['date', 'parseDate'],
  toNumber: ['parseInt', 'parseFloat', 'number'],
  round: ['toFixed'],
  plus: ['+'],
  minus: ['subtract', '-'],
  times: ['multiply', 'mul', '*'],
  dividedBy: ['divide', 'div', '/'],
} as const

/** The names for which we have a step or a read, and no function. */
export const OTHER_WAYS = {
  map: 'To replace a value by a table, write lookup({a: b}). To change each item, put * before the function, as in items.*.trim().',
  mapKeys: 'To change each key, write *.setKey(key().apply($fn)).',
  pick: 'To keep only some keys, write (a,b).removeNears().',
  moveTo:
    'To move a value, write move(from, to) after its parent, as in root().move(a, b). To move items between lists, call the function moveTo.',
} as const

/** What to write in place of an unknown name, or `undefined` if nothing is near it. */
export function adviceFor(name: string): string | undefined {
  if (Object.hasOwn(OTHER_WAYS, name)) return OTHER_WAYS[name as keyof typeof OTHER_WAYS]
  const ours = Object.entries(OTHER_NAMES).find(([, theirs]) =>
    theirs.some((each) => each === name),
  )
  const meant = ours?.[0] ?? nearest(name, Object.keys({ ...ACTIONS, ...FUNCTIONS }))
  return meant && `Did you mean "${meant}"?`
}
