import { kindOf, type Fields } from '../data/kind'
import { argumentError } from '../errors'
import { aFunction, checkOptions, type Requirement } from '../api/check-options'
import type { Loose } from './contexts'

/**
 * One object for the whole walk: whatever a callback puts on it stays there.
 *
 * @example
 * const where = ({ path }: TraverseContext) => path.join('/')
 */
export interface Context {
  /** Such as `['__root', 'list', '#0']`. */
  path: string[]
  [name: string]: Loose
}

export interface FilterOptions {
  /** Keep the filter for the whole subtree. */
  readonly deep?: boolean
  /** Drop the filter once a child has passed it. */
  readonly once?: boolean
}

/** Visits the children, or those that pass the predicate. */
export type Next<First = Loose, Second = Loose> = (
  predicate?: (first: First, second: Second) => unknown,
  options?: FilterOptions,
) => void

/**
 * The callback for a container. Its children are visited during `next()`.
 *
 * @example
 * const enter: TraverseCallback = (value, context, next) => next()
 */
export type ContainerCallback<Value = Loose, Visit = Next> = (
  value: Value,
  context: Context,
  next: Visit,
) => unknown

type LeafCallback = (value: Loose, context: Context) => unknown
type ObjectCallback = ContainerCallback<Record<string, Loose>, Next<string, Loose>>
type ArrayCallback = ContainerCallback<Loose[], Next<Loose, number>>

/**
 * The callbacks of `traverse`.
 *
 * @example
 * const callbacks: TraverseCallbacks = { primitiveCallback: (value) => console.log(value) }
 */
export interface Callbacks {
  /** For every container but an array. Its predicate gets `(key, value)`. */
  readonly objectCallback?: ObjectCallback
  /** Its predicate gets `(item, index)`. */
  readonly arrayCallback?: ArrayCallback
  readonly primitiveCallback?: LeafCallback
  /** For Dates, bigints, symbols, functions and other leaves that JSON lacks. */
  readonly otherCallback?: LeafCallback
  /** The first class that the value is an instance of wins, over all other callbacks. */
  readonly instanceCallbacks?: readonly (readonly [
    abstract new (...args: never[]) => unknown,
    ContainerCallback,
  ])[]
  /** Version 1's name. The children are visited without a call of `next`. */
  readonly objectCb?: ObjectCallback
  /** Version 1's name. The children are visited without a call of `next`. */
  readonly arrayCb?: ArrayCallback
  /** Version 1's name. */
  readonly primitiveCb?: LeafCallback
}

const isPair = (item: unknown): boolean =>
  Array.isArray(item) && item.length === 2 && item.every(aFunction[1])

const REQUIREMENTS: Record<keyof Callbacks, Requirement> = {
  objectCallback: aFunction,
  arrayCallback: aFunction,
  primitiveCallback: aFunction,
  otherCallback: aFunction,
  instanceCallbacks: [
    'a list of [Class, callback]',
    (value) => Array.isArray(value) && [...value].every(isPair),
  ],
  objectCb: aFunction,
  arrayCb: aFunction,
  primitiveCb: aFunction,
}

/** Checks the callbacks, and converts those of json_traverse 1, such as `objectCb`. */
export function callbacksOf(given: unknown): Callbacks {
  const callbacks = checkOptions<Callbacks>(
    kindOf(given) === 'instance' ? methodsOf(given as Fields) : given,
    REQUIREMENTS,
    {},
  )
  for (const kind of ['object', 'array', 'primitive'] as const) {
    if (callbacks[`${kind}Callback`] && callbacks[`${kind}Cb`]) {
      throw argumentError(`Give "${kind}Callback" or "${kind}Cb", not both`)
    }
  }
  const { objectCb, arrayCb, primitiveCb } = callbacks
  return {
    objectCallback: objectCb && withImplicitNext(objectCb),
    arrayCallback: arrayCb && withImplicitNext(arrayCb),
    primitiveCallback: primitiveCb,
    ...callbacks,
  }
}

/** The callbacks among an instance's methods, bound to it. Its other members are ignored. */
function methodsOf(instance: Fields): Fields {
  const bound = (member: unknown): unknown =>
    typeof member === 'function' ? member.bind(instance) : member
  return Object.fromEntries(Object.keys(REQUIREMENTS).map((name) => [name, bound(instance[name])]))
}

/** Wraps a version 1 callback, so that the children are visited even if it never calls `next`. */
function withImplicitNext(callback: ContainerCallback): ContainerCallback {
  return (value, context, next) => {
    let hasGoneOn = false
    callback(value, context, (predicate, options) => {
      hasGoneOn = true
      next(predicate, options)
    })
    if (!hasGoneOn) next()
  }
}
