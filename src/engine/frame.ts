// A frame holds what the walk knows about one container that it is inside: the container, its
// state, and how far the loop over its children has got. The frames from the root down to the
// current container form a stack, linked by `above` and `below`.
//
// To save allocations, there is one frame for each depth, and every container at that depth reuses
// it. So a visitor must not keep a frame after the walk has left its container.
//
// The "top" frame has no container. It acts as the root's parent, so that the root can be handled
// as a child like any other.

import type { State } from '../language/compiler/matcher'
import type { ContainerKind } from '../data/kind'
import type { Lazy } from '../data/lazy'
import { pathOf, type Trail } from '../data/trail'

/** One container on the walk's stack. */
export class Frame<Notes = unknown> {
  container!: object
  kind: ContainerKind = 'object'
  /**
   * What the data holds at this key. That is usually `container`, or `lazy` if that is set. If the
   * container is being created, it is `ABSENT`, `undefined` or `null`.
   */
  value: unknown = undefined
  /** The lazy value that is being walked, if any. `container` is then its `shallow()`. */
  lazy: Lazy | undefined = undefined
  /** The container's key in its parent. */
  key: unknown = undefined
  state!: State
  /** How many children the walk had been through when it last paused here. */
  next = 0
  /** The keys to visit, if they have had to be listed. */
  keys: readonly unknown[] | undefined = undefined
  /** How many of `keys` exist in the container. The keys after those are to be created. */
  present = 0
  /** A Set's items, which cannot be read by position. */
  items: readonly unknown[] | undefined = undefined
  /** The path to the container, once `trailOf` has built it. */
  trail: Trail | undefined = undefined
  /** The visitor's copy of the container, if it has made one. */
  copy: object | undefined = undefined
  /** Anything else that the visitor keeps about the container. */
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

/** Makes a frame outside any walk. Such a frame is never reused, so it is safe to keep. */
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
  frame.key = key
  frame.trail = trailToChild(above, key)
  return frame
}
