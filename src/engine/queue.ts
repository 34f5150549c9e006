import type { Decision, State } from '../compiler/matcher'
import { isObjectLike, type ContainerKind, type Fields } from '../data/kind'
import { hasChild, keysOf, MISSING, valuesOf } from '../data/read'
import { lookUp } from './lookups'

/**
 * The children that open containers have yet to visit, innermost container last. Each takes three
 * cells: its key, its value or `MISSING` if that is still unread, and its decision.
 */
export class Queue {
  readonly cells: unknown[] = []
  end = 0
  private scansFields: boolean | undefined = undefined

  constructor(
    private readonly operands: readonly unknown[],
    private readonly isLazy: boolean,
  ) {}

  /** Adds the children that may lead to a match, and returns how many were looked at. */
  addChildren(container: object, kind: ContainerKind, state: State): number {
    if (kind === 'object' && state.onlyLookup !== undefined) {
      if (!hasChild(container, kind, state.onlyLookup)) return 0
      this.add(state.onlyLookup, MISSING, state.decisionFor(state.onlyLookup))
      return 1
    }
    if (kind === 'set')
      return this.addKeys(keysOf(container, kind), state, valuesOf(container, kind))
    if (state.lookups) return this.addKeys(lookUp(container, kind, state, this.operands), state)
    // With a polluted prototype, `for…in` would list inherited keys.
    this.scansFields ??= !this.isLazy && Object.keys(Object.prototype).length === 0
    return kind === 'object' && this.scansFields
      ? this.addFields(container as Fields, state)
      : this.addKeys(keysOf(container, kind), state)
  }

  addKeys(keys: readonly unknown[], state: State, values?: readonly unknown[]): number {
    for (let index = 0; index < keys.length; index++) {
      const decision = state.decisionFor(keys[index])
      if (!decision.state?.isDead) this.add(keys[index], values ? values[index] : MISSING, decision)
    }
    return keys.length
  }

  /** The hot loop of a search. `for…in` allocates no list of keys. */
  private addFields(fields: Fields, state: State): number {
    let count = 0
    for (const key in fields) {
      count++
      const decision = state.decisionFor(key)
      const known = decision.state
      if (known !== undefined && known.isDead) continue
      const value = fields[key]
      if (known === undefined || known.isMatch || isObjectLike(value))
        this.add(key, value, decision)
    }
    return count
  }

  private add(key: unknown, value: unknown, decision: Decision): void {
    const { cells, end } = this
    cells[end] = key
    cells[end + 1] = value
    cells[end + 2] = decision
    this.end = end + 3
  }
}
