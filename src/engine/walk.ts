import { Decision, type State } from '../compiler/matcher'
import { Ancestors } from '../data/ancestors'
import { isObjectLike, isPositional, kindOf, type ContainerKind } from '../data/kind'
import { sizeOf } from '../data/read'
import { pathOf } from '../data/trail'
import { visitChildren, type Walker } from './children'
import { Forecast } from './forecast'
import { Frame, pathToChild, trailOf } from './frame'
import { tooDeep, tooMany, type Limits } from './limits'
import type { Query } from './query'
import type { Visitor } from './visitor'

/**
 * The walk recurses, which is quickest. This many levels down it pauses, lets the call stack unwind
 * and goes on from its frames, so no depth of data overflows the stack.
 */
const MAX_RECURSION = 64

/** After this many visits a walk makes its forecast, which gives up after that many of its own. */
const FORECAST_AFTER = 500_000
const FORECAST_STEPS = 5_000

/** Walks the data depth first, and returns the top frame, which holds the notes on the root. */
export function walk<Notes>(
  data: unknown,
  query: Query,
  limits: Limits,
  visitor: Visitor<Notes>,
): Frame<Notes> {
  return new Walk(data, query, limits, visitor).run()
}

class Walk<Notes> implements Walker {
  readonly operands: readonly unknown[]
  readonly see: Query['see']
  /** The container whose children are being decided. */
  private frame = new Frame<Notes>(undefined)
  private readonly ancestors: Ancestors | undefined
  private isPrototypeClean: boolean | undefined = undefined
  private pauseDepth = MAX_RECURSION
  private visits = 0
  private nextReview: number

  constructor(
    private readonly data: unknown,
    private readonly query: Query,
    private readonly limits: Limits,
    private readonly visitor: Visitor<Notes>,
    /** Makes this a dry walk, which only counts. */
    private readonly forecast?: Forecast,
  ) {
    this.operands = query.operands
    this.see = query.see
    this.ancestors = query.matcher.program.skips ? new Ancestors() : undefined
    this.nextReview = Math.min(limits.maxVisits, forecast ? FORECAST_STEPS : FORECAST_AFTER)
  }

  inheritsNoKeys(): boolean {
    return (this.isPrototypeClean ??= Object.keys(Object.prototype).length === 0)
  }

  positions(): number {
    const { container, kind } = this.frame
    return isPositional(kind) ? sizeOf(container, kind) : 0
  }

  pathTo(key: unknown): unknown[] {
    return pathToChild(this.frame, key)
  }

  spend(visits: number): void {
    if ((this.visits += visits) > this.nextReview) this.review()
  }

  run(): Frame<Notes> {
    const { data, visitor, frame: top } = this
    const { matcher } = this.query
    if (!matcher.program.isRooted && kindOf(data) === 'leaf') return top
    top.state = this.decide(matcher.begin(), undefined, data)
    this.visit(top, undefined, data, top.state)
    for (let { frame } = this; frame !== top; { frame } = this) {
      this.pauseDepth = frame.depth + MAX_RECURSION
      if (visitor.done || visitChildren(this, frame)) this.close(frame)
    }
    return top
  }

  decide(decision: Decision, key: unknown, value: unknown): State {
    return decision.state ?? this.query.matcher.decide(decision, key, value, this)
  }

  visit(parent: Frame<Notes>, key: unknown, value: unknown, decided: State): boolean {
    const { visitor, forecast } = this
    const isCircular = parent.state.skips && isObjectLike(value) && this.ancestors!.has(value)
    const state = isCircular && !decided.isDead ? this.decideCircular(parent, key, value) : decided
    if (state.isMatch && (visitor.enter?.(parent, key, value) === false || visitor.skipsMatches))
      return !visitor.done
    const kind = state.descends ? kindOf(value) : 'leaf'
    if (kind === 'leaf') {
      if (state.isMatch) visitor.leave?.(parent, key, value, state)
    } else if (!forecast || !this.skipForeseen(forecast, value as object, state)) {
      const frame = (parent.below ??= new Frame(parent))
      this.open(frame, key, value as object, kind, state)
      if (frame.depth >= this.pauseDepth || !visitChildren(this, frame)) return false
      this.close(frame)
    }
    return !visitor.done
  }

  private decideCircular(parent: Frame<Notes>, key: unknown, value: object): State {
    this.visitor.cycle?.(value)
    const { move } = parent.state.decisionFor(key)
    return this.decide(new Decision({ ...move, circular: true }), key, value)
  }

  private open(
    frame: Frame<Notes>,
    key: unknown,
    container: object,
    kind: ContainerKind,
    state: State,
  ): void {
    const { maxDepth } = this.limits
    if (frame.depth > maxDepth) throw tooDeep(maxDepth, this.pathTo(key))
    frame.container = container
    frame.kind = kind
    frame.key = key
    frame.state = state
    frame.next = 0
    frame.keys = undefined
    frame.trail = undefined
    frame.copy = undefined
    frame.notes = undefined
    this.ancestors?.push(container)
    this.frame = frame
  }

  private close(frame: Frame<Notes>): void {
    const { above, key, container, state } = frame
    this.frame = above!
    this.ancestors?.pop()
    this.forecast?.end(container, state, this.visits)
    if (frame.copy !== undefined || frame.notes !== undefined || state.isMatch)
      this.visitor.leave?.(above!, key, container, state, frame)
  }

  /** A long walk stops once to see whether it is doomed, before its copies fill the memory. */
  private review(): void {
    const { frame, limits, visitor } = this
    if (this.visits > limits.maxVisits) throw tooMany(limits.maxVisits, pathOf(trailOf(frame)))
    this.nextReview = limits.maxVisits
    if (this.forecast) {
      visitor.done = true
    } else if (!visitor.endsEarly && limits.maxVisits < Infinity) {
      const dry: Visitor = {
        done: false,
        skipsMatches: visitor.skipsMatches,
        // In a cycle, what a container costs depends on the way to it.
        cycle: () => (dry.done = true),
      }
      new Walk(this.data, this.query, limits, dry, new Forecast()).run()
    }
  }

  private skipForeseen(forecast: Forecast, container: object, state: State): boolean {
    const cost = forecast.costOf(container, state)
    if (cost === undefined) {
      forecast.begin(this.visits)
      return false
    }
    this.nextReview = Math.min(this.limits.maxVisits, this.nextReview + cost)
    this.spend(cost)
    return true
  }
}
