import { isDraft } from 'immer'
import type { Program } from '../compiler/program'
import { readChild } from '../data/read'
import type { Frame } from '../engine/frame'
import type { Limits } from '../engine/limits'
import type { Query } from '../engine/query'
import { contentsOf, snapshots } from './snapshot'

/**
 * A draft as the walk sees it. Leading named keys are followed through Immer's own copies, so that
 * a call costs what it touches. From there on the data is a plain snapshot.
 */
export class View {
  readonly root: unknown
  /** By depth, the base of each of Immer's copies on the way. */
  private readonly bases: (object | undefined)[] = []
  private readonly plain: (value: unknown) => unknown

  constructor(
    draft: unknown,
    private readonly plainFrom: number,
    limits: Limits,
  ) {
    this.plain = snapshots(limits)
    this.root = this.open(draft, 0)
  }

  /** A parameter may be a draft too, and must then equal what the walk sees of it. */
  adapt({ matcher, operands }: Query): Query {
    const see = this.bases[0] && this.see.bind(this)
    return { matcher, operands: operands.map(this.plain), see }
  }

  private see({ depth, kind }: Frame, key: unknown, value: unknown): unknown {
    const base = this.bases[depth]
    this.bases[depth + 1] = undefined
    return base && readChild(base, kind, key) !== value ? this.open(value, depth + 1) : value
  }

  private open(value: unknown, depth: number): unknown {
    if (!isDraft(value)) return this.plain(value)
    const { base, copy } = contentsOf(value as object)
    if (!copy) return base
    if (depth >= this.plainFrom || copy instanceof Set || isDraft(base)) return this.plain(value)
    this.bases[depth] = base
    return copy
  }
}

/**
 * The depth from which a program needs plain data. `reach` is the level that is read of a match: 0
 * for its value, -1 for its parent too, and 1 for no more than its size.
 */
export function plainDepthOf({ instructions, starts, skips }: Program, reach: number): number {
  if (starts.length !== 1 || skips) return 0
  const named = instructions.findIndex((step) => step.op !== 'child' || !step.isNamed)
  return named + (instructions[named]!.op === 'accept' ? reach : Math.min(reach, 0))
}
