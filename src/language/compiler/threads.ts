// Runs a program (see program.ts) one level of the data at a time.
//
// A "thread" is one way in which a pattern may still match. It is the address of the instruction
// that the pattern has got to. Each node has a set of threads, which is worked out from its
// parent's set. A node is a match if one of its threads is at an `accept`.
//
// For example, `**.id` is the program `0: skip`, `1: child id`, `2: accept`. The root has the
// threads 0 and 1, since a skip may go down zero levels. A child named `id` has 0, 1 and 2, and so
// is a match. Any other child has 0 and 1 again.

import type { Predicate } from './predicates'
import type { Program } from './program'

/**
 * The threads of one node. Each key is an address. Its value is the number of levels that a `skip`
 * there may still go down, and 0 for other instructions.
 *
 * An address appears only once, however many ways lead to it. That is why a node matches only once,
 * and why no pattern takes exponential time.
 */
export type Threads = ReadonlyMap<number, number>

/** Runs a predicate on the node that the threads are moving to. */
export type Ask = (predicate: Predicate) => boolean

/** What is known of a node before any predicate is asked about it. */
export interface Move {
  /** The parent's threads; none for the root. */
  readonly from?: Threads
  /** The node's key, if a step that one of the parent's threads is at names that key. */
  readonly name?: string
  /** The node is one of its own ancestors, which a skip must not enter. */
  readonly circular?: boolean
}

/** When a node has more threads than this, it pays to drop the redundant ones. */
const MANY_THREADS = 32

const isLeaf: Predicate = (_key, value, scope) => scope.isWhole(value)

/** The threads of a node, given those of its parent. A node that is excluded has none. */
export function moveThreads({ instructions, starts }: Program, move: Move, ask: Ask): Threads {
  const threads = new Map<number, number>()
  const reached = new Set<number>()
  let excluded = false

  // Brings a thread to the address `start`, and on through each instruction that it can pass
  // without going down a level.
  const arrive = (start: number): void => {
    for (let address = start; !reached.has(address); address++) {
      reached.add(address)
      const instruction = instructions[address]!
      if (instruction.op === 'guard') {
        if (!ask(instruction.test)) return
      } else if (instruction.op === 'skip') {
        keepSkipping(address, instruction.levels)
      } else if (instruction.op === 'accept') {
        if (!move.from && !instruction.takesRoot) return
        if (instruction.excludes) excluded = true
        else threads.set(address, 0)
        return
      } else {
        threads.set(address, 0)
        const { testsLeaf, isBuiltin, test } = instruction
        // A leaf that passes the test gets through this step without going down. A built-in test is
        // asked before `isLeaf`: it rules out more nodes, and after a `**` its answer is already
        // known.
        if (!testsLeaf || !(isBuiltin ? [test!, isLeaf] : [isLeaf, test!]).every(ask)) return
      }
    }
  }

  const keepSkipping = (address: number, levels: number): void => {
    if (levels > (threads.get(address) ?? 0)) threads.set(address, levels)
  }

  if (!move.from) starts.forEach(arrive)
  for (const [address, levels] of move.from ?? []) {
    const instruction = instructions[address]!
    if (instruction.op === 'skip' && (instruction.excludes || !move.circular)) {
      keepSkipping(address, levels - 1)
      arrive(address + 1)
    } else if (instruction.op === 'child') {
      const { names, test, negated } = instruction
      const fits = names.has(move.name!) || (test !== undefined && ask(test))
      if (fits !== negated) arrive(address + 1)
    }
    if (excluded) break
  }
  if (excluded) return new Map()
  const inOrder = [...threads].sort(([a], [b]) => a - b)
  return new Map(inOrder.length > MANY_THREADS ? withoutRedundant(inOrder, instructions) : inOrder)
}

/**
 * Drops the threads that are at an earlier address than a `**` thread of the same pattern. They
 * would have to get to that `**` anyway, so they can match nothing that it will not match.
 */
function withoutRedundant(
  threads: [number, number][],
  instructions: Program['instructions'],
): [number, number][] {
  const leaders = new Map<number, number>()
  for (const [address, levels] of threads) {
    if (levels === Infinity) leaders.set(instructions[address]!.pattern, address)
  }
  return threads.filter(
    ([address]) => address >= (leaders.get(instructions[address]!.pattern) ?? 0),
  )
}
