// Runs the action that ends a pattern: gives its operands their values at a match, and calls it.

import { describe } from '../../data/describe'
import { traversalError } from '../../errors'
import { draftsIn } from '../../immer/search'
import { isAccepted } from '../../language/actions/slot'
import type { Problem } from '../../language/functions/definition'
import { checkParameters, unfit, valueOf } from '../../language/operands/check'
import { Evaluator, isComputed } from '../../language/operands/evaluate'
import type { Params } from '../../language/operands/reach'
import type { Action, Read } from '../../language/pattern/syntax'
import { Varies, variesOf } from '../../language/pattern/varies'
import type { Editor, Handler } from './editor'
import type { NodeEditor } from './node-editor'

/**
 * Stands for an operand that is computed and missing. The action then does nothing at that match.
 */
const MISSING = Symbol()

/** Checks the action's parameters, and gives the function that runs it at a match. */
export function bindAction(action: Action, params: Params | undefined): Handler['act'] {
  const { definition, operands } = action
  operands.forEach((operand, index) => {
    const slot = definition.takes[index]!
    if (action.computes) checkParameters(operand, params, false)
    if (action.computes && variesOf(operand) > Varies.byCall) return
    const value = valueOf(operand, params)
    const isMissing = value === undefined && isComputed(operand)
    if (!isMissing && !isAccepted(slot, value)) throw unfit(operand, slot.what, action.name)
  })
  if (operands.every(({ kind }) => kind === 'value' || kind === 'param')) {
    // These need no evaluator. A parameter is read at each match, since it may be a getter.
    const [first, second] = operands
    return (node, editor) =>
      definition.run(
        node,
        (first && editor.accept(node, valueOf(first, params))) as never,
        (second && editor.accept(node, valueOf(second, params))) as never,
      )
  }
  let evaluator: ActionEvaluator | undefined
  return (node, editor) => {
    if (evaluator?.editor !== editor) evaluator = new ActionEvaluator(action, editor)
    evaluator.node = node
    const first = evaluator.operandAt(0)
    const second = evaluator.operandAt(1)
    if (first !== MISSING && second !== MISSING)
      definition.run(node, first as never, second as never)
  }
}

class ActionEvaluator extends Evaluator {
  /** The match that the action is running at. */
  node!: NodeEditor
  private plainParameters: Map<string, unknown> | undefined = undefined

  constructor(
    private readonly action: Action,
    readonly editor: Editor,
  ) {
    const { params, onKeyConflict } = editor.recorder.settings
    super(params, editor.around, onKeyConflict === 'overwrite')
    if (action.callsUser) editor.recorder.hasRunCallbacks = true
  }

  operandAt(index: number): unknown {
    const { name, definition, operands, hasParameters } = this.action
    const operand = operands[index]
    if (operand === undefined) return undefined
    const value = this.valueOf(operand)
    if (isComputed(operand)) {
      const slot = definition.takes[index]!
      if (value === undefined) return MISSING
      if (!isAccepted(slot, value))
        this.node.fail(`${name} needs ${slot.what}, but got ${describe([value])}`)
    }
    return hasParameters ? this.editor.accept(this.node, value) : value
  }

  /** Functions see plain data, so they could not compare it with a draft that the user passed. */
  protected override parameter(name: string): unknown {
    const { recorder } = this.editor
    const value = super.parameter(name)
    if (!this.action.computes || recorder.mode !== 'draft' || typeof value !== 'object')
      return value
    if (!this.plainParameters?.has(name)) {
      const drafts = draftsIn(value, recorder.settings)
      for (const draft of drafts) {
        const plain = recorder.snapshots.deep(draft)
        ;(recorder.passedDrafts ??= new Map()).set(plain, draft)
        // A function may take parts out of it, and those are old data.
        recorder.noteSeen(plain)
      }
      ;(this.plainParameters ??= new Map()).set(
        name,
        drafts.length > 0 ? recorder.snapshots.deep(value) : value,
      )
    }
    return this.plainParameters!.get(name)
  }

  protected startOf({ from, levels }: Read): unknown {
    const { node } = this
    if (levels === 0)
      return from === 'key' ? node.key : from === 'value' ? node.shown : node.lazyValue
    // The frame above the root holds no container.
    let frame = node.parent
    for (let level = 1; level < levels && frame.above; level++) frame = frame.above
    return frame.above && (from === 'key' ? frame.key : (frame.lazy ?? frame.container))
  }

  protected path(): unknown[] {
    return this.node.path
  }

  /** What is read usually stays where it is too, so in its new place it must be a copy. */
  protected override noteRead(container: object, from: Read['from']): void {
    const isInMatch = from === 'value' || from === 'field'
    // What the action replaces has no other place, and can keep its drafts. But the root is never
    // replaced.
    const isReplaced =
      isInMatch && this.action.definition.replaces && (from === 'field' || this.node.depth > 0)
    this.node.recorder.noteSeen(container, !isReplaced)
    if (!isInMatch || this.node.isAsInput) this.node.noteSupplied([], [container])
  }

  protected raise(message: string, problem: Problem): never {
    const code = problem === 'limit' || problem === 'key-conflict' ? problem : 'edit'
    throw traversalError(code, message, { path: this.node.path })
  }
}
