import { plainOf } from '../../data/lazy'
import { pathOf, type Trail } from '../../data/trail'
import { trailOf } from '../../engine/frame'
import { delivered, traversalError, type Entry } from '../../errors'
import type { Editor } from './editor'
import type { NodeEditor } from './node-editor'
import type { Recipe } from './update/recipes'

/** What a callback gets. Most callbacks use only two members, so the costly ones are getters. */
export class NodeMatch {
  readonly key: unknown
  readonly value: unknown
  readonly depth: number
  readonly #node: NodeEditor
  readonly #editor: Editor
  readonly #parent: unknown
  readonly #trail: Trail | undefined

  constructor(node: NodeEditor, editor: Editor) {
    const { parent } = node
    this.key = node.key
    this.value = node.shown
    this.depth = parent.depth + 1
    this.#node = node
    node.match = this
    this.#editor = editor
    // A lazy parent costs a copy, so that waits until it is read. A draft cannot wait, since it may
    // have changed or ended by then.
    const holder = parent.above && (parent.lazy ?? parent.container)
    this.#parent = node.recorder.mode === 'draft' ? plainOf(holder) : holder
    this.#trail = trailOf(parent)
  }

  get parent(): unknown {
    const { recorder } = this.#node
    recorder.noteSeen(this.#parent)
    return recorder.snapshots.plain(this.#parent)
  }

  get objectPath(): unknown[] {
    return this.depth === 0 ? [] : pathOf({ key: this.key, up: this.#trail })
  }

  get setValue(): NodeEditor['setValue'] {
    const setValue = (value: unknown): void =>
      this.#nodeFor(setValue).setValue(this.#editor.accept(this.#node, value))
    return setValue
  }

  get update(): (recipe: Recipe) => void {
    const update = (recipe: Recipe): void =>
      this.#editor.recipes.apply(this.#nodeFor(update), recipe)
    return update
  }

  get replaceWith(): (...items: unknown[]) => void {
    const replaceWith = (...items: unknown[]): void =>
      this.#nodeFor(replaceWith).replaceWith(this.#editor.accept(this.#node, items) as unknown[])
    return replaceWith
  }

  get setKey(): NodeEditor['setKey'] {
    const setKey = (key: unknown): void => this.#nodeFor(setKey).setKey(key)
    return setKey
  }

  get remove(): NodeEditor['remove'] {
    const remove = (): void => this.#nodeFor(remove).remove()
    return remove
  }

  get removeNears(): NodeEditor['removeNears'] {
    const removeNears = (): void => this.#nodeFor(removeNears).removeNears()
    return removeNears
  }

  get stop(): () => void {
    const stop = (): void => this.#editor.stop(this.#nodeFor(stop))
    return stop
  }

  /**
   * The node that a method edits. Once the callback has returned, an edit would be lost, so it
   * throws.
   */
  #nodeFor(method: Entry): NodeEditor {
    if (this.#node.match === this) return this.#node
    const problem =
      'An edit came after its callback had returned; for async callbacks, use transformAsync'
    throw delivered(traversalError('edit', problem, { path: this.objectPath }), method)
  }
}
