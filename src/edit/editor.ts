import type { State } from '../compiler/matcher'
import { valueOf } from '../conditions/operands'
import { pathToChild } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { TraversalError } from '../errors'
import type { Action } from '../pattern/syntax'
import { CycleGuard } from './cycles'
import type { Ledger } from './ledger'
import { NodeMatch } from './match'
import { Node } from './node'
import { Recipes, type Recipe } from './recipes'
import { Change, type Edit, type EditFrame } from './record'

/** What a rule does at each of its matches: the action first, then the callback. */
export interface Handler {
  readonly action: Action | undefined
  readonly callback: ((match: NodeMatch) => unknown) | undefined
}

/** One walk: its query, and a handler for each of the query's patterns. */
export interface Pass {
  readonly query: Query
  readonly handlers: readonly Handler[]
}

/** Runs the handlers of one walk at its matches, and enters what they ask for in the ledger. */
export class Editor implements Visitor<Edit> {
  done = false
  private stopped: Set<number> | undefined = undefined
  private recipes: Recipes | undefined = undefined

  constructor(
    private readonly handlers: readonly Handler[],
    private readonly ledger: Ledger,
    /** Turn a callback's exception into an error with code `callback`. */
    private readonly wrapsExceptions: boolean,
  ) {}

  leave(parent: EditFrame, key: unknown, value: unknown, state: State, own?: EditFrame): void {
    const { ledger } = this
    if (!state.isMatch && own!.notes === undefined)
      return ledger.replace(parent, key, value, own!.copy)
    const change = new Change(key, value, value)
    if (own !== undefined) ledger.settle(change, own)
    if (state.isMatch) {
      const node = new Node(ledger, parent, change)
      const rules = state.matches
      for (let index = 0; index < rules.length; index++) this.handle(node, rules[index]!)
    }
    ledger.commit(parent, change)
  }

  cycle(container: object): void {
    const { ledger } = this
    const { onCycle, mutate } = ledger.settings
    if (onCycle === 'error' && !mutate) {
      ;(ledger.cycles ??= new CycleGuard()).noteBackReference(container)
    }
  }

  update(node: Node, recipe: Recipe): void {
    if (typeof recipe !== 'function') node.fail('update needs a function')
    ;(this.recipes ??= new Recipes(this.ledger)).apply(node, recipe)
  }

  stop({ rule }: Node): void {
    this.stopped ??= new Set()
    this.done = this.stopped.add(rule).size === this.handlers.length
  }

  /** Carries what the walk made of the root over to `root`. */
  finish(top: EditFrame, root: Change): void {
    const { ledger } = this
    const { value, edit } = top.notes?.changes[0] ?? root
    root.value = value
    root.edit = edit
    ledger.cycles?.check(() => ledger.valueOf(root), ledger.settings)
    ledger.cycles = undefined
  }

  private handle(node: Node, rule: number): void {
    if (this.stopped?.has(rule)) return
    const { action, callback } = this.handlers[rule]!
    if (action?.operand) node[action.name](valueOf(action.operand, this.ledger.settings.params))
    else if (action) node[action.name]()
    if (!callback) return
    node.rule = rule
    try {
      callback((node.match = new NodeMatch(node, this)))
    } catch (cause) {
      if (!this.wrapsExceptions || (node.failure && cause === node.failure)) throw cause
      const path = pathToChild(node.parent, node.change.key)
      throw new TraversalError('callback', 'A callback threw an exception', { path, cause })
    } finally {
      node.match = undefined
    }
  }
}
