import { extendPath } from '../data/trail'
import type { ChildContext, Loose, ParentContext } from './contexts'
import { extendPathString } from './paths'

/** A child's context. Its path is built only when read, which saves a quarter of a walk's cost. */
export class Child implements ChildContext {
  readonly depth: number
  readonly parentValue: Loose
  readonly #parent: ParentContext

  constructor(
    readonly key: Loose,
    readonly value: Loose,
    readonly index: number,
    parent: ParentContext,
  ) {
    this.depth = parent.depth + 1
    this.parentValue = parent.value
    this.#parent = parent
  }

  get path(): ChildContext['path'] {
    const { path } = this.#parent
    return typeof path === 'string' ? extendPathString(path, this.key) : extendPath(path, this.key)
  }
}
