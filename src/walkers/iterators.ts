import { isObjectLike } from '../data/kind'
import { keysOf } from '../data/read'
import { argumentError } from '../errors'
import { isArrayLike } from './inspect'

type IndexedEntry<Key, Value> = [key: Key, value: Value, index: number]
type Step<Key, Value> = IteratorResult<IndexedEntry<Key, Value>, undefined>

interface EntryIterator<Key, Value> extends Iterable<IndexedEntry<Key, Value>> {
  /** The number of entries. */
  readonly size: number
  /** Moves to the next entry. */
  next(): Step<Key, Value>
  /** What the `ahead`th call of `next` would give, without moving; 0 is the last one given. */
  peek(ahead?: number): Step<Key, Value>
  /** Goes back to the start. */
  reset(): void
}

function entryIterator<Key, Value>(
  size: number,
  entryAt: (index: number) => readonly [Key, Value],
): EntryIterator<Key, Value> {
  let position = -1
  const stepAt = (index: number): Step<Key, Value> =>
    index >= 0 && index < size
      ? { done: false, value: [...entryAt(index), index] }
      : { done: true, value: undefined }
  const iterator: EntryIterator<Key, Value> = {
    size,
    next: () => stepAt((position = Math.min(position + 1, size))),
    peek: (ahead = 1) => stepAt(position + ahead),
    reset: () => void (position = -1),
    [Symbol.iterator]: () => iterator,
  }
  return iterator
}

/**
 * Iterates an array, or anything with a `length`, as `[index, item, index]`.
 *
 * @example
 * [...ArrayIterator(['a'])] // [[0, 'a', 0]]
 */
export function ArrayIterator<Item>(items: ArrayLike<Item>): EntryIterator<number, Item> {
  if (!isArrayLike(Object(items))) throw argumentError('ArrayIterator needs an array-like value')
  return entryIterator(items.length, (index) => [index, items[index]!])
}

/**
 * Iterates properties as `[key, value, index]`: the own enumerable ones, or those that `getKeys` lists.
 *
 * @example
 * [...PropertiesIterator({ a: 1 })] // [['a', 1, 0]]
 */
export function PropertiesIterator<Target extends object>(
  object: Target,
  getKeys?: (object: Target) => readonly PropertyKey[],
): EntryIterator<keyof Target, Target[keyof Target]> {
  if (Object(object) !== object) throw argumentError('PropertiesIterator needs an object')
  const keys = (getKeys?.(object) ?? keysOf(object, 'object')) as (keyof Target)[]
  return entryIterator(keys.length, (index) => [keys[index]!, object[keys[index]!]])
}

/**
 * Iterates what an object's `entries` method gives, as `[key, value, index]`.
 *
 * @example
 * [...MethodIterator(new Map([['a', 1]]))] // [['a', 1, 0]]
 */
export function MethodIterator<Key, Value>(object: {
  entries(): Iterable<readonly [Key, Value]>
}): EntryIterator<Key, Value> {
  if (!isObjectLike(object) || typeof object.entries !== 'function') {
    throw argumentError('MethodIterator needs an object with an "entries" method')
  }
  const entries = [...object.entries()]
  return entryIterator(entries.length, (index) => entries[index]!)
}
