import type { Anything, Leaf } from './select/data'

/**
 * What `pick` leaves of some data: any member may be gone.
 *
 * @example
 * const names: Picked<State> = pick(state, 'users.*.name')
 */
export type Picked<Data> = Anything extends Data ? Data : Data extends Leaf ? undefined : Part<Data>

/**
 * What `pick` leaves of an object. It is exported for declaration files, which would otherwise have to
 * spell out a recursive type.
 *
 * @example
 * export const links = pick(tree, '**.url') // PickedFields<Root>
 */
export type PickedFields<Value> = { [Key in keyof Value]?: Part<Value[Key]> }

type Part<Value> = Anything extends Value
  ? Value
  : Value extends Leaf
    ? Value
    : Value extends readonly (infer Item)[]
      ? Part<Item>[]
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? Map<Key, Part<Item>>
        : Value extends ReadonlySet<infer Item>
          ? Set<Part<Item>>
          : PickedFields<Value>
