import type { Draft, nothing } from 'immer'
import type { Anything, DeepReadonly } from './select/data'

type Key = string | number

/** The root has no parent, and no key. */
export type RootKey<Parent> = Anything extends Parent ? never : Extract<Parent, undefined>

/**
 * Always `{}`. The compiler usually compares two `Match` types by their type arguments, and would refuse
 * a callback for `Match<unknown>` on a string. A `-?` mapped type makes it compare their members.
 */
type ComparedByMembers<Value> = { [Name in Extract<Value, never>]-?: never }

/**
 * What a callback gets. Its members can be destructured. They stay readable after the callback
 * has returned, but an edit then is an error. `Value` is what is read, and `Declared` what may be
 * written, which no condition narrows.
 *
 * @example
 * const trim = ({ value, setValue }: Match<string>) => setValue(value.trim())
 * transform(state, { 'users.*.name': trim })
 */
export interface Match<Value = unknown, Declared = Value, Parent = unknown> {
  /** The node's key when the rule began. Array indexes are numbers. */
  readonly key:
    | (Key & ComparedByMembers<Value> & ComparedByMembers<Declared> & ComparedByMembers<Parent>)
    | RootKey<Parent>
  /** The keys from the root to the node, when the rule began. */
  readonly objectPath: readonly Key[]
  /** 1 for a child of the root. */
  readonly depth: number
  /** Plain data, never a draft, with the edits that were made below it. */
  readonly value: DeepReadonly<Value>
  /** The node's container, as the rule found it. */
  readonly parent: DeepReadonly<Parent>
  /** Replaces the value. The replacement is not walked. */
  setValue(this: void, value: DeepReadonly<Declared>): void
  /** Runs an Immer recipe on the value: change the draft, or return a replacement. */
  update(
    this: void,
    recipe: (draft: Draft<Value>) => DeepReadonly<Declared> | typeof nothing | void,
  ): void
  /** Puts any number of items in place of an array's item. If you also call `setValue`, the last call wins. */
  replaceWith(this: void, ...items: DeepReadonly<Declared>[]): void
  /** Renames the entry, which keeps its place. An error on an item of an array or a Set. */
  setKey(this: void, key: Key): void
  /** Removes the node; arrays close up. Wins over the node's other edits. */
  remove(this: void): void
  /** Removes the node's siblings, except those that call this too. */
  removeNears(this: void): void
  /** No more callbacks for this rule. The edits so far stay. */
  stop(this: void): void
}

/**
 * What `selectMatches` gives for each match.
 *
 * @example
 * const ids: SelectedMatch<number, User>[] = selectMatches(state, 'users.*.id')
 */
export interface SelectedMatch<Value, Parent> {
  key: Key | RootKey<Parent>
  value: Value
  objectPath: Key[]
  parent: Parent
}
