import type { Kind } from '../../data/kind'
import type { Limits } from '../../data/limits'

/** A node as an action sees it: a match, or one inside it. Edits may be asked for in any order. */
export interface Subject {
  readonly key: unknown
  readonly path: unknown[]
  readonly depth: number
  readonly settings: Limits & { readonly onKeyConflict: 'error' | 'overwrite' }
  /** Plain data, with the edits so far. The other members cost less on a large value. */
  readonly value: unknown
  readonly kind: Kind
  /** The length of an array, or the size of a Set. */
  readonly size: number
  /** Whether its container has no such key. */
  readonly isNew: boolean
  /** Whether it is new, `undefined` or `null`. */
  readonly isMissing: boolean
  /** The child of that name, whether it exists or not. It is good until its edits are applied. */
  child(name: unknown): Subject
  /** Makes the edits below it count, so that its children are those that they leave. `value` does too. */
  applyEdits(): void
  setValue(value: unknown): void
  setKey(key: unknown): void
  remove(): void
  removeNears(): void
  /** Adds an item before a position of this array or Set. */
  insert(position: number, item: unknown): void
  /** These need an item of an array. Its siblings keep their indexes until the rule ends. */
  insertBefore(item: unknown): void
  insertAfter(item: unknown): void
  replaceWith(items: readonly unknown[]): void
  requireItem(action: string): void
  /** Its value, for putting in another place. With `stays`, it is in this one too. */
  valueForReuse(stays?: boolean): unknown
  /** Throws an `edit` error with its path. */
  fail(problem: string): never
}
