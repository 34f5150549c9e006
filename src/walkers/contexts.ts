/** Keys and values are as loose as in deep-trails and json_traverse, so their users' code compiles. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any

export type PathType = 'array' | 'string'
export type VisitLogType = keyof VisitLogs<never>

/** Where a node is. */
export interface ChildContext<Type extends PathType = PathType> {
  /** In a Set, an item is its own key. */
  key: Loose
  value: Loose
  path: Type extends 'string' ? string : Loose[]
  /** The node's place among its siblings. */
  index: number
  /** 1 for a child of the root. */
  depth: number
  parentValue: Loose
}

/** The same for a container. The root has key `null`, index -1 and depth 0. */
export interface ParentContext<Type extends PathType = PathType> extends ChildContext<Type> {
  size: number
  /** How often this container has been entered; 1 the first time. */
  visits: number
  role: 'root' | 'value' | 'key'
}

export interface VisitLogs<Context> {
  null: null
  array: Context[]
  set: Set<object>
  weakset: WeakSet<object>
  map: Map<object, Context[]>
  weakmap: WeakMap<object, Context[]>
}
