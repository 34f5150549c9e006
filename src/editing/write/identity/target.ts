import type { Change, ContainerEdit } from '../../record/container-edit'
import type { FreshDrafts } from './fresh-drafts'
import type { Origin } from './origins'

/**
 * The containers that the planner writes to: a reducer's drafts, or with `mutate` the data itself.
 * They are called live, since the caller holds them and may go on writing to them after our call.
 */
export interface Target {
  /** Below this depth the planner looks for no live container, and assigns plain data. */
  readonly maxDepth: number
  /** Whether two paths may lead to one live container. Their writes must then be merged. */
  readonly mayShare: boolean
  /** Whether the data has back references. Sharing is then part of its shape, and nothing is copied. */
  readonly isGraph: boolean
  /** Set if old data can go in as fresh drafts. Otherwise it is searched for, and copied. */
  readonly fresh?: FreshDrafts | undefined
  /** The live child under a key. `was` is the child as the rules saw it. */
  childOf(parent: Origin, key: unknown, was: unknown): unknown
  /** The container to write an edit to. If there is none, the planner assigns an edited copy. */
  containerFor(edit: ContainerEdit, live: object, depth: number): object | undefined
  /** Throws if a callback has changed the live container, so that the edit no longer fits it. */
  check?(origin: Origin): void
  /** Throws if a callback has written to the child that a change was worked out from. */
  checkChild?(parent: Origin, change: Change): void
  /** Whether other live containers may be put in this one. */
  canHoldLive(origin: Origin): boolean
  /** Whether a live container may be an item of a new Set, or lie below a symbol key. */
  allowsLiveIn(holder: 'new Set' | 'symbol key'): boolean
  /** Whether the planner may search a supplied container, and replace it with a copy. */
  canCopy(container: object): boolean
  /** Notes that an unfrozen container is in the data from now on. Returns whether it was already. */
  admit(container: object): boolean
}
