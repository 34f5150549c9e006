import { pathOf, type Trail } from '../data/trail'
import { trailOf, type Frame } from '../engine/frame'
import { TraversalError } from '../errors'
import { undrafted } from './snapshot'

export type Recipe = (draft: unknown) => unknown

/** Takes the edits for the node whose callback is running. */
export interface NodeEditor {
  readonly activeMatch: NodeMatch | undefined
  setValue(value: unknown): void
  update(recipe: Recipe): void
  setKey(key: unknown): void
  remove(): void
  removeNears(): void
  stop(): void
}

/** What a callback gets. Most use two members, so the costly ones are built when they are read. */
export class NodeMatch {
  readonly key: unknown
  readonly value: unknown
  readonly depth: number
  readonly #editor: NodeEditor
  readonly #parent: object
  readonly #trail: Trail | undefined

  constructor(editor: NodeEditor, parent: Frame, key: unknown, value: unknown) {
    this.key = key
    this.value = undrafted(value)
    this.depth = parent.depth + 1
    this.#editor = editor
    this.#parent = parent.container
    this.#trail = trailOf(parent)
  }

  get parent(): unknown {
    return undrafted(this.#parent)
  }

  get objectPath(): unknown[] {
    return pathOf({ key: this.key, up: this.#trail })
  }

  get setValue(): NodeEditor['setValue'] {
    return (value) => editorFor(this, this.#editor).setValue(value)
  }

  get update(): NodeEditor['update'] {
    return (recipe) => editorFor(this, this.#editor).update(recipe)
  }

  get setKey(): NodeEditor['setKey'] {
    return (key) => editorFor(this, this.#editor).setKey(key)
  }

  get remove(): NodeEditor['remove'] {
    return () => editorFor(this, this.#editor).remove()
  }

  get removeNears(): NodeEditor['removeNears'] {
    return () => editorFor(this, this.#editor).removeNears()
  }

  get stop(): NodeEditor['stop'] {
    return () => editorFor(this, this.#editor).stop()
  }
}

function editorFor(match: NodeMatch, editor: NodeEditor): NodeEditor {
  if (editor.activeMatch === match) return editor
  throw new TraversalError(
    'edit',
    'An edit came after its callback had returned; a callback cannot be async',
    { path: match.objectPath },
  )
}
