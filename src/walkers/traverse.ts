import { aBoolean, checkOptions } from '../api/check-options'
import { Ancestors } from '../data/ancestors'
import { isPositional, kindOf, type Kind } from '../data/kind'
import { keysOf, valuesOf } from '../data/read'
import { extendPath, pathOf, type Trail } from '../data/trail'
import { argumentError, atCaller, showKey, traversalError } from '../errors'
import { cycleError, identityOf } from './cycles'
import {
  callbacksOf,
  type Callbacks,
  type ContainerCallback,
  type Context,
  type FilterOptions,
  type Next,
} from './traverse-callbacks'

/** `next` has to recurse. This limit leaves room on the call stack for the callbacks. */
const MAX_DEPTH = 1000

const FILTER_OPTIONS = { deep: aBoolean, once: aBoolean }

interface Filter extends FilterOptions {
  /** Cleared when a child passes a filter that has the option `once`. */
  predicate: Parameters<Next>[0]
}

/**
 * Calls back for each node, the root included. Children are visited during `next()`, so a callback
 * can act before and after them, or leave them out.
 *
 * @example
 * traverse(data, {
 *   objectCallback: (value, context, next) => next((key) => key !== 'raw'),
 *   primitiveCallback: (value, context) => console.log(context.path, value),
 * })
 */
export function traverse(root: unknown, callbacks: Callbacks = {}): void {
  atCaller(traverse, () => visitAll(root, callbacks))
}

function visitAll(root: unknown, callbacks: Callbacks): void {
  const { objectCallback, arrayCallback, primitiveCallback, otherCallback, instanceCallbacks } =
    callbacksOf(callbacks)
  const context: Context = { path: [] }
  const ancestors = new Ancestors()

  function visit(
    value: unknown,
    path: string[],
    trail: Trail | undefined,
    filters: Filter[],
  ): void {
    context.path = path
    const kind = kindOf(value)
    const ofClass = instanceCallbacks && callbackForClass(value, instanceCallbacks)
    if (kind === 'leaf' && !ofClass) {
      const callback = isJsonLike(value) ? primitiveCallback : (otherCallback ?? primitiveCallback)
      callback?.(value, context)
      return
    }
    const callback = ofClass ?? (kind === 'array' ? arrayCallback : objectCallback)
    const next = nextFor(value, kind, path, trail, filters)
    if (callback) callback(value as never, context, next)
    else next()
  }

  function nextFor(
    value: unknown,
    kind: Kind,
    path: string[],
    trail: Trail | undefined,
    filters: Filter[],
  ): Next {
    return (predicate, options) => {
      if (predicate !== undefined && typeof predicate !== 'function') {
        throw argumentError('The predicate for next is not a function')
      }
      const reach = checkOptions<FilterOptions>(options, FILTER_OPTIONS, {})
      if (kind === 'leaf') return
      visitChildren(
        value as object,
        kind,
        path,
        trail,
        predicate ? [...filters, { ...reach, predicate }] : filters,
      )
    }
  }

  function visitChildren(
    container: object,
    kind: Kind,
    path: string[],
    up: Trail | undefined,
    filters: Filter[],
  ): void {
    const identity = identityOf(container)
    if (ancestors.has(identity)) throw cycleError(up)
    if (path.length > MAX_DEPTH + 1) {
      const problem = `traverse goes ${MAX_DEPTH} levels deep at most; deepIterate goes further`
      throw traversalError('limit', problem, { path: pathOf(up) })
    }
    const inherited = filters.length > 0 ? filters.filter(({ deep }) => deep) : filters
    // The children are listed first, so a callback can remove one without the next being missed.
    const keys = keysOf(container, kind)
    const values = valuesOf(container, kind)
    ancestors.push(identity)
    try {
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index]
        const value = values[index]
        context.path = path
        const isOut =
          filters.length > 0 &&
          !(kind === 'array' ? passes(filters, value, key) : passes(filters, key, value))
        if (isOut) continue
        const step = isPositional(kind) ? `#${key}` : showKey(key)
        visit(value, extendPath(path, step), { key, up }, inherited)
      }
    } finally {
      // A callback may catch an error from `next` and carry on.
      ancestors.pop()
      context.path = path
    }
  }

  visit(root, ['__root'], undefined, [])
}

function callbackForClass(
  value: unknown,
  callbacks: NonNullable<Callbacks['instanceCallbacks']>,
): ContainerCallback | undefined {
  return callbacks.find(([Class]) => value instanceof Class)?.[1]
}

function passes(filters: readonly Filter[], first: unknown, second: unknown): boolean {
  for (const filter of filters) {
    if (filter.predicate && !filter.predicate(first, second)) return false
    if (filter.once) filter.predicate = undefined
  }
  return true
}

function isJsonLike(leaf: unknown): boolean {
  const type = typeof leaf
  return leaf == null || type === 'string' || type === 'number' || type === 'boolean'
}
