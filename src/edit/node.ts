import { isRenamed } from '../data/changes'
import { isContainer, isName, isPositional, type ContainerKind, type Kind } from '../data/kind'
import { ABSENT, childAt, keyFor } from '../data/read'
import { frameFor, pathToChild } from '../engine/frame'
import { wholeKindWithin } from '../engine/limits'
import { TraversalError } from '../errors'
import type { Subject } from '../pattern/actions'
import type { Ledger } from './ledger'
import { Change, editOf, type EditFrame } from './record'
import { add, merge, transfer } from './verbs'

/** One node while it is being edited. Callbacks and actions ask for their edits here. */
export class Node implements Subject {
  /** The match whose callback is running, and its rule. */
  match: object | undefined = undefined
  rule = 0
  /** Our own error, to tell it from a callback's. */
  failure: TraversalError | undefined = undefined
  /** Its own frame, while an action edits its children. */
  private frame: EditFrame | undefined = undefined

  constructor(
    readonly ledger: Ledger,
    readonly parent: EditFrame,
    readonly change: Change,
    /** The match whose action reached down to this node. */
    private readonly origin?: Node,
  ) {}

  /** The value with the edits so far. */
  get value(): unknown {
    const value = this.ledger.valueOf(this.change)
    return value === ABSENT ? undefined : value
  }

  get kind(): Kind {
    return wholeKindWithin(this.ledger.settings, this.value)
  }

  get path(): unknown[] {
    return pathToChild(this.parent, this.change.key)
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
    const { kind } = this.holder('setKey')
    if (isPositional(kind)) this.fail('setKey cannot rename an item of an array or a Set')
    if (kind !== 'map' && !isName(key)) {
      this.fail('setKey needs a string or a number')
    }
    this.change.newKey = kind === 'map' ? key : String(key)
    if (isRenamed(this.change)) editOf(this.parent).renames = true
  }

  remove(): void {
    this.holder('remove')
    this.change.isRemoved = true
  }

  removeNears(): void {
    this.holder('removeNears')
    ;(editOf(this.parent).kept ??= new Set()).add(this.change.key)
  }

  merge(fields: object): void {
    merge(this, fields)
  }

  add(item: unknown, position?: number): void {
    add(this, item, position)
  }

  transfer(from: readonly unknown[], to: readonly unknown[], keepsSource: boolean): void {
    transfer(this, from, to, keepsSource)
  }

  /** The child of that name, whether it exists or not. Its edits count once it is committed. */
  child(name: unknown): Node {
    const { container, kind } = this.open()
    const key = keyFor(container, kind, name)
    return this.childWith(key, childAt(container, kind, key))
  }

  childWith(key: unknown, was: unknown): Node {
    return new Node(this.ledger, this.open(), new Change(key, was, was), this.origin ?? this)
  }

  /** Takes the edits of its children into its value. */
  close(): void {
    if (this.frame) this.ledger.settle(this.change, this.frame)
    this.frame = undefined
  }

  commit(): void {
    this.close()
    this.ledger.commit(this.parent, this.change)
  }

  /** Notes values that the user gave, and the parts of the input that they are known to hold. */
  supply(values: readonly unknown[], borrowed: readonly unknown[]): void {
    const { additions } = this.ledger
    if (!additions) return
    for (const value of values) additions.values.push(value)
    for (const value of borrowed) additions.nearby.push(value)
    const { change, parent } = this.origin ?? this
    additions.nearby.push(change.was, parent.container)
  }

  fail(problem: string): never {
    throw (this.failure = new TraversalError('edit', problem, { path: this.path }))
  }

  private open(): EditFrame {
    const { parent, change } = this
    return (this.frame ??= frameFor(
      parent,
      change.key,
      this.value as object,
      this.kind as ContainerKind,
    ))
  }

  private holder(edit: string): EditFrame {
    return this.parent.above ? this.parent : this.fail(`${edit} cannot be used on the root`)
  }
}
