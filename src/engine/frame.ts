import type { State } from '../compiler/matcher'
import type { ContainerKind } from '../data/kind'
import { pathOf, type Trail } from '../data/trail'

/** One container on the walk's stack. A frame is reused by every container at its depth. */
export class Frame<Notes = unknown> {
  container!: object
  kind: ContainerKind = 'object'
  /** The container's key in its parent. */
  key: unknown = undefined
  state!: State
  /** The children still to visit: indexes of the array itself, or else of the queue. */
  next = 0
  end = 0
  scansArray = false
  /** Where this frame's part of the queue begins. */
  queueStart = 0
  trail: Trail | undefined = undefined
  /** Whatever the visitor keeps about this container. */
  notes: Notes | undefined = undefined
  below: Frame<Notes> | undefined = undefined
  readonly depth: number

  constructor(readonly above: Frame<Notes> | undefined) {
    this.depth = above ? above.depth + 1 : 0
  }
}

/** The trail to a frame's container, made only when a match or an error asks for it. */
export function trailOf(frame: Frame): Trail | undefined {
  let at = frame
  while (at.above && !at.trail) at = at.above
  for (; at !== frame; at = at.below!) at.below!.trail = { key: at.below!.key, up: at.trail }
  return frame.trail
}

export function pathToChild(frame: Frame, key: unknown): unknown[] {
  return pathOf({ key, up: trailOf(frame) })
}
