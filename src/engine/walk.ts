import { Decision, type Matcher, type State } from '../compiler/matcher'
import type { Scope } from '../compiler/predicates'
import { bindOperand, type Params } from '../conditions/operands'
import { Ancestors } from '../data/ancestors'
import { isObjectLike, isPositional, kindOf, type ContainerKind, type Fields } from '../data/kind'
import { entriesOf, hasChild, keysOf, MISSING, readChild, sizeOf } from '../data/read'
import { Forecast } from './forecast'
import { Frame, pathToChild } from './frame'
import { tooDeep, tooMany, type Limits } from './limits'
import { lookUp } from './lookups'

/** A matcher with the operands of one call. */
export interface Query {
  readonly matcher: Matcher
  readonly operands: readonly unknown[]
}

/** What is done with the matches: reading and editing differ in nothing else. */
export interface Visitor<Notes = unknown> {
  /** Set it to end the walk. Open containers are still left. */
  done: boolean
  /** Read no value before its turn, which costs a little, because the walk may end early. */
  readonly lazy?: boolean
  /** Never go below a match. */
  readonly skipsMatches?: boolean
  /** The root passed every step, though it is never a match. */
  root?(): void
  /** A match, before its children. Returns `false` not to go below it. */
  enter?(parent: Frame<Notes>, key: unknown, value: unknown): boolean | void
  /** A match, or a container with notes, after its children. */
  leave?(parent: Frame<Notes>, key: unknown, value: unknown, state: State, own?: Frame<Notes>): void
  /** A `**` met this container below itself. */
  cycle?(container: object): void
}

/** Fails on a missing or unfit parameter, before any data is read. */
export function bind(matcher: Matcher, params: Params | undefined): Query {
  return { matcher, operands: matcher.program.tests.map((test) => bindOperand(test, params)) }
}

/** Walks the data depth first, and returns the root's frame if it was entered. */
export function walk<Notes>(
  data: unknown,
  query: Query,
  limits: Limits,
  visitor: Visitor<Notes>,
): Frame<Notes> | undefined {
  return new Walk(data, query, limits, visitor).run()
}

const FORECAST_AFTER = 500_000
const FORECAST_STEPS = 5_000

/** Whether `for…in` would list inherited keys. */
function isPolluted(): boolean {
  return Object.keys(Object.prototype).length > 0
}

class Walk<Notes> implements Scope {
  readonly operands: readonly unknown[]
  private readonly matcher: Matcher
  /** The container whose children are being decided; none while the root itself is. */
  private frame: Frame<Notes> | undefined = undefined
  private readonly ancestors = new Ancestors()
  /** The children that open containers have yet to visit, as key, value, decision, key, … */
  private readonly queue: unknown[] = []
  private queued = 0
  private visits = 0
  private nextReview: number
  private scansFields: boolean | undefined = undefined

  constructor(
    private readonly data: unknown,
    query: Query,
    private readonly limits: Limits,
    private readonly visitor: Visitor<Notes>,
    private readonly forecast?: Forecast,
  ) {
    this.nextReview = Math.min(limits.maxVisits, forecast ? FORECAST_STEPS : FORECAST_AFTER)
    this.matcher = query.matcher
    this.operands = query.operands
  }

  positions(): number {
    const { container, kind } = this.frame!
    return isPositional(kind) ? sizeOf(container, kind) : 0
  }

  pathTo(key: unknown): unknown[] {
    return this.frame ? pathToChild(this.frame, key) : []
  }

  spend(visits: number): void {
    this.visits += visits
  }

  run(): Frame<Notes> | undefined {
    const { data } = this
    const kind = kindOf(data)
    if (kind === 'leaf') return undefined
    const state = this.matcher.decide(this.matcher.begin(), undefined, data, this)
    if (state.matches.length > 0) this.visitor.root?.()
    if (!state.descends || !this.open(undefined, data as object, kind, state)) return undefined
    const { matcher, queue, visitor } = this
    for (;;) {
      const frame = this.frame!
      if (frame.next >= frame.end || visitor.done) {
        if (!frame.above) return frame
        this.close(frame, frame.above)
      } else if (frame.scansArray) {
        this.scanArray(frame)
      } else {
        const at = frame.next
        const key = queue[at]
        const queued = queue[at + 1]
        const value = queued === MISSING ? readChild(frame.container, frame.kind, key) : queued
        const decision = queue[at + 2] as Decision
        const state = matcher.decide(decision, key, value, this)
        frame.next += 3
        if (!state.isDead) this.visit(frame, key, value, decision, state)
      }
    }
  }

  /** Visits items until one of them is entered. */
  private scanArray(frame: Frame<Notes>): void {
    const { matcher, visitor } = this
    const { state, end } = frame
    const items = frame.container as unknown[]
    for (let index = frame.next; index < end; index++) {
      const item = items[index]
      if (item === undefined && !(index in items)) return this.queueSparse(frame, index)
      this.count(frame, index)
      const decision = state.decisionFor(index)
      const next = matcher.decide(decision, index, item, this)
      if (next.isDead) continue
      frame.next = index + 1
      this.visit(frame, index, item, decision, next)
      if (this.frame !== frame || visitor.done) return
    }
    frame.next = end
  }

  /** A sparse array may be billions long, so from its first hole it is walked by its keys. */
  private queueSparse(frame: Frame<Notes>, hole: number): void {
    const rest = keysOf(frame.container, 'array').filter((index) => (index as number) > hole)
    for (const index of rest) this.offer(frame, index, MISSING)
    frame.scansArray = false
    frame.next = frame.queueStart
    frame.end = this.queued
  }

  private visit(
    parent: Frame<Notes>,
    key: unknown,
    value: unknown,
    decision: Decision,
    state: State,
  ): void {
    const { visitor } = this
    if (parent.state.skips && isObjectLike(value) && this.ancestors.has(value)) {
      state = this.decideCircular(decision, key, value)
    }
    const isMatch = state.matches.length > 0
    if (isMatch && (visitor.enter?.(parent, key, value) === false || visitor.skipsMatches)) return
    const kind = state.descends ? kindOf(value) : 'leaf'
    if (kind !== 'leaf') {
      if (this.forecast && this.skipForeseen(this.forecast, value as object, state)) return
      if (this.open(key, value as object, kind, state)) return
      this.forecast?.end(value as object, state, this.visits)
    }
    if (isMatch) visitor.leave?.(parent, key, value, state)
  }

  private decideCircular(decision: Decision, key: unknown, value: object): State {
    this.visitor.cycle?.(value)
    return this.matcher.decide(new Decision({ ...decision.move, circular: true }), key, value, this)
  }

  /** Makes the container the current frame, unless it has no child worth a visit. */
  private open(key: unknown, container: object, kind: ContainerKind, state: State): boolean {
    const above = this.frame
    const frame = above ? (above.below ??= new Frame(above)) : new Frame<Notes>(undefined)
    if (frame.depth > this.limits.maxDepth) {
      throw tooDeep(this.limits.maxDepth, this.pathTo(key))
    }
    frame.container = container
    frame.kind = kind
    frame.key = key
    frame.state = state
    frame.trail = undefined
    frame.notes = undefined
    frame.queueStart = this.queued
    frame.scansArray = kind === 'array' && state.lookups === undefined
    if (frame.scansArray) {
      frame.next = 0
      frame.end = (container as unknown[]).length
    } else {
      this.queueChildren(frame)
      frame.next = frame.queueStart
      frame.end = this.queued
    }
    if (frame.next === frame.end) return false
    this.frame = frame
    this.ancestors.push(container)
    return true
  }

  private close(frame: Frame<Notes>, above: Frame<Notes>): void {
    this.frame = above
    this.queued = frame.queueStart
    this.ancestors.pop()
    this.forecast?.end(frame.container, frame.state, this.visits)
    if (frame.notes !== undefined || frame.state.matches.length > 0) {
      this.visitor.leave?.(above, frame.key, frame.container, frame.state, frame)
    }
  }

  private queueChildren(frame: Frame<Notes>): void {
    const { container, kind, state } = frame
    if (kind === 'set') {
      for (const [position, item] of entriesOf(container, kind)) this.offer(frame, position, item)
    } else if (state.onlyLookup !== undefined && kind === 'object') {
      if (hasChild(container, kind, state.onlyLookup)) this.offer(frame, state.onlyLookup, MISSING)
    } else if (state.lookups) {
      for (const key of lookUp(container, kind, state, this.operands))
        this.offer(frame, key, MISSING)
    } else if (kind === 'object' && (this.scansFields ??= !this.visitor.lazy && !isPolluted())) {
      this.queueFields(frame)
    } else {
      for (const key of keysOf(container, kind)) this.offer(frame, key, MISSING)
    }
  }

  /** The hot loop of a search. `for…in` allocates no list of keys. */
  private queueFields(frame: Frame<Notes>): void {
    const { state } = frame
    const fields = frame.container as Fields
    for (const key in fields) {
      this.count(frame, key)
      const decision = state.decisionFor(key)
      const known = decision.state
      if (known?.isDead) continue
      const value = fields[key]
      if (isObjectLike(value) || known === undefined || known.matches.length > 0) {
        this.enqueue(key, value, decision)
      }
    }
  }

  /** Queues a child unless its key rules it out. A `MISSING` value is read when its turn comes. */
  private offer(frame: Frame<Notes>, key: unknown, value: unknown): void {
    this.count(frame, key)
    const decision = frame.state.decisionFor(key)
    if (!decision.state?.isDead) this.enqueue(key, value, decision)
  }

  private enqueue(key: unknown, value: unknown, decision: Decision): void {
    const { queue } = this
    queue[this.queued++] = key
    queue[this.queued++] = value
    queue[this.queued++] = decision
  }

  private count(frame: Frame<Notes>, key: unknown): void {
    if (++this.visits > this.nextReview) this.review(frame, key)
  }

  /** A long walk stops once to see whether it is doomed, before its copies fill the memory. */
  private review(frame: Frame<Notes>, key: unknown): void {
    const { data, limits, visitor } = this
    if (this.visits > limits.maxVisits) throw tooMany(limits.maxVisits, pathToChild(frame, key))
    this.nextReview = limits.maxVisits
    if (this.forecast) {
      visitor.done = true
    } else if (!visitor.lazy && limits.maxVisits < Infinity) {
      // In a cycle, what a container costs depends on the way to it.
      const dry: Visitor = {
        done: false,
        skipsMatches: visitor.skipsMatches,
        cycle: () => (dry.done = true),
      }
      new Walk(
        data,
        { matcher: this.matcher, operands: this.operands },
        limits,
        dry,
        new Forecast(),
      ).run()
    }
  }

  private skipForeseen(forecast: Forecast, container: object, state: State): boolean {
    const cost = forecast.costOf(container, state)
    if (cost === undefined) forecast.begin(this.visits)
    this.visits += cost ?? 0
    this.nextReview = Math.min(this.limits.maxVisits, this.nextReview + (cost ?? 0))
    return cost !== undefined
  }
}
