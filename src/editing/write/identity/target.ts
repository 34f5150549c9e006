import type { ContainerEdit } from '../../record/container-edit'
import type { Origin } from './origins'

/** What the writer must know of the containers that it writes to. */
export interface Target {
  /** No live container is looked for below this depth. */
  readonly maxDepth: number
  /** Whether two paths may lead to one of its containers. */
  readonly mayShare: boolean
  /** Whether sharing is part of its shape, so that nothing is copied to keep two places apart. */
  readonly isGraph: boolean
  /** The live child under a key, where the walk saw `was`. */
  childOf(place: Origin, key: unknown, was: unknown): unknown
  /** The container that takes an edit. With none, a finished copy stands in. */
  containerFor(edit: ContainerEdit, live: object, depth: number): object | undefined
  /** Throws if the edit of a place no longer fits its container. */
  check?(place: Origin): void
  /** Whether live containers may be put in the container of this place. */
  canHoldLive(place: Origin): boolean
  /** Whether a supplied container may be searched, and copied. */
  canCopy(container: object): boolean
  /** Counts an unfrozen container as part of the data from now on. Returns whether it was already. */
  admit(container: object): boolean
}
