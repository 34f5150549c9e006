import { spellingsOf } from '../../data/read'
import type { Predicate, Scope } from './predicates'
import { testsOnArrival, type Instruction, type Lookup, type Program } from './program'
import { moveThreads, type Move, type Threads } from './threads'

/** How much a matcher remembers. Past this it works each move out again, in bounded memory. */
const MEMORY = 20_000
/** About what that costs for each thread, counted so that `maxVisits` bounds the time of any pattern. */
const VISITS_PER_THREAD = 10
/** The bounds of a state's memory for keys. */
const KEYS_REMEMBERED = 1024
const LONGEST_KEY = 64
/** Up to this many names, a list is quicker to search than a Set is to build. */
const FEW_NAMES = 16

/**
 * A node in the tree of questions that leads to a child's state. It starts out blank, and the
 * first child to reach it makes it a question (`predicate`) or an answer (`state`).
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

type Variant = 'creating' | 'created' | 'naming'

const VARIANTS: Record<Variant, (step: Instruction, previous?: Instruction) => boolean> = {
  // Only a step that creates a key can select it while it is missing.
  creating: (step) => step.creates === true,
  // What is being created is not walked, but by the steps that create it.
  created: (step, previous) => step.op === 'accept' || previous?.creates === true,
  // Inside a value object.
  naming: (step) => step.op === 'accept' || (step.op === 'child' && step.namesKeys === true),
}

/** A set of live threads, with all that the walk needs to know about it worked out once. */
export class State {
  /** The patterns that match a node in this state, in order. */
  readonly matches: number[] = []
  readonly isMatch: boolean
  /** Whether anything below such a node can match. */
  readonly descends: boolean
  /** Whether a `**` is live, which is when cycles matter. */
  readonly skips: boolean
  /** Finds every child that can lead to a match, if no scan is needed. */
  readonly lookups: readonly Lookup[] | undefined
  /** The same for an object, if they are a few fixed names. */
  readonly names: readonly string[] | undefined
  /** Whether the lookups come from one step, and so may be visited in their own order. */
  readonly isLoneStep: boolean
  /** Whether deciding a child's state may need its value, and not only its key. */
  readonly readsValues: boolean
  /** Whether no thread is left, so that nothing at or below the node can match. */
  readonly isDead: boolean
  /** The one key to look up in an object, in the common case that there is just one. */
  readonly onlyLookup: string | undefined
  /** Finds the keys that are to be made if they are missing. */
  readonly creations: readonly Lookup[] | undefined
  private variants: Partial<Record<Variant, State>> | undefined = undefined
  /** A bit for each name's length, and for its first letter: they rule most keys out unhashed. */
  private nameLengths = 0
  private nameInitials = 0
  /** The usual case of one name, which is quicker to compare than to look up. */
  private readonly onlyName: unknown
  private readonly onlyDecision: Decision | undefined
  private readonly named = new Map<unknown, Decision>()
  private readonly unnamed: Decision
  /** If globs or regular expressions are asked about keys: some keys, each before where it led. */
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
    // No creation starts in a value object, but one that names the way to it goes on.
    const creations = [...threads.keys()].flatMap((address) => {
      const step = instructions[address]!
      const goesOn = variant !== 'naming' || instructions[address - 1]?.creates
      return step.op === 'child' && step.creates && goesOn ? step.lookups! : []
    })
    this.creations = creations.length > 0 ? creations : undefined
    const isOnly = first?.slot === undefined && !second && !this.creations
    this.onlyLookup = isOnly ? first?.name : undefined
  }

  /** The state with only some of its threads. Exclusions always go on. */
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

  get weight(): number {
    return 1 + this.threads.size + this.named.size + (this.keys ? KEYS_REMEMBERED / 16 : 0)
  }

  decisionFor(key: unknown): Decision {
    return (this.nameLengths !== 0 && this.named.get(key)) || this.unnamed
  }

  /** The same for an object's key. It is quicker for seeing nothing but strings. */
  decisionForName(name: string): Decision {
    if (this.keys !== undefined) return this.decideKey(name, this.keys)
    if ((this.nameLengths & (1 << name.length)) === 0) return this.unnamed
    if (this.onlyDecision) return name === this.onlyName ? this.onlyDecision : this.unnamed
    return this.nameInitials & (1 << name.charCodeAt(0)) ? this.decisionFor(name) : this.unnamed
  }

  /** Follows the questions that the key alone answers. */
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

  /** The state of the node with this key and value. */
  decide(first: Decision, key: unknown, value: unknown, scope: Scope): State {
    let decision = first
    while (decision.predicate !== undefined) {
      decision = decision.predicate(key, value, scope) ? decision.yes! : decision.no!
    }
    return decision.state ?? this.learn(decision, key, value, scope)
  }

  /** Moves the threads for real, and grows the tree by the questions that this asks. */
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
