import { Frame, frameFor } from '../../engine/frame'
import type { Visitor } from '../../engine/visitor'
import { walkInTurns } from '../../engine/walk'
import type { State } from '../../language/compiler/matcher'
import type { EditFrame } from '../record/container-edit'
import type { Editor } from '../record/editor'
import { NodeEditor } from '../record/node-editor'
import { runTasks, type Pace, type Task } from './schedule'

/** A match, or a container on the way to one. */
class Visit implements Task {
  /**
   * A visit waits for the walk to leave its node, which is this 1, and for each of its children.
   */
  waitsFor = 1
  frees: Visit | undefined = undefined
  node!: NodeEditor
  rules!: readonly number[]
  /** How many of its rules have had their turn. */
  turns = 0
  isFinished = false
  /**
   * The first child that has not been committed. The others follow by `next`, in the walk's order.
   */
  first: Visit | undefined = undefined
  /** The end of that list, where the walk adds a child. */
  last: Visit | undefined = undefined
  /** The next sibling in the parent's list. */
  next: Visit | undefined = undefined

  /**
   * A container's visit keeps a copy of its frame, since the walk reuses a frame once it has left
   * it.
   */
  constructor(readonly frame?: EditFrame) {}
}

/**
 * Runs an editor's pass with callbacks that are awaited, and gives the top frame.
 *
 * The walk pauses at each match whose callback can start, and goes on when there is room for
 * another. Callbacks may finish in any order, but their changes enter the record in the order of
 * the walk. So the result does not depend on their timing.
 */
export async function walkAsync(data: unknown, editor: Editor, pace: Pace): Promise<EditFrame> {
  const { recorder, pass } = editor
  const top: EditFrame = new Frame(undefined)
  let ready: Visit | undefined

  const planner: Visitor<Visit> = {
    done: false,
    begin: (around) => editor.begin(around),
    leave: (parent, key, value, state, own) => plan(parent, key, value, state, own?.notes),
    blocked: (parent, key) => editor.blocked(parent, key),
    cycle: (container) => editor.cycle(container),
  }

  /** The visit of an open container. Its ancestors get theirs first, since a rule may read them. */
  function visitOf(open: Frame<Visit>): Visit {
    const lacking: Frame<Visit>[] = []
    for (let at: typeof open | undefined = open; at && !at.notes; at = at.above) lacking.push(at)
    for (const frame of lacking.reverse()) {
      const { above, key, container, kind, lazy, value } = frame
      const copy = above && frameFor(above.notes!.frame!, key, container, kind, lazy)
      frame.notes = new Visit(copy ? Object.assign(copy, { value }) : top)
    }
    return open.notes!
  }

  /**
   * Adds a node that the walk has left to its parent's list. If it waits for no child, the walk
   * pauses.
   */
  function plan(
    above: Frame<Visit>,
    key: unknown,
    value: unknown,
    state: State,
    visit = new Visit(),
  ): void {
    const parent = visitOf(above)
    visit.node = new NodeEditor(recorder, parent.frame!, key, value, value)
    visit.rules = state.matches
    visit.frees = parent
    parent.waitsFor++
    if (parent.first) parent.last!.next = visit
    else parent.first = visit
    parent.last = visit
    if (--visit.waitsFor > 0) return
    ready = visit
    planner.done = true
  }

  /** Runs the node's next rule, and gives `undefined` once it has none left. */
  function advance(visit: Visit): { result: unknown } | undefined {
    const { node, rules, frame } = visit
    if (visit.turns === 0 && frame) node.setResult(recorder.close(frame))
    if (visit.turns < rules.length) return { result: editor.handle(node, rules[visit.turns++]!) }
    node.match = undefined
    visit.isFinished = true
    for (const parent = visit.frees!; parent.first?.isFinished; parent.first = parent.first.next) {
      parent.first.node.commit()
    }
  }

  const goOn = walkInTurns(data, pass.query, recorder.settings, planner, () => ready !== undefined)
  const next = (): Visit | undefined => {
    ready = undefined
    planner.done = editor.done
    goOn()
    return ready
  }
  await runTasks(next, advance, pace)
  return top
}
