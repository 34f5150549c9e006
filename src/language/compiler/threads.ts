import type { Predicate } from './predicates'
import type { Program } from './program'

/**
 * The places in a program that are live at a node, each with the levels that its skip has left.
 * One place holds one thread, which is why a node matches once and no pattern is exponential.
 */
export type Threads = ReadonlyMap<number, number>

/** Puts a predicate to the node that the threads are moving to. */
export type Ask = (predicate: Predicate) => boolean

/** How threads reach a node. */
export interface Move {
  /** The parent's threads; none for the root. */
  readonly from?: Threads
  /** The node's key, if some live step names it. */
  readonly name?: string
  /** The node is one of its own ancestors, which a skip must not enter. */
  readonly circular?: boolean
}

/** More threads than this at one node are worth thinning out. */
const CROWD = 32

const isLeaf: Predicate = (_key, value, scope) => scope.isWhole(value)

export function moveThreads({ instructions, starts }: Program, move: Move, ask: Ask): Threads {
  const threads = new Map<number, number>()
  const reached = new Set<number>()
  let excluded = false

  // Runs on through the instructions that can be passed without going down a level.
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
        // After a `**`, the test has been asked already, and it rules out the most.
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
  return new Map(inOrder.length > CROWD ? withoutOvertaken(inOrder, instructions) : inOrder)
}

/** A live `**` will reach whatever the threads behind it in its pattern can. */
function withoutOvertaken(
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
