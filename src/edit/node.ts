import { isContainer, isPositional } from '../data/kind'
import { pathToChild } from '../engine/frame'
import { TraversalError } from '../errors'
import type { Ledger } from './ledger'
import { Edit, type Change, type EditFrame } from './record'

/** One node while it is being edited. Callbacks and actions ask for their edits here. */
export class Node {
  /** The match whose callback is running, and its rule. */
  match: object | undefined = undefined
  rule = 0
  /** Our own error, to tell it from a callback's. */
  failure: TraversalError | undefined = undefined

  constructor(
    readonly ledger: Ledger,
    readonly parent: EditFrame,
    readonly change: Change,
  ) {}

  /** The value with the edits so far. */
  get value(): unknown {
    return this.ledger.valueOf(this.change)
  }

  setValue(value: unknown): void {
    const { change, ledger } = this
    change.value = value
    change.edit = undefined
    if (!isContainer(value)) return
    ledger.assign(change, value)
    if (ledger.additions) this.supply([value], [])
  }

  setKey(key: unknown): void {
    const { kind } = this.parent
    if (isPositional(kind)) this.fail('setKey cannot rename an item of an array or a Set')
    if (kind !== 'map' && typeof key !== 'string' && typeof key !== 'number') {
      this.fail('setKey needs a string or a number')
    }
    this.change.newKey = kind === 'map' ? key : String(key)
    if (!Object.is(this.change.newKey, this.change.key)) this.siblings().renames = true
  }

  remove(): void {
    this.change.isRemoved = true
  }

  removeNears(): void {
    ;(this.siblings().kept ??= new Set()).add(this.change.key)
  }

  /** Notes values that the user gave, and the parts of the input that they are known to hold. */
  supply(values: readonly unknown[], borrowed: readonly unknown[]): void {
    const { additions } = this.ledger
    if (!additions) return
    for (const value of values) additions.values.push(value)
    for (const value of borrowed) additions.nearby.push(value)
    additions.nearby.push(this.change.was, this.parent.container)
  }

  fail(problem: string): never {
    const path = pathToChild(this.parent, this.change.key)
    throw (this.failure = new TraversalError('edit', problem, { path }))
  }

  private siblings(): Edit {
    const { parent } = this
    return (parent.notes ??= new Edit(parent.container, parent.kind, []))
  }
}
