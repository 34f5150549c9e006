import type { State } from '../compiler/matcher'
import type { Pattern } from '../compiler/pattern'
import { valueOf } from '../conditions/operands'
import { pathToChild, type Frame } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { noMatch, TraversalError } from '../errors'
import type { Action } from '../pattern/syntax'
import { CycleGuard } from './cycles'
import type { Ledger } from './ledger'
import { NodeMatch } from './match'
import { Node } from './node'
import { Recipes, type Recipe } from './recipes'
import { Change, type Edit, type EditFrame } from './record'

/** What a rule does at each of its matches: the action first, then the callback. */
export interface Handler {
  readonly pattern: Pattern
  readonly action?: Action
  readonly callback?: (match: NodeMatch) => unknown
}

/** One walk: its query, and a handler for each of the query's patterns. */
export interface Pass {
  readonly query: Query
  readonly handlers: readonly Handler[]
}

/** Runs the handlers of one walk at its matches, and enters what they ask for in the ledger. */
export class Editor implements Visitor<Edit> {
  done = false
  /** With `mustMatch`, the rules that have had no match so far. */
  protected readonly unmatched: Set<number> | undefined
  private stopped: Set<number> | undefined = undefined
  private recipes: Recipes | undefined = undefined

  constructor(
    private readonly handlers: readonly Handler[],
    protected readonly ledger: Ledger,
    /** Turn a callback's exception into an error with code `callback`. */
    private readonly wrapsExceptions: boolean,
  ) {
    this.unmatched = ledger.settings.mustMatch ? new Set(handlers.keys()) : undefined
  }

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

  blocked(parent: Frame, key: unknown): void {
    throw new TraversalError('edit', 'A key cannot be created in a leaf', {
      path: pathToChild(parent, key),
    })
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
    for (const rule of this.unmatched ?? []) throw noMatch(this.handlers[rule]!.pattern.source)
    const { value, edit } = top.notes?.changes[0] ?? root
    root.value = value
    root.edit = edit
    ledger.cycles?.check(() => ledger.valueOf(root), ledger.settings)
    ledger.cycles = undefined
  }

  /** Runs a rule's action, and gives the callback that is to follow it. */
  protected begin(node: Node, rule: number): Handler['callback'] {
    if (this.stopped?.has(rule)) return undefined
    const { action, callback } = this.handlers[rule]!
    this.unmatched?.delete(rule)
    node.rule = rule
    if (action) {
      const { params } = this.ledger.settings
      const { 0: first, 1: second } = action.operands
      action.definition.run(
        node,
        (first && valueOf(first, params)) as never,
        (second && valueOf(second, params)) as never,
      )
    }
    return callback
  }

  private handle(node: Node, rule: number): void {
    const callback = this.begin(node, rule)
    if (!callback) return
    try {
      callback((node.match = new NodeMatch(node, this)))
    } catch (cause) {
      if (!this.wrapsExceptions || (node.failure && cause === node.failure)) throw cause
      throw new TraversalError('callback', 'A callback threw an exception', {
        path: node.path,
        cause,
      })
    } finally {
      node.match = undefined
    }
  }
}
