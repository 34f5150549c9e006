import { isDraft } from 'immer'
import { isObjectLike, type Kind } from '../../data/kind'
import { ABSENT, hasChild, keysOf, readChild, spellingsOf, valuesOf } from '../../data/read'
import { insideOf } from '../../immer/inside'
import { Change } from './container-edit'

/**
 * The changes that turn the children of `before` into those of `after`. `after` is Immer's working
 * copy after a recipe, or a new root. It may hold drafts: a draft is lined up with the child that
 * it was made from, and becomes the value of that child's change.
 */
export function differencesOf(before: object, after: object, kind: Kind): Change[] {
  // V8 reads the items of a frozen array five times slower than it spreads them.
  if (kind === 'array') return listDifferences([...(before as unknown[])], after as unknown[])
  if (kind === 'set') return listDifferences(valuesOf(before, kind), valuesOf(after, kind))
  const changes: Change[] = []
  const keys = keysOf(before, kind)
  let at = 0
  const removeUpTo = (end: number): void => {
    for (; at < end; at++) {
      const was = readChild(before, kind, keys[at])
      changes.push(new Change(keys[at], was, was, true))
    }
  }
  for (const key of keysOf(after, kind)) {
    const value = readChild(after, kind, key)
    // New keys go last. So if an old key comes after a new one, it was deleted and set again, and
    // it is recorded that way. Integer keys prove nothing, since JavaScript keeps those sorted.
    const sortsItself = keys[at] !== key && kind !== 'map' && spellingsOf(key).length > 1
    const found = sortsItself && !hasChild(before, kind, key) ? -1 : keys.indexOf(key, at)
    if (found < 0) {
      if (!sortsItself || hasChild(before, kind, key)) removeUpTo(keys.length)
      changes.push(new Change(key, ABSENT, value))
    } else {
      removeUpTo(found)
      const was = readChild(before, kind, keys[at++])
      if (!Object.is(was, value)) changes.push(new Change(key, was, value))
    }
  }
  removeUpTo(keys.length)
  return changes
}

/**
 * Lines the items of two lists up in one pass. `at` is the next old item, and `spare` is how many
 * more old items are left than new ones. The changes are always right, but not always the fewest.
 */
function listDifferences(before: readonly unknown[], after: readonly unknown[]): Change[] {
  const changes: Change[] = []
  let positions: Map<unknown, number> | undefined
  let at = commonStart(before, after)
  const removeUpTo = (end: number): void => {
    for (; at < end; at++) changes.push(new Change(at, before[at], before[at], true))
  }
  for (let index = at; index < after.length; index++) {
    const value = after[index]
    const base = originOf(value)
    const spare = before.length - at - (after.length - index)
    if (at < before.length && !Object.is(before[at], base) && (base !== value || spare > 0)) {
      positions ??= new Map(Array.from(before, (item, position) => [item, position]))
      const found = positions.get(base) ?? -1
      // If a draft's base is further on, the items before it were removed. An equal plain value may
      // be chance, so it counts only if the list has lost at least that many items.
      if (base !== value || found - at <= spare) removeUpTo(found)
    }
    const isInserted =
      at === before.length ||
      (!Object.is(before[at], base) &&
        (spare < 0 || (isObjectLike(before[at]) && before[at] === originOf(after[index + 1]))))
    if (isInserted) changes.push(new Change(at, ABSENT, value))
    else if (!Object.is(before[at++], value))
      changes.push(new Change(at - 1, before[at - 1], value))
  }
  removeUpTo(before.length)
  return changes
}

function commonStart(before: readonly unknown[], after: readonly unknown[]): number {
  const end = Math.min(before.length, after.length)
  let at = 0
  for (; at < end; at++) {
    const item = before[at]
    // `Object.is` is a call, where objects need only their addresses compared.
    if (typeof item === 'object' ? item !== after[at] : !Object.is(item, after[at])) break
  }
  return at
}

function originOf(value: unknown): unknown {
  return isObjectLike(value) && isDraft(value) ? insideOf(value).base : value
}
