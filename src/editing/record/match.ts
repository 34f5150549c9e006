import { pathOf, type Trail } from '../../data/trail'
import { trailOf } from '../../engine/frame'
import { TraversalError } from '../../errors'
import type { Editor } from './editor'
import type { NodeEditor } from './node-editor'
import type { Recipe } from './update/recipes'

/** What a callback gets. Most use two members, so the costly ones are built when they are read. */
export class NodeMatch {
  readonly key: unknown
  readonly value: unknown
  readonly depth: number
  readonly #node: NodeEditor
  readonly #editor: Editor
  readonly #parent: object | undefined
  readonly #trail: Trail | undefined

  constructor(node: NodeEditor, editor: Editor) {
    const { parent } = node
    this.key = node.key
    this.value = node.shown
    this.depth = parent.depth + 1
    this.#node = node
    node.match = this
    this.#editor = editor
    // Made now, since a draft may have changed or ended by the time that it is read.
    this.#parent = parent.above && (parent.lazy?.plain() ?? parent.container)
    this.#trail = trailOf(parent)
  }

  get parent(): unknown {
    return this.#node.recorder.snapshots.plain(this.#parent)
  }

  get objectPath(): unknown[] {
    return this.depth === 0 ? [] : pathOf({ key: this.key, up: this.#trail })
  }

  get setValue(): NodeEditor['setValue'] {
    return (value) => nodeOf(this, this.#node).setValue(value)
  }

  get update(): (recipe: Recipe) => void {
    return (recipe) => this.#editor.recipes.apply(nodeOf(this, this.#node), recipe)
  }

  get replaceWith(): (...items: unknown[]) => void {
    return (...items) => nodeOf(this, this.#node).replaceWith(items)
  }

  get setKey(): NodeEditor['setKey'] {
    return (key) => nodeOf(this, this.#node).setKey(key)
  }

  get remove(): NodeEditor['remove'] {
    return () => nodeOf(this, this.#node).remove()
  }

  get removeNears(): NodeEditor['removeNears'] {
    return () => nodeOf(this, this.#node).removeNears()
  }

  get stop(): () => void {
    return () => this.#editor.stop(nodeOf(this, this.#node))
  }
}

function nodeOf(match: NodeMatch, node: NodeEditor): NodeEditor {
  if (node.match === match) return node
  throw new TraversalError(
    'edit',
    'An edit came after its callback had returned; for async callbacks, use transformAsync',
    { path: match.objectPath },
  )
}
