import { isContainer, isName, isPositional, type ContainerKind, type Kind } from '../../data/kind'
import { isSame, opensLazily, plainOf } from '../../data/lazy'
import { wholeKindWithin } from '../../data/limits'
import { ABSENT, childAt, keyFor, sizeOf } from '../../data/read'
import { frameFor, pathToChild } from '../../engine/frame'
import { traversalError } from '../../errors'
import type { Subject } from '../../language/actions/subject'
import { Change, type EditFrame } from './container-edit'
import type { Recorder } from './recorder'
import type { EditSettings } from './settings'

/** The items that a node adds to the array that holds it. */
interface AddedItems {
  readonly before: unknown[]
  /** The items that take the node's place, if `replaceWith` was called. */
  instead?: readonly unknown[] | undefined
  readonly after: unknown[]
}

/** A node whose children an action is editing, as `merge` does. */
interface OpenContainer {
  readonly frame: EditFrame
  readonly children: Map<unknown, NodeEditor>
}

/**
 * Collects the edits that actions and callbacks ask of one node. They may ask in any order, and a
 * later edit may overrule an earlier one. `commit` then enters the outcome in the record.
 */
export class NodeEditor implements Subject {
  /** The object that the running callback was given. No other one may edit this node. */
  match: object | undefined = undefined
  /** The index of the running rule in its pass. */
  rule = 0
  /**
   * Tells the matches of a call apart. A child that an action edits has the number of its match.
   */
  readonly matchNumber: number
  private newKey: unknown
  private isRemoved = false
  /** Whether the node's value has been read, so that the outcome may depend on it. */
  private isRead = false
  private items: AddedItems | undefined = undefined
  private inside: OpenContainer | undefined = undefined

  constructor(
    readonly recorder: Recorder,
    readonly parent: EditFrame,
    readonly key: unknown,
    /** The node's value when the rule began, or `ABSENT` if the node is new. */
    readonly was: unknown,
    /**
     * The node's value now, which may be lazy or `ABSENT`. It lacks the edits pending in `inside`.
     */
    public current: unknown,
    /** For a node inside a match, the node of that match. */
    private readonly matched?: NodeEditor,
  ) {
    this.matchNumber = matched ? matched.matchNumber : ++recorder.matchCount
    this.newKey = key
  }

  get path(): unknown[] {
    return pathToChild(this.parent, this.key)
  }

  get depth(): number {
    return this.parent.depth + 1
  }

  get settings(): EditSettings {
    return this.recorder.settings
  }

  get value(): unknown {
    return plainOf(this.lazyValue)
  }

  /** Like `value`, but it may be lazy. */
  get lazyValue(): unknown {
    const value = this.latest()
    this.isRead = true
    return value === ABSENT ? undefined : value
  }

  /** The value for the user's function, which never gets a draft. */
  get shown(): unknown {
    const value = this.lazyValue
    if (typeof value !== 'object') return value
    this.recorder.noteSeen(value)
    return this.recorder.snapshots.plain(value)
  }

  get kind(): Kind {
    const { current } = this
    return opensLazily(current) ? current.kind : wholeKindWithin(this.settings, plainOf(current))
  }

  get size(): number {
    const { container, kind } = this.open().frame
    return sizeOf(container, kind)
  }

  get isNew(): boolean {
    return this.was === ABSENT
  }

  get isMissing(): boolean {
    const { current } = this
    this.isRead = true
    return current === ABSENT || current === undefined || current === null
  }

  child(name: unknown): NodeEditor {
    const { frame, children } = this.open()
    const { container, kind, lazy } = frame
    const key = keyFor(container, kind, name)
    if (!children.has(key)) {
      let was = childAt(container, kind, key)
      if (lazy && was !== ABSENT) was = lazy.child(key, was)
      children.set(key, new NodeEditor(this.recorder, frame, key, was, was, this.matched ?? this))
    }
    return children.get(key)!
  }

  setValue(value: unknown): void {
    this.inside = undefined
    if (this.items) this.items.instead = undefined
    this.current = value
    if (typeof value !== 'object' || !isContainer(value)) return
    // If the value is the copy that earlier edits made, the record keeps those edits in its place.
    this.current = isSame(this.was, value) ? this.was : (this.recorder.editBehind(value) ?? value)
    this.noteSupplied([value])
  }

  /** Sets a value that is already part of the record, such as a recipe's edit of the old value. */
  setResult(value: unknown): void {
    if (this.items) this.items.instead = undefined
    this.current = value
  }

  setKey(key: unknown): void {
    const { kind } = this.holder('setKey')
    if (isPositional(kind)) this.fail('setKey cannot rename an item of an array or a Set')
    if (kind !== 'map' && !isName(key)) this.fail('setKey needs a string or a number')
    this.newKey = kind === 'map' ? key : String(key)
  }

  remove(): void {
    this.holder('remove')
    this.isRemoved = true
    // A removal does not depend on the value. `move` reads the value afterwards, and so it does.
    this.isRead = false
  }

  removeNears(): void {
    ;(this.recorder.editOf(this.holder('removeNears')).kept ??= new Set()).add(this.key)
  }

  insert(position: number, item: unknown): void {
    this.addItem(this.open().frame, position, item)
  }

  insertBefore(item: unknown): void {
    this.itemsFor('insertBefore').before.push(item)
  }

  insertAfter(item: unknown): void {
    this.itemsFor('insertAfter').after.push(item)
  }

  replaceWith(items: readonly unknown[]): void {
    this.itemsFor('replaceWith').instead = items
  }

  requireItem(action: string): void {
    if (this.parent.kind !== 'array') this.fail(`${action} needs an item of an array`)
  }

  valueForReuse(stays?: boolean): unknown {
    const { value, recorder, matched = this } = this
    recorder.noteSeen(value, stays)
    if (matched.isAsInput) this.noteSupplied([], [value])
    return value
  }

  /**
   * Whether nothing in the node has been edited. Only then is all that it holds known to be the
   * input's.
   */
  get isAsInput(): boolean {
    return this.current === this.was
  }

  /**
   * Notes new values, which will be frozen if the input is. Parts of the input must not be frozen
   * along with them. So it also notes where such parts may come from: `sources`, the match and its
   * parent.
   */
  noteSupplied(values: readonly unknown[], sources: readonly unknown[] = []): void {
    const { supplies } = this.recorder
    if (!supplies) return
    const { was, parent } = this.matched ?? this
    for (const value of values) supplies.values.push(value)
    for (const value of [...sources, was, parent.value]) supplies.sources.push(value)
  }

  countCopied(values: number): void {
    this.recorder.countCopied(values, this)
  }

  fail(problem: string): never {
    throw traversalError('edit', problem, { path: this.path })
  }

  /** Enters all that was asked of the node in the record. */
  commit(): void {
    if (this.items !== undefined) this.commitItems()
    const { recorder, parent, key, was, newKey, isRemoved, matchNumber } = this
    const value = this.latest()
    const reliesOnWas = recorder.mayBeOutdated && this.isRead
    if (!isRemoved && newKey === key && !reliesOnWas) {
      return recorder.replace(parent, key, was, value, matchNumber)
    }
    const change = new Change(key, was, value, isRemoved, matchNumber)
    change.newKey = newKey
    change.reliesOnWas = reliesOnWas
    recorder.add(parent, change)
  }

  private itemsFor(action: string): AddedItems {
    this.requireItem(action)
    return (this.items ??= { before: [], after: [] })
  }

  /**
   * Records the added items. `replaceWith(a, b, c)` is recorded as one new value and two
   * insertions. If the node's own value is among the three, that one stays, and so keeps its draft.
   */
  private commitItems(): void {
    const { parent, isRemoved } = this
    const { before, instead, after } = this.items!
    const items = instead && !isRemoved ? instead : []
    const at = items.length > 0 ? Math.max(0, items.indexOf(this.value)) : 0
    const position = this.key as number
    for (const item of [...before, ...items.slice(0, at)]) this.addItem(parent, position, item)
    for (const item of [...items.slice(at + 1), ...after]) this.addItem(parent, position + 1, item)
    if (items.length > 0) this.setValue(items[at])
    else if (instead) this.isRemoved = true
  }

  private addItem(list: EditFrame, position: number, item: unknown): void {
    const node = new NodeEditor(this.recorder, list, position, ABSENT, ABSENT, this.matched ?? this)
    node.setValue(item)
    node.commit()
  }

  private open(): OpenContainer {
    if (this.inside) return this.inside
    const { parent, key, current, kind } = this
    const lazy = opensLazily(current) ? current : undefined
    const container = lazy ? lazy.shallow() : (plainOf(current) as object)
    const frame: EditFrame = frameFor(parent, key, container, kind as ContainerKind, lazy)
    return (this.inside = { frame, children: new Map() })
  }

  /** The node's value, with the pending edits of its children applied. */
  private latest(): unknown {
    this.applyEdits()
    return this.current
  }

  /**
   * Commits the open children, deepest first. A loop does it, so that no depth overflows the stack.
   */
  applyEdits(): void {
    if (this.inside === undefined) return
    const nodes: NodeEditor[] = [this]
    for (const node of nodes)
      for (const child of node.inside!.children.values()) if (child.inside) nodes.push(child)
    for (const node of nodes.reverse()) {
      const { frame, children } = node.inside!
      children.forEach((child) => child.commit())
      node.inside = undefined
      if (frame.notes ?? frame.copy) node.current = this.recorder.close(frame)
    }
  }

  /** The frame of the node's container. The root has none, so the edit fails there. */
  private holder(edit: string): EditFrame {
    return this.parent.above ? this.parent : this.fail(`${edit} cannot be used on the root`)
  }
}
