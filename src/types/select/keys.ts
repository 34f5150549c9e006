// A pattern names every key by its text. A type's keys may also be numbers, the members of an enum,
// or an index signature for numbers, a brand or a template.

import type { Spelt } from './data'

/** Whether the key is that of an index signature, such as `string`, and not one name. */
export type IsIndex<Key> = Record<never, never> extends Record<Key & PropertyKey, 0> ? true : false

/** The index signatures among `Keys` that hold a key with one of these names. */
export type Indexed<Keys, Name> = Keys extends unknown
  ? IsIndex<Keys> extends true
    ? Spelt<Keys, Name>
    : never
  : never

/** The same object, with each key that is a number or an enum's member written as its text. */
export type WithTextKeys<Node> = `${keyof Node & (string | number)}` extends keyof Node
  ? Node
  : { [Key in keyof Node as AsText<Key>]: Node[Key] }

type AsText<Key> = Key extends string | number ? (IsIndex<Key> extends true ? Key : `${Key}`) : Key
