/**
 * Keys and values are `any`, as in deep-trails and json_traverse, so their users' code compiles.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any

export type PathType = 'array' | 'string'
export type VisitLogType = keyof VisitLogs<never>

/** Where a node is. */
export interface ChildOf<Path, Container, Key, Value> {
  /** In a Set, an item is its own key. */
  key: Key
  value: Value
  path: Path
  /** The node's position among its siblings. */
  index: number
  /** 1 for a child of the root. */
  depth: number
  parentValue: Container
}

/** Where a container is. The root has key `null`, index -1 and depth 0. */
export interface ParentOf<Path, Container, Key> extends ChildOf<Path, Loose, Key, Container> {
  size: number
  /** How often this container has been entered; 1 the first time. */
  visits: number
  role: 'root' | 'value' | 'key'
}

type PathOf<Type> = Type extends 'string' ? string : Loose[]

// The contexts that a callback gets. `Type` is the option `pathType`, which sets the type of
// `path`.
export type ChildContext<Type = PathType> = ChildOf<PathOf<Type>, Loose, Loose, Loose>
export type ParentContext<Type = PathType> = ParentOf<PathOf<Type>, Loose, Loose>

export interface VisitLogs<Context> {
  null: null
  array: Context[]
  set: Set<object>
  weakset: WeakSet<object>
  map: Map<object, Context[]>
  weakmap: WeakMap<object, Context[]>
}
