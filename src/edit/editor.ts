import type { State } from '../compiler/matcher'
import { valueOf } from '../conditions/operands'
import { isContainer, isPositional } from '../data/kind'
import { pathToChild } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walk } from '../engine/walk'
import { TraversalError } from '../errors'
import type { Action } from '../pattern/syntax'
import { CycleGuard } from './cycles'
import { NodeMatch, type NodeEditor, type Recipe } from './match'
import { pendingOf, setChild, settle, type EditFrame, type Pending } from './pending'
import { Recipes } from './recipes'
import { noteSource, type Session } from './session'

/** What a rule does at each of its matches: the action first, then the callback. */
export interface Handler {
  readonly action: Action | undefined
  readonly callback: ((match: NodeMatch) => unknown) | undefined
}

/** One walk: its query, and a handler for each of the query's patterns. */
export interface Pass extends Query {
  readonly handlers: readonly Handler[]
}

/** The data after one pass. Edited containers are copies; `data` is not touched. */
export function runPass(data: unknown, pass: Pass, session: Session): unknown {
  const editor = new Editor(pass.handlers, session)
  return editor.finish(data, walk(data, pass, session.settings, editor))
}

class Editor implements Visitor<Pending>, NodeEditor {
  done = false
  activeMatch: NodeMatch | undefined = undefined
  private stopped: Set<number> | undefined = undefined
  private cycles: CycleGuard | undefined = undefined
  private recipes: Recipes | undefined = undefined
  /** Our own error on its way up through a callback. */
  private raised: TraversalError | undefined = undefined

  // The node being edited, and what has been asked of it so far.
  private parent!: EditFrame
  private key: unknown = undefined
  private value: unknown = undefined
  private removed = false
  private rule = 0

  constructor(
    private readonly handlers: readonly Handler[],
    private readonly session: Session,
  ) {}

  leave(parent: EditFrame, key: unknown, original: unknown, state: State, own?: EditFrame): void {
    const settled = own === undefined ? original : this.settle(own)
    if (state.isMatch) this.editMatch(parent, key, original, settled, state.matches)
    else if (settled !== original) this.replace(parent, key, original, settled)
  }

  cycle(container: object): void {
    const { onCycle, mutate } = this.session.settings
    if (onCycle === 'error' && !mutate)
      (this.cycles ??= new CycleGuard()).noteBackReference(container)
  }

  finish(data: unknown, root: EditFrame | undefined): unknown {
    const result = root ? this.settle(root) : data
    if (result !== data) this.cycles?.noteChange(data)
    this.cycles?.check(result, this.session.settings)
    return result
  }

  setValue(value: unknown): void {
    this.value = value
  }

  update(recipe: Recipe): void {
    if (typeof recipe !== 'function') this.fail('update needs a function')
    this.recipes ??= new Recipes(this.session, (problem) => this.fail(problem))
    this.value = this.recipes.apply(this.value, recipe)
  }

  setKey(key: unknown): void {
    const { kind, notes } = this.parent
    if (isPositional(kind)) this.fail('setKey cannot rename an item of an array or a Set')
    if (kind !== 'map' && typeof key !== 'string' && typeof key !== 'number') {
      this.fail('setKey needs a string or a number')
    }
    const newKey = kind === 'map' ? key : String(key)
    if (Object.is(newKey, this.key)) notes?.renamed?.delete(this.key)
    else (pendingOf(this.parent).renamed ??= new Map()).set(this.key, newKey)
  }

  remove(): void {
    this.removed = true
  }

  removeNears(): void {
    ;(pendingOf(this.parent).kept ??= new Set()).add(this.key)
  }

  stop(): void {
    this.stopped ??= new Set()
    this.done = this.stopped.add(this.rule).size === this.handlers.length
  }

  private editMatch(
    parent: EditFrame,
    key: unknown,
    original: unknown,
    settled: unknown,
    rules: readonly number[],
  ): void {
    this.parent = parent
    this.key = key
    this.value = settled
    this.removed = false
    for (let index = 0; index < rules.length; index++) this.handle(rules[index]!)
    const { value } = this
    if (this.removed) {
      ;(pendingOf(parent).removed ??= []).push(key)
    } else if (!Object.is(value, original)) {
      this.replace(parent, key, original, value)
      const { additions } = this.session
      if (additions && value !== settled && isContainer(value)) {
        additions.values.push(value)
        additions.nearby.push(original, parent.container)
      }
    }
  }

  private replace(parent: EditFrame, key: unknown, original: unknown, value: unknown): void {
    setChild(parent, key, value)
    this.cycles?.noteChange(original)
  }

  private handle(rule: number): void {
    if (this.stopped?.has(rule)) return
    this.rule = rule
    const { action, callback } = this.handlers[rule]!
    if (action?.operand) this[action.name](valueOf(action.operand, this.session.settings.params))
    else if (action) this[action.name]()
    if (!callback) return
    try {
      callback((this.activeMatch = new NodeMatch(this, this.parent, this.key, this.value)))
    } catch (cause) {
      if (!this.session.wrapsExceptions || (this.raised && cause === this.raised)) throw cause
      const path = pathToChild(this.parent, this.key)
      throw new TraversalError('callback', 'A callback threw an exception', { path, cause })
    } finally {
      this.activeMatch = undefined
    }
  }

  private settle(frame: EditFrame): object {
    const { settings, sources, additions } = this.session
    const result = settle(frame, settings)
    if (result !== frame.container) {
      noteSource(sources, result, frame.container)
      additions?.copies.push(result)
    }
    return result
  }

  private fail(problem: string): never {
    this.raised = new TraversalError('edit', problem, { path: pathToChild(this.parent, this.key) })
    throw this.raised
  }
}
