import type { State } from '../language/compiler/matcher'
import type { ContainerKind } from '../data/kind'
import type { Lazy } from '../data/lazy'
import { pathOf, type Trail } from '../data/trail'

/**
 * One container on the walk's stack. A frame is reused by every container at its depth. The top
 * frame has no container: it is the root's parent, so that the root is a child like any other.
 */
export class Frame<Notes = unknown> {
  container!: object
  kind: ContainerKind = 'object'
  /** What the data has here: the container, `lazy`, or the gap in which it is being created. */
  value: unknown = undefined
  /** If set, `container` is only its shallow form. */
  lazy: Lazy | undefined = undefined
  /** The container's key in its parent. */
  key: unknown = undefined
  state!: State
  /** How many children the walk had been through when it last paused here. */
  next = 0
  /** The keys to visit, if they have had to be listed. */
  keys: readonly unknown[] | undefined = undefined
  /** How many of those the container has. The rest are to be created. */
  present = 0
  /** A Set's items, which cannot be read by position. */
  items: readonly unknown[] | undefined = undefined
  trail: Trail | undefined = undefined
  /** The visitor's copy of the container, and whatever else it keeps about it. */
  copy: object | undefined = undefined
  notes: Notes | undefined = undefined
  below: Frame<Notes> | undefined = undefined
  readonly depth: number

  constructor(readonly above: Frame<Notes> | undefined) {
    this.depth = above ? above.depth + 1 : -1
  }
}

/** The trail to a frame's container, made only when a match or an error asks for it. */
export function trailOf(frame: Frame): Trail | undefined {
  let at = frame
  while (at.depth > 0 && !at.trail) at = at.above!
  for (; at !== frame; at = at.below!) at.below!.trail = { key: at.below!.key, up: at.trail }
  return frame.trail
}

function trailToChild(frame: Frame, key: unknown): Trail | undefined {
  return frame.above && { key, up: trailOf(frame) }
}

export function pathToChild(frame: Frame, key: unknown): unknown[] {
  return pathOf(trailToChild(frame, key))
}

/** A frame that is no part of a walk, and so is never reused. */
export function frameFor<Notes>(
  above: Frame<Notes>,
  key: unknown,
  container: object,
  kind: ContainerKind,
  lazy: Lazy | undefined,
): Frame<Notes> {
  const frame = new Frame(above)
  frame.container = container
  frame.value = lazy ?? container
  frame.lazy = lazy
  frame.kind = kind
  frame.trail = trailToChild(above, key)
  return frame
}
