// The matcher tells the walk which nodes match. Moving the threads (see threads.ts) for every node
// would be slow, so the matcher remembers each move and reuses it for similar nodes.
//
// - A `State` is one set of threads. All nodes with the same threads share one state.
// - A `Decision` leads from a parent's state to a child's. The child's key picks the first
//   decision. Each decision then either asks a predicate about the child, or gives the state.
//
// Take `todos.({done: true})`. The first item of `todos` moves the threads, which asks
// `done: true`. The matcher stores that question, and the state that the answer led to. A later
// item with the same answer costs only the question.
//
// States and decisions are built as the data reaches them, and are kept between calls.

import { spellingsOf } from '../../data/read'
import type { Predicate, Scope } from './predicates'
import { testsOnArrival, type Instruction, type Lookup, type Program } from './program'
import { moveThreads, type Move, type Threads } from './threads'

/**
 * How much a matcher may remember, in the units of `State.weight`. Past this limit it stores
 * nothing new, and works out each unknown move again. The next call then starts afresh.
 */
const MEMORY = 20_000
/**
 * A move that is not remembered counts as this many visits for each thread, which is about its
 * cost. That way `maxVisits` bounds the time of any pattern.
 */
const VISITS_PER_THREAD = 10
/** The number of slots in a state's cache of keys. It must be a power of two. */
const KEYS_REMEMBERED = 1024
/** A longer key is not cached, which bounds the memory that the cache holds on to. */
const LONGEST_KEY = 64
/** Up to this many names, a list is quicker to search than a Set is to build. */
const FEW_NAMES = 16

/**
 * One point in the tree of questions that leads to a child's state. A decision starts out blank.
 * The first child to reach it makes it either a question (`predicate`, with `yes` and `no`) or an
 * answer (`state`).
 */
export class Decision {
  state: State | undefined = undefined
  predicate: Predicate | undefined = undefined
  yes: Decision | undefined = undefined
  no: Decision | undefined = undefined

  constructor(
    readonly move: Move,
    readonly above?: Decision,
  ) {}
}

/** A situation in which only some of a state's threads may go on. `VARIANTS` says which. */
type Variant = 'creating' | 'created' | 'naming'

const VARIANTS: Record<Variant, (step: Instruction, previous?: Instruction) => boolean> = {
  // For a key that is missing: only a step that creates the key can select it.
  creating: (step) => step.creates === true,
  // Inside an object that is being created: only threads that came by a creating step go on.
  created: (step, previous) => step.op === 'accept' || previous?.creates === true,
  // Inside a value object: only the steps that choose children by key go on.
  naming: (step) => step.op === 'accept' || (step.op === 'child' && step.namesKeys === true),
}

/** A set of threads, with all that the walk needs to know about them worked out once. */
export class State {
  /** The patterns that match a node in this state, in order. */
  readonly matches: number[] = []
  readonly isMatch: boolean
  /** Whether anything below such a node can match. */
  readonly descends: boolean
  /** Whether a thread is at a `skip`. Only then must the walk watch for cycles. */
  readonly skips: boolean
  /** How to find every child that can lead to a match. Unset if the children must be scanned. */
  readonly lookups: readonly Lookup[] | undefined
  /** The keys that `lookups` asks of an object, if they are a few fixed names. */
  readonly names: readonly string[] | undefined
  /** Whether all lookups come from one step. Keys are then visited in the order it lists them. */
  readonly isLoneStep: boolean
  /** Whether deciding a child's state may need its value, and not only its key. */
  readonly readsValues: boolean
  /** Whether no thread is left, so that nothing at or below the node can match. */
  readonly isDead: boolean
  /** The one key to look up in an object, in the common case that there is just one. */
  readonly onlyLookup: string | undefined
  /** The lookups for the keys that must be created if they are missing. */
  readonly creations: readonly Lookup[] | undefined
  private variants: Partial<Record<Variant, State>> | undefined = undefined
  /** A bit for the length of each name in `named`. It rules most keys out without a Map lookup. */
  private nameLengths = 0
  /** A bit for the first character of each name in `named`, used like `nameLengths`. */
  private nameInitials = 0
  /** The name in `named`, if it has just one. Comparing with it is quicker than a Map lookup. */
  private readonly onlyName: unknown
  /** The first decision for `onlyName`. */
  private readonly onlyDecision: Decision | undefined
  /** The first decision for each key that a step names. */
  private readonly named = new Map<unknown, Decision>()
  /** The first decision for every other key. */
  private readonly unnamed: Decision
  /**
   * A cache that saves running globs and regular expressions on the same key again. Each slot is
   * two items: a key, and the decision that the key led to. Unset if no step has such a test.
   */
  private readonly keys: (string | Decision | undefined)[] | undefined

  constructor(
    private readonly program: Program,
    readonly threads: Threads,
    variant?: Variant,
  ) {
    const { instructions } = program
    const live = [...threads.keys()].map((address) => instructions[address]!)
    this.unnamed = new Decision({ from: threads })
    for (const instruction of live) {
      if (instruction.op === 'accept') this.matches.push(instruction.pattern)
      if (instruction.op !== 'child') continue
      for (const name of instruction.names) {
        const decision = new Decision({ from: threads, name })
        this.nameLengths |= 1 << name.length
        this.nameInitials |= 1 << name.charCodeAt(0)
        for (const spelling of spellingsOf(name)) this.named.set(spelling, decision)
      }
    }
    const leading = live.filter(({ op, excludes }) => op !== 'accept' && !excludes)
    const lookups = leading.map((step) => (step.op === 'child' ? step.lookups : undefined))
    this.isMatch = this.matches.length > 0
    this.descends = leading.length > 0
    this.skips = leading.some(({ op }) => op === 'skip')
    this.lookups = lookups.every((found) => found !== undefined) ? lookups.flat() : undefined
    const names = new Set(
      this.lookups?.map((lookup) => (lookup.slot === undefined ? lookup.name : undefined)),
    )
    this.names =
      this.lookups && !names.has(undefined) && names.size <= FEW_NAMES
        ? ([...names] as string[])
        : undefined
    this.keys = live.some((step) => step.op === 'child' && step.test?.readsOnlyKey)
      ? new Array(2 * KEYS_REMEMBERED).fill(undefined)
      : undefined
    this.isLoneStep = leading.length === 1
    this.readsValues = [...threads.keys()].some((address) => {
      const step = instructions[address]!
      if (step.op === 'child' && step.readsValue) return true
      return step.op !== 'accept' && testsOnArrival(instructions, address + 1)
    })
    this.isDead = threads.size === 0
    ;[this.onlyName, this.onlyDecision] = this.named.size === 1 ? [...this.named][0]! : []
    const [first, second] = this.lookups ?? []
    // A pattern never starts to create keys inside a value object. But if the step that led to the
    // object creates too, the pattern has named the object by its key, and creation goes on.
    const creations = [...threads.keys()].flatMap((address) => {
      const step = instructions[address]!
      const goesOn = variant !== 'naming' || instructions[address - 1]?.creates
      return step.op === 'child' && step.creates && goesOn ? step.lookups! : []
    })
    this.creations = creations.length > 0 ? creations : undefined
    const isOnly = first?.slot === undefined && !second
    this.onlyLookup = isOnly ? first?.name : undefined
  }

  /** This state with only the threads that the variant allows. Exclusions are always kept. */
  only(variant: Variant): State {
    const { program, threads } = this
    const { instructions } = program
    const goesOn = ([address]: [number, number]): boolean =>
      instructions[address]!.excludes ||
      VARIANTS[variant](instructions[address]!, instructions[address - 1])
    return ((this.variants ??= {})[variant] ??= new State(
      program,
      new Map([...threads].filter(goesOn)),
      variant,
    ))
  }

  /** A rough measure of the memory that this state takes. */
  get weight(): number {
    return 1 + this.threads.size + this.named.size + (this.keys ? KEYS_REMEMBERED / 16 : 0)
  }

  /** The first decision for the child with this key. */
  decisionFor(key: unknown): Decision {
    return (this.nameLengths !== 0 && this.named.get(key)) || this.unnamed
  }

  /** `decisionFor` for the key of an object. It is quicker, because it sees only strings. */
  decisionForName(name: string): Decision {
    if (this.keys !== undefined) return this.decideKey(name, this.keys)
    if ((this.nameLengths & (1 << name.length)) === 0) return this.unnamed
    if (this.onlyDecision) return name === this.onlyName ? this.onlyDecision : this.unnamed
    return this.nameInitials & (1 << name.charCodeAt(0)) ? this.decisionFor(name) : this.unnamed
  }

  /** Follows the decisions as far as the key alone answers them, and caches where that ends. */
  private decideKey(key: string, keys: NonNullable<State['keys']>): Decision {
    // Each key has one slot, found by a hash that is cheaper than a Map's look-up.
    const { length } = key
    const hash = length && (length * 31 + key.charCodeAt(0)) * 31 + key.charCodeAt(length >> 1) * 7
    const slot = 2 * (hash & (KEYS_REMEMBERED - 1))
    if (keys[slot] === key) return keys[slot + 1] as Decision
    let decision = this.decisionFor(key)
    while (decision.predicate?.readsOnlyKey) {
      decision = decision.predicate(key, undefined, undefined as never)
        ? decision.yes!
        : decision.no!
    }
    if ((decision.state ?? decision.predicate) && length <= LONGEST_KEY) {
      keys[slot] = key
      keys[slot + 1] = decision
    }
    return decision
  }
}

/** A program as a state machine, whose states are built as the data reaches them. */
export class Matcher {
  private readonly states = new Map<string, State>()
  private start = new Decision({})
  private weight = 0

  constructor(readonly program: Program) {}

  /** The decision that gives the root's state. */
  begin(): Decision {
    if (this.weight > MEMORY) {
      this.states.clear()
      this.start = new Decision({})
      this.weight = 0
    }
    return this.start
  }

  /** Follows the decisions from `first` to the state of the node with this key and value. */
  decide(first: Decision, key: unknown, value: unknown, scope: Scope): State {
    let decision = first
    while (decision.predicate !== undefined) {
      decision = decision.predicate(key, value, scope) ? decision.yes! : decision.no!
    }
    return decision.state ?? this.learn(decision, key, value, scope)
  }

  /**
   * Fills in a blank decision by moving the threads. Each new predicate that the move asks becomes
   * a question in the tree. The answers on the way to `blank` are reused, so none is asked twice.
   */
  private learn(blank: Decision, key: unknown, value: unknown, scope: Scope): State {
    const answers = new Map<Predicate, boolean>()
    for (let below = blank; below.above; below = below.above) {
      answers.set(below.above.predicate!, below === below.above.yes)
    }
    const remembers = this.weight <= MEMORY
    let decision = remembers ? blank : new Decision(blank.move)
    const threads = moveThreads(this.program, blank.move, (predicate) => {
      let answer = answers.get(predicate)
      if (answer === undefined) {
        answer = predicate(key, value, scope)
        answers.set(predicate, answer)
        decision.yes ??= new Decision(blank.move, decision)
        decision.no ??= new Decision(blank.move, decision)
        decision.predicate = predicate
        decision = answer ? decision.yes : decision.no
        this.weight++
      }
      return answer
    })
    if (!remembers) scope.spend(threads.size * VISITS_PER_THREAD)
    const id = [...threads].join(' ')
    const state = this.states.get(id) ?? new State(this.program, threads)
    if (remembers && !this.states.has(id)) {
      this.states.set(id, state)
      this.weight += state.weight
    }
    return (decision.state = state)
  }
}
