// Joins the edits that two rules made to one container, so that the record holds only one.
//
// The second rule saw the result of the first, so its keys may differ from the original's. If the
// first removed item 0 and the second sets item 0, the joined edit removes item 0 and sets item 1.

import { isNew, shiftOf } from '../../data/changes'
import { isPositional } from '../../data/kind'
import { Change, ContainerEdit, hasEffect, hasNewValue } from './container-edit'

/**
 * The net changes of two edits in a row, of which the second was made on the result of the first.
 */
export function compose(first: ContainerEdit, second: ContainerEdit): Change[] {
  const composer = isPositional(first.kind) ? composeByPosition : composeByKey
  return composer(first.changes, second.changes).filter(hasEffect)
}

function composeByKey(first: readonly Change[], second: readonly Change[]): Change[] {
  const changes = [...first]
  const indexByNewKey = new Map<unknown, number>()
  first.forEach(({ newKey, isRemoved }, at) => isRemoved || indexByNewKey.set(newKey, at))
  for (const later of second) {
    const at = isNew(later) ? undefined : indexByNewKey.get(later.key)
    if (at === undefined) changes.push(later)
    else changes[at] = followedBy(first[at]!, later, later.newKey)
  }
  return changes
}

/**
 * Goes through both lists in step. `shift` is how far the earlier changes so far have moved the
 * items.
 */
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
    changes.push(followedBy(same ?? new Change(key, later.was, later.was), later, same?.key ?? key))
  }
  return changes.concat(first.slice(at))
}

/** One change for two changes in a row to the same child. */
function followedBy(earlier: Change, later: Change, newKey: unknown): Change {
  const { value } = hasNewValue(later) ? later : earlier
  // A change says which match supplied its value, and which parts of that value were drafts. If the
  // later rule only renames the child or edits inside it, the value is still the earlier rule's.
  const keepsValue =
    !later.isRemoved && (later.value instanceof ContainerEdit || !hasNewValue(later))
  const { matchNumber, rule, drafts } = keepsValue && hasNewValue(earlier) ? earlier : later
  const change = new Change(earlier.key, earlier.was, value, later.isRemoved, matchNumber)
  // A later value that ignores the earlier one no longer depends on what the child was.
  const reliesOnWas = hasNewValue(earlier)
    ? earlier.reliesOnWas && (keepsValue || later.reliesOnWas)
    : later.reliesOnWas
  return Object.assign(change, { newKey, rule, drafts, reliesOnWas })
}
