import { VERSION } from '../version'
import { deepIterate } from './deep-iterate'
import {
  isArrowFunction,
  isAsyncFunction,
  isBoundFunction,
  isFunction,
  isGeneratorFunction,
  isNativeFunction,
  toFunctionString,
} from './functions'
import {
  isArrayLike,
  isIntegerLike,
  isNoFnObject,
  isObject,
  isPlainObject,
  toSimpleString,
  typeOf,
} from './inspect'
import { ArrayIterator, MethodIterator, PropertiesIterator } from './iterators'
import { toPathString } from './paths'

export * from './functions'
export * from './inspect'
export { traverse } from './traverse'
export { ArrayIterator, deepIterate, MethodIterator, PropertiesIterator, toPathString }

export type { IterateResult } from './deep-iterate'
export type { EntriesIterator } from './iterators'
export type {
  ContainerCallback as TraverseCallback,
  Callbacks as TraverseCallbacks,
  Context as TraverseContext,
} from './traverse-callbacks'
export type * from './types'
export type * as DeepIterate from './types'
export { VERSION }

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
  isArrowFunction,
  isAsyncFunction,
  isBoundFunction,
  isFunction,
  isGeneratorFunction,
  isIntegerLike,
  isNativeFunction,
  isNoFnObject,
  isObject,
  isPlainObject,
  toFunctionString,
  toPathString,
  toSimpleString,
  typeOf,
}
