import { pathOf, type Trail } from '../data/trail'
import { undrafted } from '../drafts/snapshot'
import { trailOf } from '../engine/frame'
import { TraversalError } from '../errors'
import type { Node } from './node'
import type { Recipe } from './recipes'

/** The edits that need more than the node. */
interface Host {
  update(node: Node, recipe: Recipe): void
  stop(node: Node): void
}

/** What a callback gets. Most use two members, so the costly ones are built when they are read. */
export class NodeMatch {
  readonly key: unknown
  readonly value: unknown
  readonly depth: number
  readonly #node: Node
  readonly #host: Host
  readonly #parent: object
  readonly #trail: Trail | undefined

  constructor(node: Node, host: Host) {
    const { parent } = node
    this.key = node.change.key
    this.value = undrafted(node.value)
    this.depth = parent.depth + 1
    this.#node = node
    this.#host = host
    this.#parent = parent.container
    this.#trail = trailOf(parent)
  }

  get parent(): unknown {
    return undrafted(this.#parent)
  }

  get objectPath(): unknown[] {
    return this.depth === 0 ? [] : pathOf({ key: this.key, up: this.#trail })
  }

  get setValue(): Node['setValue'] {
    return (value) => nodeOf(this, this.#node).setValue(value)
  }

  get update(): (recipe: Recipe) => void {
    return (recipe) => this.#host.update(nodeOf(this, this.#node), recipe)
  }

  get setKey(): Node['setKey'] {
    return (key) => nodeOf(this, this.#node).setKey(key)
  }

  get remove(): Node['remove'] {
    return () => nodeOf(this, this.#node).remove()
  }

  get removeNears(): Node['removeNears'] {
    return () => nodeOf(this, this.#node).removeNears()
  }

  get stop(): () => void {
    return () => this.#host.stop(nodeOf(this, this.#node))
  }
}

function nodeOf(match: NodeMatch, node: Node): Node {
  if (node.match === match) return node
  throw new TraversalError(
    'edit',
    'An edit came after its callback had returned; for async callbacks, use transformAsync',
    { path: match.objectPath },
  )
}
