import { matcherOfField } from '../language/compiler/cache'
import { Decision, type State } from '../language/compiler/matcher'
import type { Steps } from '../language/compiler/program'
import type { Surroundings } from '../language/conditions/reach'
import { Ancestors } from '../data/ancestors'
import { isValueObject } from '../data/instances'
import { isObjectLike, isPositional, type ContainerKind, type Kind } from '../data/kind'
import { Lazy, opensLazily, plainOf } from '../data/lazy'
import { ABSENT, sizeOf } from '../data/read'
import { pathOf } from '../data/trail'
import { visitChildren, type Walker } from './children'
import { Forecast } from './forecast'
import { Frame, pathToChild, trailOf } from './frame'
import { kindWithin, tooDeep, tooMany, wholeKindWithin, type Limits } from '../data/limits'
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

/**
 * A walk that can wait. The function takes it further, until it has ended or its visitor is `done`.
 * If `waits` then holds, open containers are not left, and the next call goes on from there.
 */
export function walkInTurns<Notes>(
  data: unknown,
  query: Query,
  limits: Limits,
  visitor: Visitor<Notes>,
  waits: () => boolean,
): () => void {
  const walk = new Walk(data, query, limits, visitor)
  return () => void walk.run(waits)
}

/** For putting a test to a node outside a walk. */
export function surroundingsOf(query: Query, limits: Limits): Surroundings {
  return new Walk(undefined, query, limits, { done: false })
}

class Walk<Notes> implements Walker {
  readonly operands: readonly unknown[]
  readonly scans: Query['scans']
  readonly shown: Query['shown']
  private readonly readsText: boolean
  private readonly top = new Frame<Notes>(undefined)
  /** The container whose children are being decided. */
  private frame = this.top
  /** For the search of a field path: the walk whose test it serves. */
  private outer: Walk<unknown> | undefined = undefined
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
    this.scans = query.scans
    this.shown = query.shown
    this.readsText = visitor.text !== undefined
    this.ancestors = query.matcher.program.skips ? new Ancestors() : undefined
    this.nextReview = Math.min(limits.maxVisits, forecast ? FORECAST_STEPS : FORECAST_AFTER)
  }

  inheritsNoKeys(): boolean {
    return (this.isPrototypeClean ??= Object.keys(Object.prototype).length === 0)
  }

  positions(): number {
    const { container, kind } =
      (this.frame.above ? undefined : this.query.start?.parent) ?? this.frame
    return isPositional(kind) ? sizeOf(container, kind) : 0
  }

  pathTo(key: unknown): unknown[] {
    return this.outer ? pathOf(trailOf(this.outer.frame)) : pathToChild(this.frame, key)
  }

  spend(visits: number): void {
    if ((this.visits += visits) > this.nextReview) this.review()
  }

  run(waits?: () => boolean): Frame<Notes> {
    const { visitor, top } = this
    if (top.next++ === 0) this.visitRoot()
    for (let { frame } = this; frame !== top && !waits?.(); { frame } = this) {
      this.pauseDepth = frame.depth + MAX_RECURSION
      if (visitor.done || visitChildren(this, frame)) this.close(frame)
    }
    return top
  }

  private visitRoot(): void {
    const { top } = this
    const { matcher, start } = this.query
    // Tests and `isLeaf` must see plain data.
    const data = matcher.program.readsRoot || this.limits.isLeaf ? plainOf(this.data) : this.data
    if (!matcher.program.isRooted && this.kindOf(data) === 'leaf') return
    top.state = this.decide(start?.decision ?? matcher.begin(), start?.key, data)
    if (data instanceof Lazy) top.lazy = data
    this.visit(top, undefined, data, top.state)
  }

  kindOf(value: unknown): Kind {
    return kindWithin(this.limits, value)
  }

  isWhole(value: unknown): boolean {
    return wholeKindWithin(this.limits, value) === 'leaf'
  }

  search(value: unknown, steps: Steps): unknown[] {
    const found: unknown[] = []
    const visitor: Visitor = { done: false, enter: (_parent, _key, each) => void found.push(each) }
    const query = { matcher: matcherOfField(steps), operands: [] }
    const inner = new Walk(value, query, this.limits, visitor)
    inner.outer = this
    inner.run()
    this.spend(inner.visits)
    return found
  }

  decide(decision: Decision, key: unknown, value: unknown): State {
    const state = decision.state ?? this.query.matcher.decide(decision, key, value, this)
    if (this.readsText && typeof value === 'string')
      this.visitor.text!(this.frame, key, value, decision, state)
    return state
  }

  visit(parent: Frame<Notes>, key: unknown, value: unknown, decided: State): boolean {
    const { visitor, forecast } = this
    const isCircular = parent.state.skips && isObjectLike(value) && this.ancestors!.has(value)
    const state =
      isCircular && !decided.isDead ? this.decideCircular(parent, key, value as object) : decided
    if (state.isMatch && (visitor.enter?.(parent, key, value) === false || visitor.skipsMatches))
      return !visitor.done
    let lazy: Lazy | undefined
    if (parent.lazy !== undefined && state.descends) {
      if (state.lookups && opensLazily(value)) lazy = value
      else value = plainOf(value)
    }
    const kind = lazy ? lazy.kind : state.descends ? this.kindOf(value) : 'leaf'
    if (kind === 'leaf') {
      if (state.isMatch) visitor.leave?.(parent, key, value, state)
    } else if (!forecast || !this.skipForeseen(forecast, value as object, state)) {
      const frame = this.open(parent, key, value as object, kind, state, lazy)
      if (frame.depth >= this.pauseDepth || !visitChildren(this, frame)) return false
      this.close(frame)
    }
    return !visitor.done
  }

  /** A gap is walked as an empty object, which becomes real only if something is put in it. */
  visitGap(parent: Frame<Notes>, key: unknown, value: unknown): boolean {
    const isMissing = value === ABSENT
    const from = isMissing ? parent.state.only('creating') : parent.state
    const state = this.decide(from.decisionFor(key), key, isMissing ? undefined : value)
    const inside = state.only('created')
    if (!inside.descends || this.forecast) return this.visit(parent, key, value, state)
    if (!isMissing && value !== undefined && value !== null) {
      this.visitor.blocked?.(parent, key)
      return this.visit(parent, key, value, state)
    }
    if (state.isMatch) this.visitor.enter?.(parent, key, value)
    this.open(parent, key, {}, 'object', inside).value = value
    // The walk goes on from its frames, and finds this one on top.
    return false
  }

  shrunk(frame: Frame<Notes>): void {
    this.visitor.shrunk?.(frame)
  }

  private decideCircular(parent: Frame<Notes>, key: unknown, value: object): State {
    this.visitor.cycle?.(value)
    const { move } = parent.state.decisionFor(key)
    return this.decide(new Decision({ ...move, circular: true }), key, value)
  }

  private open(
    parent: Frame<Notes>,
    key: unknown,
    container: object,
    kind: ContainerKind,
    state: State,
    lazy?: Lazy,
  ): Frame<Notes> {
    const frame = (parent.below ??= new Frame(parent))
    const { maxDepth } = this.limits
    if (frame.depth > maxDepth) throw tooDeep(maxDepth, this.pathTo(key))
    frame.container = lazy ? lazy.shallow() : container
    frame.value = container
    frame.lazy = lazy
    frame.kind = kind
    frame.key = key
    frame.state = kind === 'instance' && isValueObject(container) ? state.only('naming') : state
    frame.next = 0
    frame.keys = undefined
    frame.trail = undefined
    frame.copy = undefined
    frame.notes = undefined
    this.ancestors?.push(container)
    return (this.frame = frame)
  }

  private close(frame: Frame<Notes>): void {
    const { above, key, state } = frame
    this.frame = above!
    this.ancestors?.pop()
    this.forecast?.end(this.visits)
    if (frame.copy !== undefined || frame.notes !== undefined || state.isMatch)
      this.visitor.leave?.(above!, key, frame.value, state, frame)
  }

  /** A long walk stops once to see whether it is doomed, before its copies fill the memory. */
  private review(): void {
    const { limits, visitor } = this
    if (this.visits > limits.maxVisits)
      throw tooMany(limits.maxVisits, pathOf(trailOf((this.outer ?? this).frame)))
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
      forecast.begin(container, state, this.visits)
      return false
    }
    this.nextReview = Math.min(this.limits.maxVisits, this.nextReview + cost)
    this.spend(cost)
    return true
  }
}
