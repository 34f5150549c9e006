// The types of deep-trails. `P` is the container, `K` a key and `V` a value.

import type { Control as AnyControl } from './control'
import type { ChildOf, Loose, ParentOf } from './contexts'
import type { IterateSettings } from './options'

/**
 * Where a node is.
 *
 * @example
 * const isSecret = ({ key }: ChildContext<object, string>) => key.endsWith('Token')
 */
export type ChildContext<P = Loose, K = Loose, V = Loose> = ChildOf<K[] | string, P, K, V>

/**
 * Where a container is, and how often it has been entered.
 *
 * @example
 * const isLong = ({ value }: ParentContext<unknown[]>) => value.length > 100
 */
export type ParentContext<P = Loose, K = Loose> = ParentOf<K[] | string, P, K>

/**
 * Steers the walk from a callback.
 *
 * @example
 * const prune = (control: Control) => (control.skipNode = true)
 */
export type Control<K = Loose, V = Loose> = AnyControl<K, V>

/**
 * The options of `deepIterate`.
 *
 * @example
 * const options: Options = { pathType: 'string', onCircular: 'throw-error' }
 */
export interface Options<P = Loose, K = Loose, V = Loose> extends Partial<
  Omit<IterateSettings, 'onCircular'>
> {
  /** What to do at a container that is its own ancestor. A function returns `true` to enter it. */
  onCircular?: 'skip-node' | 'throw-error' | CycleHandler<P, K, V>['onCircular']
}

/**
 * Declares `onCircular` as a method, whose parameters TypeScript compares loosely. That lets a
 * handler for array paths, or one for string paths, fit the same options.
 */
interface CycleHandler<P, K, V> {
  onCircular(this: Readonly<Options<P, K, V>>, parent: ParentContext<P, K>): unknown
}

/**
 * The callback of `deepIterate`, for declaring one apart from its call.
 *
 * @example
 * const log: Callback = (child, parent, control) => console.log(child.path, parent.size)
 */
export type Callback<P = Loose, K = Loose, V = Loose, Root = Loose> = (
  this: Snapshot<Root, K, V>,
  child: ChildContext<P, K, V>,
  parent: ParentContext<P, K>,
  control: Control<K, V>,
) => unknown

/**
 * What `deepIterate` returns, which is also its callback's `this`.
 *
 * @example
 * const { visitLog }: Snapshot = deepIterate(data, () => {}, { visitLogType: 'set' })
 */
export interface Snapshot<P = Loose, K = Loose, V = Loose> {
  readonly root: P
  callback(
    this: Loose,
    child: ChildContext<Loose, K, V>,
    parent: ParentContext<Loose, K>,
    control: Control<K, V>,
  ): unknown
  /** The options in force, defaults included. */
  readonly options: Readonly<Required<Options<Loose, K, V>>>
  readonly visitLog: VisitLog<Loose, K>
}

/**
 * The log of any `visitLogType`.
 *
 * @example
 * const isKept = (log: VisitLog) => log !== null
 */
export type VisitLog<P extends object = Loose, K = Loose> =
  | VisitLogArray<P, K>
  | VisitLogMap<P, K>
  | VisitLogSet<P>
  | WeakMap<P, ParentContext<P, K>[]>
  | WeakSet<P>
  | null

/**
 * Each container, with its context at each visit.
 *
 * @example
 * const log: VisitLogMap = deepIterate(data, () => {}, { visitLogType: 'map' }).visitLog
 */
export type VisitLogMap<P = Loose, K = Loose> = Map<P, ParentContext<P, K>[]>

/**
 * The containers that were entered.
 *
 * @example
 * const log: VisitLogSet = deepIterate(data, () => {}, { visitLogType: 'set' }).visitLog
 */
export type VisitLogSet<P = Loose> = Set<P>

/**
 * The context of each visit to a container.
 *
 * @example
 * const log: VisitLogArray = deepIterate(data, () => {}, { visitLogType: 'array' }).visitLog
 */
export type VisitLogArray<P = Loose, K = Loose> = ParentContext<P, K>[]
