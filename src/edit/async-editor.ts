import type { State } from '../compiler/matcher'
import { Frame, frameFor } from '../engine/frame'
import type { Visitor } from '../engine/visitor'
import { Editor } from './editor'
import { NodeMatch } from './match'
import { Node } from './node'
import { Change, type EditFrame } from './record'
import { runTasks, type Pace, type Task } from './schedule'

/** A node that the walk has left, and that waits for its turn. */
interface Visit extends Task {
  readonly parent: EditFrame
  readonly change: Change
  readonly rules: readonly number[]
  readonly inside: Site | undefined
  node: Node | undefined
  /** How many of its rules have had their turn. */
  next: number
}

/** A container as it outlasts the walk's frame, and its children that are or hold matches. */
interface Site {
  readonly frame: EditFrame
  readonly visits: Visit[]
}

/**
 * The walk first notes the matches, and their callbacks run afterwards. A container takes its
 * children's changes in the order of the walk, so the record does not depend on their timing.
 */
export class AsyncEditor extends Editor {
  private readonly visits: Visit[] = []

  /** For the walk. */
  readonly planner: Visitor<Site> = {
    done: false,
    leave: (parent, key, value, state, own) => this.plan(parent, key, value, state, own?.notes),
    blocked: (parent, key) => this.blocked(parent, key),
    cycle: (container) => this.cycle(container),
  }

  /** Runs what the walk has planned, and carries what becomes of the root over to `root`. */
  async run(top: Frame<Site>, root: Change, pace: Pace): Promise<void> {
    await runTasks(this.visits, (visit) => this.advance(visit), pace)
    const site = top.notes ?? siteFor(top)
    this.gather(site)
    this.finish(site.frame, root)
  }

  private plan(
    above: Frame<Site>,
    key: unknown,
    value: unknown,
    state: State,
    inside?: Site,
  ): void {
    const site = (above.notes ??= siteFor(above))
    const visit: Visit = {
      parent: site.frame,
      change: new Change(key, value, value),
      rules: state.matches,
      inside,
      node: undefined,
      next: 0,
      waitsFor: inside?.visits.length ?? 0,
      frees: undefined,
    }
    for (const child of inside?.visits ?? []) child.frees = visit
    site.visits.push(visit)
    this.visits.push(visit)
  }

  /** Calls the node's next callback, and gives `undefined` once it has none left. */
  private advance(visit: Visit): { result: unknown } | undefined {
    const { change, inside, rules } = visit
    if (!visit.node && inside) {
      this.gather(inside)
      this.ledger.settle(change, inside.frame)
    }
    const node = (visit.node ??= new Node(this.ledger, visit.parent, change))
    node.match = undefined
    while (visit.next < rules.length) {
      const callback = this.begin(node, rules[visit.next++]!)
      if (callback) return { result: callback((node.match = new NodeMatch(node, this))) }
    }
  }

  private gather({ frame, visits }: Site): void {
    for (const { change } of visits) this.ledger.commit(frame, change)
  }
}

function siteFor({ above, key, container, kind }: Frame): Site {
  const frame = above ? frameFor(above, key, container, kind) : new Frame(undefined)
  return { frame: frame as EditFrame, visits: [] }
}
