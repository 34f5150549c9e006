// The edits that depend on a child's siblings: `removeNears`, and two children wanting one key.
// They are worked out when the walk leaves the container, since only then are all its changes
// known.

import { inOrder, isNew, isRenamed } from '../../data/changes'
import { isPositional } from '../../data/kind'
import { plainOf } from '../../data/lazy'
import { entriesOf, hasChild } from '../../data/read'
import { pathToChild } from '../../engine/frame'
import { keyConflict, traversalError } from '../../errors'
import { Change, hasEffect, type ContainerEdit, type EditFrame } from './container-edit'
import type { EditSettings } from './settings'

/** Removes every child that did not call `removeNears`. */
export function removeUnkept(edit: ContainerEdit, kept: ReadonlySet<unknown>): void {
  const changes = everyChild(edit)
  for (const change of changes) {
    const isInserted = isNew(change) && isPositional(edit.kind)
    change.isRemoved ||= !isInserted && !kept.has(change.key)
  }
  edit.changes = changes.filter(hasEffect)
}

/**
 * Deals with children that would get the same key. By default that is an error. With `overwrite`,
 * the child that was renamed to the key wins. If both were, the later one wins.
 */
export function resolveConflicts(
  edit: ContainerEdit,
  frame: EditFrame,
  { onKeyConflict }: EditSettings,
): void {
  // Making the copy is the quickest way to find a conflict, since there is hardly ever one.
  let clashes = false
  edit.finish(() => (clashes = true))
  if (!clashes) return
  edit.copy = undefined
  const changes = everyChild(edit)
  const owners = new Map<unknown, Change>()
  for (const change of changes.filter(({ isRemoved }) => !isRemoved)) {
    const rival = owners.get(change.newKey)
    const winner = rival && !isRenamed(change) ? rival : change
    if ((rival || isHiddenProperty(frame, change.newKey)) && onKeyConflict === 'error') {
      throw keyConflict(change.newKey, pathToChild(frame, winner.key))
    }
    if (rival) (winner === rival ? change : rival).isRemoved = true
    owners.set(change.newKey, winner)
  }
  edit.changes = changes.filter(hasEffect)
}

/** Creating a key must not write over a property that no pattern can see. */
export function refuseHidden(frame: EditFrame, key: unknown): void {
  if (!isHiddenProperty(frame, key)) return
  const path = pathToChild(frame, key)
  throw traversalError('edit', 'The key is taken by a property that is not enumerable', {
    path,
  })
}

/**
 * An own property that is not enumerable, such as an Error's `message`. It is no child, but a copy
 * keeps it.
 */
function isHiddenProperty({ container, kind }: EditFrame, key: unknown): boolean {
  return (
    kind === 'instance' &&
    Object.hasOwn(container, key as string) &&
    !hasChild(container, kind, key)
  )
}

/** A change for each child, also for those of which nothing was asked. */
function everyChild({ base: lazy, kind, changes }: ContainerEdit): Change[] {
  const base = plainOf(lazy) as object
  const untouched = entriesOf(base, kind).map(([key, value]) => new Change(key, value, value))
  return inOrder(base, kind, [...untouched, ...changes])
}
