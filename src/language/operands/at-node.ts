// Evaluates an operand at a node that no action is editing: one that is being tested or surveyed.

import { traversalError } from '../../errors'
import type { Problem } from '../functions/definition'
import type { Read } from '../pattern/syntax'
import { Evaluator } from './evaluate'
import type { Params, Surroundings } from './reach'

export interface DataNode {
  readonly key: unknown
  readonly value: unknown
  /** The container that holds the node. The root has none, and a test does not need it. */
  readonly parent?: unknown
  /** The node's parent, its parent and so on, as far as the operand reads. */
  readonly ancestors?: readonly DataNode[]
}

/** The value that a read starts from, at a node. */
export function startAt(node: DataNode, { from, levels }: Read): unknown {
  const above = levels > 0 ? node.ancestors?.[levels - 1] : node
  return from === 'key' ? above?.key : above?.value
}

/** Thrown by a function that meets a value of the wrong kind. */
const DOES_NOT_APPLY = Symbol()

/** What `compute` gives with an evaluator for the node, or `undefined` if a function does not apply. */
export function atNode<Result>(
  node: DataNode,
  params: Params | undefined,
  around: Surroundings,
  compute: (evaluator: Evaluator) => Result,
): Result | undefined {
  try {
    return compute(new NodeEvaluator(params, around, node))
  } catch (error) {
    if (error !== DOES_NOT_APPLY) throw error
    return undefined
  }
}

class NodeEvaluator extends Evaluator {
  constructor(
    params: Params | undefined,
    around: Surroundings,
    private readonly node: DataNode,
  ) {
    super(params, around)
    // The hints evaluate the parts of a key with an item as the node.
    this.item = node.value
  }

  protected startOf(read: Read): unknown {
    return startAt(this.node, read)
  }

  protected path(): unknown[] {
    return this.around.pathTo(this.node.key)
  }

  protected raise(message: string, problem: Problem): never {
    if (problem === 'value' || problem === 'key-conflict') throw DOES_NOT_APPLY
    throw traversalError(problem === 'limit' ? problem : 'condition', message, {
      path: this.path(),
    })
  }
}
