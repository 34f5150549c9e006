import type { State } from '../compiler/matcher'
import { frameFor, Frame } from '../engine/frame'
import type { Query } from '../engine/query'
import type { Visitor } from '../engine/visitor'
import { walkInTurns } from '../engine/walk'
import { Editor } from './editor'
import { NodeMatch } from './match'
import { Node } from './node'
import { Change, type EditFrame } from './record'
import { runTasks, type Pace, type Task } from './schedule'

/** A match, or a container on the way to one. */
class Visit implements Task {
  /** It waits for the walk to leave it, and for each of its children. */
  waitsFor = 1
  frees: Visit | undefined = undefined
  node!: Node
  rules!: readonly number[]
  /** How many of its rules have had their turn; -1 before its children's edits are in. */
  turn = -1
  isFinished = false
  /** The children that have not been committed, as a list in the order of the walk. */
  first: Visit | undefined = undefined
  last: Visit | undefined = undefined
  next: Visit | undefined = undefined

  /** A container has a frame of its own, since the walk reuses those that it has left. */
  constructor(readonly frame?: EditFrame) {}
}

/**
 * The walk goes ahead of the callbacks only as far as there is room to start one. A container takes
 * its children's changes in the order of the walk, so the record does not depend on their timing.
 */
export class AsyncEditor extends Editor {
  private readonly top: EditFrame = new Frame(undefined)
  private ready: Visit | undefined = undefined

  private readonly planner: Visitor<Visit> = {
    done: false,
    leave: (parent, key, value, state, own) => this.plan(parent, key, value, state, own?.notes),
    blocked: (parent, key) => this.blocked(parent, key),
    cycle: (container) => this.cycle(container),
  }

  /** Walks what `root` holds, and leaves the result there. */
  async run(root: Change, query: Query, pace: Pace): Promise<void> {
    const { ledger, planner } = this
    const goOn = walkInTurns(
      ledger.valueOf(root),
      query,
      ledger.settings,
      planner,
      () => this.ready !== undefined,
    )
    const next = (): Visit | undefined => {
      this.ready = undefined
      planner.done = this.done
      goOn()
      return this.ready
    }
    await runTasks(next, (visit) => this.advance(visit), pace)
    this.finish(this.top, root)
  }

  private plan(
    above: Frame<Visit>,
    key: unknown,
    value: unknown,
    state: State,
    visit = new Visit(),
  ): void {
    const parent = (above.notes ??= new Visit(
      above.above
        ? (frameFor<unknown>(above.above, above.key, above.container, above.kind) as EditFrame)
        : this.top,
    ))
    visit.node = new Node(this.ledger, parent.frame!, new Change(key, value, value))
    visit.rules = state.matches
    visit.frees = parent
    parent.waitsFor++
    if (parent.first) parent.last!.next = visit
    else parent.first = visit
    parent.last = visit
    if (--visit.waitsFor > 0) return
    this.ready = visit
    this.planner.done = true
  }

  /** Calls the node's next callback, and gives `undefined` once it has none left. */
  private advance(visit: Visit): { result: unknown } | undefined {
    const { node, rules, frame } = visit
    if (visit.turn < 0 && frame) this.ledger.settle(node.change, frame)
    node.match = undefined
    while (++visit.turn < rules.length) {
      const callback = this.begin(node, rules[visit.turn]!)
      if (callback) return { result: callback((node.match = new NodeMatch(node, this))) }
    }
    visit.isFinished = true
    for (const parent = visit.frees!; parent.first?.isFinished; parent.first = parent.first.next) {
      this.ledger.commit(parent.frame!, parent.first.node.change)
    }
  }
}
