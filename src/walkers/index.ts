import { deepIterate } from './deep-iterate'
import {
  isArrayLike,
  isBoundFunction,
  isPlainObject,
  toPathString,
  toSimpleString,
  typeOf,
} from './inspect'
import { ArrayIterator, MethodIterator, PropertiesIterator } from './iterators'

export { traverse } from './traverse'
export { deepIterate, ArrayIterator, MethodIterator, PropertiesIterator }
export { isArrayLike, isBoundFunction, isPlainObject, toPathString, toSimpleString, typeOf }

/**
 * `deepIterate` and the iterators, as one group.
 *
 * @example
 * iterate.deepIterate(data, (child) => console.log(child.path))
 */
export const iterate = { deepIterate, ArrayIterator, MethodIterator, PropertiesIterator }

/**
 * The helpers for values and paths, as one group.
 *
 * @example
 * utils.typeOf([]) // 'Array'
 */
export const utils = {
  isArrayLike,
  isBoundFunction,
  isPlainObject,
  toPathString,
  toSimpleString,
  typeOf,
}
