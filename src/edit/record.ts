import { isNew, isRenamed, shiftOf, type ChildChange } from '../data/changes'
import { isPositional, type Kind } from '../data/kind'
import type { Frame } from '../engine/frame'

/** What was asked of one child. A class, since V8 would pretenure a literal that often survives. */
export class Change implements ChildChange {
  newKey: unknown
  /** The child's new value as the record of an edit. `value` is then not to be relied on. */
  edit: Edit | undefined = undefined

  constructor(
    readonly key: unknown,
    readonly was: unknown,
    public value: unknown,
    public isRemoved = false,
  ) {
    this.newKey = key
  }
}

/** The record of one container: the children that were replaced, removed, renamed or added. */
export class Edit {
  /** The children that called `removeNears`. */
  kept: Set<unknown> | undefined = undefined
  renames = false
  /** Whether an array's working copy has `ABSENT` for items that were removed. */
  hasGaps: boolean | undefined = undefined
  /** A recipe or an action may have put any part of the container in a second place. */
  lends = false
  /** The container with its changes, made when something first reads it. */
  copy: object | undefined = undefined

  constructor(
    public base: object,
    readonly kind: Kind,
    public changes: Change[],
  ) {}
}

export type EditFrame = Frame<Edit>

export function editOf(frame: EditFrame): Edit {
  return (frame.notes ??= new Edit(frame.container, frame.kind, []))
}

export function hasNewValue({ edit, value, was }: Change): boolean {
  return edit !== undefined || !Object.is(value, was)
}

export function hasEffect(change: Change): boolean {
  if (change.isRemoved) return !isNew(change)
  return hasNewValue(change) || (!isNew(change) && isRenamed(change))
}

/** The record of a child that is edited where it is, as opposed to replaced. */
export function editWithin({ edit, was, isRemoved }: Change): Edit | undefined {
  return edit !== undefined && edit.base === was && !isRemoved ? edit : undefined
}

/** One record for two edits in a row, of which the second was made on the copy of the first. */
export function compose(first: Edit, second: Edit): Edit {
  const changes = isPositional(first.kind)
    ? composeByPosition(first.changes, second.changes)
    : composeByKey(first.changes, second.changes)
  const edit = new Edit(first.base, first.kind, changes.filter(hasEffect))
  edit.lends = first.lends || second.lends
  return edit
}

function composeByKey(first: readonly Change[], second: readonly Change[]): Change[] {
  const changes = [...first]
  const places = new Map<unknown, number>()
  first.forEach(({ newKey, isRemoved }, at) => isRemoved || places.set(newKey, at))
  for (const later of second) {
    const at = isNew(later) ? undefined : places.get(later.key)
    if (at === undefined) changes.push(later)
    else changes[at] = followedBy(first[at]!, later, later.newKey)
  }
  return changes
}

function composeByPosition(first: readonly Change[], second: readonly Change[]): Change[] {
  const changes: Change[] = []
  let at = 0
  let shift = 0
  for (const later of second) {
    const position = later.key as number
    let same: Change | undefined
    for (; !same && at < first.length; at++) {
      const earlier = first[at]!
      const ahead = (earlier.key as number) + shift - position
      if (ahead > 0 || (ahead === 0 && isNew(later) && !earlier.isRemoved)) break
      if (ahead === 0 && !earlier.isRemoved) same = earlier
      else changes.push(earlier)
      shift += shiftOf(earlier)
    }
    const key = position - shift
    changes.push(
      followedBy(same ?? new Change(key, later.was, later.value), later, same?.key ?? key),
    )
  }
  return changes.concat(first.slice(at))
}

function followedBy(earlier: Change, later: Change, newKey: unknown): Change {
  const { value, edit } = hasNewValue(later) ? later : earlier
  const change = new Change(earlier.key, earlier.was, value, later.isRemoved)
  change.edit = edit
  change.newKey = newKey
  return change
}
