import { isObjectLike, type Fields } from '../data/kind'
import { keysOf } from '../data/read'
import { argumentError, atCaller, delivered } from '../errors'
import type { Loose } from './contexts'
import { isArrayLike, isObject } from './inspect'

type IndexedEntry<Key, Value> = [key: Key, value: Value, index: number]
type Step<Key, Value> = IteratorResult<IndexedEntry<Key, Value>, undefined>
type Pairs<Key, Value> = Iterable<readonly [Key, Value]>

/**
 * What `ArrayIterator`, `PropertiesIterator` and `MethodIterator` give. A loop goes on from where
 * the iterator stands, or from the start if it has ended.
 *
 * @example
 * const entries: EntriesIterator = PropertiesIterator({ a: 1 })
 */
export interface EntriesIterator<Source = Loose, Key = Loose, Value = Loose> extends Iterable<
  IndexedEntry<Key, Value>
> {
  /** The number of entries. */
  readonly size: number
  /** What it iterates, until it is destroyed. */
  readonly object: Source | null
  /** The function that made it. */
  readonly factory: (...args: Loose[]) => EntriesIterator
  /** Moves to the next entry. */
  next(): Step<Key, Value>
  /** What the `ahead`th call of `next` would give, without moving; 0 is the last one given. */
  peek(ahead?: number): Step<Key, Value>
  /** Goes back to the start, and reads the keys again. */
  reset(): true
  /** Lets go of the object. It has no entries afterwards. */
  destroy(): true
}

/** How many entries there are now, and how to read one. */
type Listing<Key, Value> = [size: number, entryAt?: (index: number) => readonly [Key, Value]]

function entriesIterator<Source, Key, Value>(
  factory: EntriesIterator['factory'],
  object: Source,
  list: () => Listing<Key, Value>,
): EntriesIterator<Source, Key, Value> {
  let [size, entryAt] = list()
  let position = -1
  const stepAt = (index: number): Step<Key, Value> =>
    entryAt && index >= 0 && index < size
      ? { done: false, value: [...entryAt(index), index] }
      : { done: true, value: undefined }
  const iterator: EntriesIterator<Source, Key, Value> = {
    size,
    object,
    factory,
    next: () => stepAt((position = Math.min(position + 1, size))),
    peek: (ahead = 1) => stepAt(position + ahead),
    reset() {
      ;[size, entryAt] = list()
      position = -1
      Object.assign(iterator, { size })
      return true
    },
    destroy() {
      list = () => [0]
      Object.assign(iterator, { object: null })
      return iterator.reset()
    },
    [Symbol.iterator]() {
      if (position === size) position = -1
      return iterator
    },
  }
  return iterator
}

/**
 * Iterates an array, or anything with a `length`, as `[index, item, index]`.
 *
 * @example
 * [...ArrayIterator(['a'])] // [[0, 'a', 0]]
 */
export function ArrayIterator<Item>(
  items: ArrayLike<Item>,
): EntriesIterator<ArrayLike<Item>, number, Item> {
  if (!isArrayLike(items))
    throw delivered(argumentError('ArrayIterator needs an array-like value'), ArrayIterator)
  return entriesIterator(ArrayIterator, items, () => [
    items.length,
    (index) => [index, items[index]!],
  ])
}

/**
 * Iterates properties as `[key, value, index]`: the own enumerable ones, or those that `getKeys`
 * lists.
 *
 * @example
 * [...PropertiesIterator({ a: 1 })] // [['a', 1, 0]]
 */
export function PropertiesIterator<Target extends object>(
  object: Target,
  getKeys?: (object: Target) => readonly PropertyKey[],
): EntriesIterator<Target, keyof Target, Target[keyof Target]> {
  if (!isObject(object))
    throw delivered(argumentError('PropertiesIterator needs an object'), PropertiesIterator)
  return entriesIterator(PropertiesIterator, object, () => {
    const keys = (getKeys?.(object) ?? keysOf(object, 'object')) as (keyof Target)[]
    return [keys.length, (index) => [keys[index]!, object[keys[index]!]]]
  })
}

/**
 * Iterates the pairs that a method gives, `entries` by default, as `[key, value, index]`.
 *
 * @example
 * [...MethodIterator(new Map([['a', 1]]))] // [['a', 1, 0]]
 */
export function MethodIterator<Name extends PropertyKey, Key, Value>(
  object: Record<Name, () => Pairs<Key, Value>>,
  methodName: Name,
): EntriesIterator<typeof object, Key, Value>
export function MethodIterator<Key, Value>(object: {
  entries(): Pairs<Key, Value>
}): EntriesIterator<typeof object, Key, Value>
export function MethodIterator(object: object, methodName?: PropertyKey): EntriesIterator {
  return atCaller(MethodIterator, () => {
    // In `list.map(MethodIterator)` the second argument is an index, which is not a method's name.
    const name = methodName === undefined || typeof methodName === 'number' ? 'entries' : methodName
    const method = isObjectLike(object) && (object as Fields)[name]
    return entriesIterator(MethodIterator, object, () => {
      const entries: unknown[] | undefined =
        typeof method === 'function' ? [...method.call(object)] : undefined
      if (!entries?.every((entry) => Symbol.iterator in Object(entry) && isObjectLike(entry))) {
        throw argumentError(
          `MethodIterator needs an object whose method "${String(name)}" gives [key, value] pairs`,
        )
      }
      return [entries.length, (index) => entries[index] as [unknown, unknown]]
    })
  })
}
