import { plainOf } from '../../data/lazy'
import { pathToChild, type Frame } from '../../engine/frame'
import type { Query } from '../../engine/query'
import type { Visitor } from '../../engine/visitor'
import { changedByCallback, noMatch, traversalError, withRule, type RuleName } from '../../errors'
import { holdsDraft } from '../../immer/search'
import type { State } from '../../language/compiler/matcher'
import type { Pattern } from '../../language/compiler/pattern'
import type { Surroundings } from '../../language/operands/reach'
import type { Change, ContainerEdit, EditFrame } from './container-edit'
import { CycleGuard } from './cycles'
import { NodeEditor } from './node-editor'
import type { Recorder } from './recorder'
import { isKeptDraft, mayHaveKeptDrafts } from './update/private-drafts'
import { Recipes } from './update/recipes'

/** What a rule does at each of its matches: the action first, then the user's function. */
export interface Handler {
  readonly pattern: Pattern
  readonly name?: RuleName
  readonly act?: (node: NodeEditor, editor: Editor) => unknown
  readonly call?: (node: NodeEditor, editor: Editor) => unknown
}

/**
 * One walk over the data. It runs one rule, or with `singlePass` all of them, each by its handler.
 */
export interface Pass {
  readonly query: Query
  readonly handlers: readonly Handler[]
}

/** The rule that all of a pass's errors come from, if it has just one. */
export function onlyRuleOf(handlers: readonly Handler[]): RuleName | undefined {
  return handlers.length === 1 ? handlers[0]!.name : undefined
}

/**
 * The walk's visitor for one pass. It runs the rules at each match, and hands the changes to the
 * recorder.
 */
export class Editor implements Visitor<ContainerEdit> {
  done = false
  /** The running walk, as the operands of an action see it. */
  around!: Surroundings
  /** With `mustMatch`, the rules that have had no match so far. */
  private readonly unmatched: Set<number> | undefined
  /** The rules whose callback has called `stop`. */
  private stopped: Set<number> | undefined = undefined
  private runningRecipes: Recipes | undefined = undefined
  /** The containers that `accept` has found to hold no kept draft. */
  private accepted: Set<object> | undefined = undefined

  constructor(
    readonly pass: Pass,
    readonly recorder: Recorder,
  ) {
    recorder.startPass(pass.handlers.some(({ call }) => call))
    this.unmatched = recorder.settings.mustMatch ? new Set(pass.handlers.keys()) : undefined
  }

  get recipes(): Recipes {
    return (this.runningRecipes ??= new Recipes(this.recorder))
  }

  /**
   * Every value that the user supplies goes through here. If it holds a draft that was kept from an
   * earlier `update`, that draft is replaced by plain data.
   */
  accept(node: NodeEditor, value: unknown): unknown {
    if (typeof value !== 'object' || !mayHaveKeptDrafts()) return value
    const searched = (this.accepted ??= new Set())
    if (!holdsDraft(value, this.recorder.settings, { counts: isKeptDraft, searched })) return value
    // The search stopped early, so some of the containers that it noted may hold a kept draft.
    searched.clear()
    return this.recipes.withoutKeptDrafts(node, value)
  }

  begin(around: Surroundings): void {
    this.around = around
  }

  leave(parent: EditFrame, key: unknown, was: unknown, state: State, own?: EditFrame): void {
    const { recorder } = this
    const value = own === undefined ? was : recorder.close(own)
    if (state.isMatch) this.edit(new NodeEditor(recorder, parent, key, was, value), state.matches)
    else recorder.replace(parent, key, was, value)
  }

  private edit(node: NodeEditor, rules: readonly number[]): void {
    for (let index = 0; index < rules.length; index++) this.handle(node, rules[index]!)
    node.match = undefined
    node.commit()
  }

  /** Runs one rule at a node, and gives what the user's function returned. */
  handle(node: NodeEditor, rule: number): unknown {
    node.match = undefined
    if (this.stopped?.has(rule)) return undefined
    const { act, call, name } = this.pass.handlers[rule]!
    this.unmatched?.delete(rule)
    node.rule = this.recorder.rule = rule
    try {
      if (act) {
        act(node, this)
        node.applyEdits()
      }
      if (call) this.recorder.hasRunCallbacks = true
      return call?.(node, this)
    } catch (error) {
      throw withRule(error, name)
    }
  }

  blocked(parent: Frame, key: unknown): void {
    throw traversalError('edit', 'A key cannot be created in a leaf', {
      path: pathToChild(parent, key),
    })
  }

  /**
   * Immer does not draft a list that the reducer has assigned. So a callback that shortens such a
   * list changes the very array that the walk is scanning, and the walk would miss items.
   */
  shrunk({ above, key }: Frame): void {
    if (this.recorder.mode === 'draft') throw changedByCallback(pathToChild(above!, key))
  }

  cycle(container: object): void {
    const { recorder } = this
    if (recorder.settings.onCycle === 'error' && recorder.mode !== 'mutate') {
      ;(recorder.cycles ??= new CycleGuard()).noteBackReference(container)
    }
  }

  stop({ rule }: NodeEditor): void {
    this.stopped ??= new Set()
    this.done = this.stopped.add(rule).size === this.pass.handlers.length
  }

  /** Ends the pass: checks `mustMatch` and cycles, and moves the root's new value into `root`. */
  finish(top: EditFrame, root: Change): void {
    const { recorder, pass } = this
    for (const rule of this.unmatched ?? []) {
      const { pattern, name } = pass.handlers[rule]!
      throw withRule(noMatch(pattern.source), name)
    }
    root.value = (top.notes?.changes[0] ?? root).value
    recorder.cycles?.check(() => plainOf(root.value), recorder.settings)
    recorder.cycles = undefined
  }
}
