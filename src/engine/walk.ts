import { Decision, type State } from '../compiler/matcher'
import type { Scope } from '../compiler/predicates'
import { Ancestors } from '../data/ancestors'
import { isObjectLike, isPositional, kindOf, type ContainerKind } from '../data/kind'
import { keysOf, MISSING, readChild, sizeOf } from '../data/read'
import { pathOf } from '../data/trail'
import { Forecast } from './forecast'
import { Frame, pathToChild, trailOf } from './frame'
import { tooDeep, tooMany, type Limits } from './limits'
import type { Query } from './query'
import { Queue } from './queue'
import type { Visitor } from './visitor'

/** After this many visits a walk makes its forecast, which gives up after that many of its own. */
const FORECAST_AFTER = 500_000
const FORECAST_STEPS = 5_000

/** Walks the data depth first, and returns the root's frame if it was entered. */
export function walk<Notes>(
  data: unknown,
  query: Query,
  limits: Limits,
  visitor: Visitor<Notes>,
): Frame<Notes> | undefined {
  return new Walk(data, query, limits, visitor).run()
}

class Walk<Notes> implements Scope {
  readonly operands: readonly unknown[]
  /** The container whose children are being decided; none while the root itself is. */
  private frame: Frame<Notes> | undefined = undefined
  private readonly ancestors = new Ancestors()
  private readonly queue: Queue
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
    this.queue = new Queue(query.operands, visitor.lazy === true)
    this.nextReview = Math.min(limits.maxVisits, forecast ? FORECAST_STEPS : FORECAST_AFTER)
  }

  positions(): number {
    const { container, kind } = this.frame!
    return isPositional(kind) ? sizeOf(container, kind) : 0
  }

  pathTo(key: unknown): unknown[] {
    return this.frame ? pathToChild(this.frame, key) : []
  }

  spend(visits: number, frame = this.frame): void {
    if ((this.visits += visits) > this.nextReview) this.review(frame)
  }

  run(): Frame<Notes> | undefined {
    const { data, visitor } = this
    const { matcher } = this.query
    const kind = kindOf(data)
    if (kind === 'leaf') return undefined
    const state = matcher.decide(matcher.begin(), undefined, data, this)
    if (state.isMatch) visitor.root?.()
    if (!state.descends || !this.open(undefined, data as object, kind, state)) return undefined
    for (;;) {
      const frame = this.frame!
      if (frame.next < frame.end && !visitor.done) {
        if (frame.scansArray) this.scanArray(frame)
        else this.visitQueued(frame)
      } else if (frame.above) {
        this.close(frame)
      } else {
        return frame
      }
    }
  }

  private visitQueued(frame: Frame<Notes>): void {
    const { cells } = this.queue
    const at = frame.next
    const key = cells[at]
    const queued = cells[at + 1]
    const decision = cells[at + 2] as Decision
    frame.next = at + 3
    const value = queued === MISSING ? readChild(frame.container, frame.kind, key) : queued
    const state = this.query.matcher.decide(decision, key, value, this)
    if (!state.isDead) this.visit(frame, key, value, decision, state)
  }

  /** Visits items until one of them is entered. */
  private scanArray(frame: Frame<Notes>): void {
    const { matcher } = this.query
    const { state, end } = frame
    const items = frame.container as unknown[]
    for (let index = frame.next; index < end; index++) {
      const item = items[index]
      if (item === undefined && !(index in items)) return this.queueSparse(frame, index)
      this.spend(1, frame)
      const decision = state.decisionFor(index)
      const next = matcher.decide(decision, index, item, this)
      if (next.isDead) continue
      frame.next = index + 1
      this.visit(frame, index, item, decision, next)
      if (this.frame !== frame || this.visitor.done) return
    }
    frame.next = end
  }

  /** A sparse array may be billions long, so from its first hole it is walked by its keys. */
  private queueSparse(frame: Frame<Notes>, hole: number): void {
    const rest = keysOf(frame.container, 'array').filter((index) => (index as number) > hole)
    this.spend(this.queue.addKeys(rest, frame.state))
    frame.scansArray = false
    frame.next = frame.queueStart
    frame.end = this.queue.end
  }

  private visit(
    parent: Frame<Notes>,
    key: unknown,
    value: unknown,
    decision: Decision,
    decided: State,
  ): void {
    const { visitor, forecast } = this
    const isCircular = parent.state.skips && isObjectLike(value) && this.ancestors.has(value)
    const state = isCircular ? this.decideCircular(decision, key, value) : decided
    if (state.isMatch && (visitor.enter?.(parent, key, value) === false || visitor.skipsMatches))
      return
    const kind = state.descends ? kindOf(value) : 'leaf'
    if (kind !== 'leaf') {
      if (forecast && this.skipForeseen(forecast, value as object, state)) return
      if (this.open(key, value as object, kind, state)) return
      forecast?.end(value as object, state, this.visits)
    }
    if (state.isMatch) visitor.leave?.(parent, key, value, state)
  }

  private decideCircular({ move }: Decision, key: unknown, value: object): State {
    this.visitor.cycle?.(value)
    return this.query.matcher.decide(new Decision({ ...move, circular: true }), key, value, this)
  }

  /** Makes the container the current frame, unless it has no child worth a visit. */
  private open(key: unknown, container: object, kind: ContainerKind, state: State): boolean {
    const { frame: above, queue, limits } = this
    const frame = above ? (above.below ??= new Frame(above)) : new Frame<Notes>(undefined)
    if (frame.depth > limits.maxDepth) throw tooDeep(limits.maxDepth, this.pathTo(key))
    frame.container = container
    frame.kind = kind
    frame.key = key
    frame.state = state
    frame.trail = undefined
    frame.notes = undefined
    frame.queueStart = queue.end
    frame.scansArray = kind === 'array' && state.lookups === undefined
    if (frame.scansArray) {
      frame.next = 0
      frame.end = (container as unknown[]).length
    } else {
      frame.next = queue.end
      this.spend(queue.addChildren(container, kind, state), frame)
      frame.end = queue.end
    }
    if (frame.next === frame.end) return false
    this.frame = frame
    this.ancestors.push(container)
    return true
  }

  private close(frame: Frame<Notes>): void {
    const { above, key, container, state } = frame
    this.frame = above
    this.queue.end = frame.queueStart
    this.ancestors.pop()
    this.forecast?.end(container, state, this.visits)
    if (frame.notes !== undefined || state.isMatch)
      this.visitor.leave?.(above!, key, container, state, frame)
  }

  /** A long walk stops once to see whether it is doomed, before its copies fill the memory. */
  private review(frame: Frame<Notes> | undefined): void {
    const { limits, visitor } = this
    if (this.visits > limits.maxVisits)
      throw tooMany(limits.maxVisits, pathOf(frame && trailOf(frame)))
    this.nextReview = limits.maxVisits
    if (this.forecast) {
      visitor.done = true
    } else if (!visitor.lazy && limits.maxVisits < Infinity) {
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
