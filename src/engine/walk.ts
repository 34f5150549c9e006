// The walk goes through the data depth first. It asks the matcher for the state of each node, and
// tells a visitor about each match. It enters a container only if something inside can match.
//
// `visit` handles one node, and `visitChildren` (children.ts) loops over a container's children.
// The two call each other. The walk's position is kept in frames (frame.ts) as well as on the call
// stack, so the walk can "pause": each of those calls returns `false`, the call stack unwinds, and
// `run` resumes from the deepest frame. Pausing lets a walk go to any depth, end early, or wait for
// an async callback.
//
// A "visit" is also the unit of work that `maxVisits` limits: about one child looked at.

import { Ancestors } from '../data/ancestors'
import { isValueObject } from '../data/instances'
import { isObjectLike, isPositional, type ContainerKind, type Kind } from '../data/kind'
import { Lazy, opensLazily, plainOf } from '../data/lazy'
import { kindWithin, tooDeep, tooMany, wholeKindWithin, type Limits } from '../data/limits'
import { ABSENT, sizeOf } from '../data/read'
import { pathOf } from '../data/trail'
import { matcherOfField } from '../language/compiler/cache'
import { Decision, type State } from '../language/compiler/matcher'
import type { Steps } from '../language/compiler/program'
import type { Surroundings } from '../language/operands/reach'
import { visitChildren, type Walker } from './children'
import { Forecast } from './forecast'
import { Frame, pathToChild, trailOf } from './frame'
import type { Query } from './query'
import type { Visitor } from './visitor'

/**
 * The walk recurses, because that is quickest. After this many levels it pauses and lets the call
 * stack unwind, so that no depth of data overflows the stack.
 */
const MAX_RECURSION = 64

/** After this many visits, a walk checks whether it is bound to pass `maxVisits` (forecast.ts). */
const FORECAST_AFTER = 500_000
/** A forecast gives up after making this many visits of its own. */
const FORECAST_STEPS = 5_000

/** Walks the data. Returns the top frame, which holds the visitor's notes on the root. */
export function walk<Notes>(
  data: unknown,
  query: Query,
  limits: Limits,
  visitor: Visitor<Notes>,
): Frame<Notes> {
  return new Walk(data, query, limits, visitor).run()
}

/**
 * A walk that can be suspended and resumed. Each call of the returned function takes it further.
 *
 * To suspend the walk, the visitor sets `done` while `waits` returns true. The open containers then
 * stay open, and once both are false again, the next call resumes at the same point.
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

/** What a test needs to run on a node outside any walk, as the hints do. */
export function surroundingsOf(data: unknown, query: Query, limits: Limits): Surroundings {
  return new Walk(data, query, limits, { done: false })
}

class Walk<Notes> implements Walker {
  readonly operands: readonly unknown[]
  readonly scans: Query['scans']
  readonly shown: Query['shown']
  private readonly readsText: boolean
  private readonly top = new Frame<Notes>(undefined)
  /** The container whose children are being decided. */
  private frame = this.top
  /** If this walk follows the field path of a test: the walk that is running that test. */
  private outer: Walk<unknown> | undefined = undefined
  private readonly ancestors: Ancestors | undefined
  private isPrototypeClean: boolean | undefined = undefined
  private pauseDepth = MAX_RECURSION
  private visits = 0
  private remembered: Map<object, unknown> | undefined = undefined
  /** When `visits` passes this number, `checkVisits` runs. */
  private nextCheck: number

  constructor(
    readonly root: unknown,
    private readonly query: Query,
    private readonly limits: Limits,
    private readonly visitor: Visitor<Notes>,
    /** If given, this walk only counts visits, for another walk's forecast. */
    private readonly forecast?: Forecast,
  ) {
    this.operands = query.operands
    this.scans = query.scans
    this.shown = query.shown
    this.readsText = visitor.text !== undefined
    this.ancestors = query.matcher.program.skips ? new Ancestors() : undefined
    this.nextCheck = Math.min(limits.maxVisits, forecast ? FORECAST_STEPS : FORECAST_AFTER)
  }

  holderOf(value: unknown): unknown {
    return (typeof value === 'string' && this.query.fieldsOfText?.(value)) || value
  }

  get params(): Query['params'] {
    return this.query.params
  }

  get memory(): Map<object, unknown> {
    return (this.remembered ??= new Map())
  }

  withoutDrafts(operand: unknown): unknown {
    return this.query.withoutDrafts?.(operand) ?? operand
  }

  inheritsNoKeys(): boolean {
    return (this.isPrototypeClean ??= Object.keys(Object.prototype).length === 0)
  }

  positions(): number {
    const { container, kind } = this.frame
    return isPositional(kind) ? sizeOf(container, kind) : 0
  }

  pathTo(key: unknown): unknown[] {
    return this.outer ? pathOf(trailOf(this.outer.frame)) : pathToChild(this.frame, key)
  }

  spend(visits: number): void {
    if ((this.visits += visits) > this.nextCheck) this.checkVisits()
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
    const { matcher } = this.query
    this.visitor.begin?.(this)
    // Tests and `isLeaf` must see plain data.
    const data = matcher.program.readsRoot || this.limits.isLeaf ? plainOf(this.root) : this.root
    if (!matcher.program.isRooted && this.kindOf(data) === 'leaf') return
    top.state = this.decide(matcher.begin(), undefined, data)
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
    } else if (!forecast || !this.skipIfCostIsKnown(forecast, value as object, state)) {
      const frame = this.open(parent, key, value as object, kind, state, lazy)
      if (frame.depth >= this.pauseDepth || !visitChildren(this, frame)) return false
      this.close(frame)
    }
    return !visitor.done
  }

  /**
   * Visits a child that is missing or a leaf, where the rule may create keys. For `a.b.set(1)` on
   * `{}`, the walk enters a new empty object in place of the missing `a`. That object becomes part
   * of the result only if something is put in it.
   */
  visitMissingOrLeaf(parent: Frame<Notes>, key: unknown, value: unknown): boolean {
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
    // Pause, so that `run` resumes with the frame that was just opened.
    return false
  }

  shrunk(frame: Frame<Notes>): void {
    this.visitor.shrunk?.(frame)
  }

  /** Decides the state again for a container that is its own ancestor, so that `**` stops there. */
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
    this.ancestors?.push(lazy?.source ?? container)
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

  /**
   * Throws if the walk has passed `maxVisits`. Otherwise a long walk runs its one forecast here, so
   * that a walk that is bound to fail does so before its copies fill the memory. In the forecast's
   * own walk, getting here means that its steps are used up.
   */
  private checkVisits(): void {
    const { limits, visitor } = this
    if (this.visits > limits.maxVisits)
      throw tooMany(limits.maxVisits, pathOf(trailOf((this.outer ?? this).frame)))
    this.nextCheck = limits.maxVisits
    if (this.forecast) {
      visitor.done = true
    } else if (!visitor.endsEarly && limits.maxVisits < Infinity) {
      const dry: Visitor = {
        done: false,
        skipsMatches: visitor.skipsMatches,
        // Give up at a cycle: there, the cost of a container depends on the path that led to it.
        cycle: () => (dry.done = true),
      }
      new Walk(this.root, this.query, limits, dry, new Forecast()).run()
    }
  }

  /**
   * If the forecast knows the container's cost, counts that cost and returns true, so that the
   * container is not entered again. Otherwise it starts to measure the container.
   */
  private skipIfCostIsKnown(forecast: Forecast, container: object, state: State): boolean {
    const cost = forecast.costOf(container, state)
    if (cost === undefined) {
      forecast.begin(container, state, this.visits)
      return false
    }
    this.nextCheck = Math.min(this.limits.maxVisits, this.nextCheck + cost)
    this.spend(cost)
    return true
  }
}
