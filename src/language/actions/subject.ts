import type { Kind } from '../../data/kind'
import type { Limits } from '../../data/limits'

/**
 * A node as an action sees it: a match, or a node inside a match. An action may ask for its edits
 * in any order.
 */
export interface Subject {
  readonly key: unknown
  readonly path: unknown[]
  readonly depth: number
  readonly settings: Limits & { readonly onKeyConflict: 'error' | 'overwrite' }
  /**
   * The node's value as plain data, with the edits so far. Reading it may copy a large container,
   * so prefer `kind`, `size` and `child` where they are enough.
   */
  readonly value: unknown
  readonly kind: Kind
  /** The length of an array, or the size of a Set. */
  readonly size: number
  /** Whether the node's key does not exist in its container yet. */
  readonly isNew: boolean
  /** Whether the node is new, or its value is `undefined` or `null`. */
  readonly isMissing: boolean
  /**
   * The child of that name, whether it exists or not. Do not use the child after this node's edits
   * have been applied: ask for it again.
   */
  child(name: unknown): Subject
  /**
   * Applies the edits that were asked for below this node, so that `child` sees their result. For
   * example, once the removal of item 0 is applied, `child(0)` is the former item 1. Reading
   * `value` also applies the edits.
   */
  applyEdits(): void
  setValue(value: unknown): void
  setKey(key: unknown): void
  remove(): void
  removeNears(): void
  /** Adds an item before a position of this array or Set. */
  insert(position: number, item: unknown): void
  /**
   * Adds an item before this one. Like `insertAfter` and `replaceWith`, it works only on an item of
   * an array. The other items keep their indexes until the rule ends.
   */
  insertBefore(item: unknown): void
  insertAfter(item: unknown): void
  replaceWith(items: readonly unknown[]): void
  /** Throws an `edit` error that names the action, unless this node is an item of an array. */
  requireItem(action: string): void
  /** The node's value, to be put somewhere else. Pass `stays` if this node keeps the value too. */
  valueForReuse(stays?: boolean): unknown
  /** Counts values against `maxVisits`, before they are copied. */
  countCopied(values: number): void
  /** Throws an `edit` error with the node's path. */
  fail(problem: string): never
}
