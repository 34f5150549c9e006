import type { Patch } from 'immer'
import { isNew, isRenamed, leavesKey, shiftOf } from '../../data/changes'
import { isName, isObjectLike } from '../../data/kind'
import { Lazy, plainOf } from '../../data/lazy'
import type { Limits } from '../../data/limits'
import { ABSENT, isSparse } from '../../data/read'
import { recurse, type Recursion } from '../../data/recursion'
import { visitContainers } from '../../engine/descendants'
import { canDraft } from '../../immer/collections'
import { editWithin, hasNewValue, type Change, type ContainerEdit } from '../record/container-edit'
import { isLeftOutOfJson } from './json-patch'

/**
 * Replaying a removal or an insertion moves all later items. Past this many, one patch replaces the
 * array.
 */
const MAX_SHIFTS = 100

/** Patches in Immer's format, kept to what its `applyPatches` can replay safely. */
export function patchesOf(root: Change, limits: Limits): [Patch[], Patch[]] {
  const patches: Patch[] = []
  const inversePatches: Patch[] = []
  recurse(read(root, [], { patches, inversePatches }))
  inversePatches.reverse()
  if (!meetsProto([...patches, ...inversePatches], limits)) return [patches, inversePatches]
  const [before, after] = [plainOf(root.was), plainOf(root.value)]
  return [[patchOf([], before, after)], [patchOf([], after, before)]]
}

interface Log {
  readonly patches: Patch[]
  readonly inversePatches: Patch[]
}

/**
 * Logs the patches for one change. `applyPatches` refuses a path that goes through `constructor`.
 */
function* read(change: Change, path: unknown[], log: Log): Recursion<void> {
  const edit = editWithin(change)
  if (edit && path.at(-1) !== 'constructor' && canReplay(edit)) {
    for (const inner of edit.kind === 'array' ? byIndex(edit) : byKey(edit)) {
      path.push(inner.key)
      yield read(inner, path, log)
      path.pop()
    }
  } else if (change.isRemoved || hasNewValue(change)) {
    const value = change.isRemoved ? ABSENT : plainOf(change.value)
    const was = plainOf(change.was)
    log.patches.push(patchOf(path, was, value))
    log.inversePatches.push(patchOf(path, value, was))
  }
}

function patchOf(keys: readonly unknown[], was: unknown, value: unknown): Patch {
  const path = [...keys] as Patch['path']
  // In JSON, a key that holds `undefined` does not exist. So giving it a value is an `add`. A patch
  // that removes it carries the old value, which tells `toJsonPatch` that the JSON has nothing to
  // remove.
  const isUnseen = was !== ABSENT && typeof path.at(-1) === 'string' && isLeftOutOfJson(was)
  if (value === ABSENT)
    return isUnseen ? { op: 'remove', path, value: was } : { op: 'remove', path }
  return { op: was === ABSENT || isUnseen ? 'add' : 'replace', path, value }
}

function canReplay(edit: ContainerEdit): boolean {
  const { kind, changes } = edit
  const base = edit.base instanceof Lazy ? edit.base.shallow() : edit.base
  // Immer would write straight into a class instance, and cannot follow a path into a Set.
  if (kind === 'set' || !canDraft(base)) return false
  if (kind !== 'array') return changes.every(({ key, newKey }) => isName(key) && isName(newKey))
  const shifts = changes.filter(shiftOf).length
  return shifts === 0 || (shifts <= MAX_SHIFTS && !isSparse(base))
}

/**
 * An array's changes, each with the index that its item has once the earlier patches are applied.
 */
function byIndex({ changes }: ContainerEdit): Change[] {
  let shift = 0
  return changes.map((change) => {
    const key = (change.key as number) + shift
    shift += shiftOf(change)
    return { ...change, key }
  })
}

/**
 * An object's changes, with one for each key. A patch cannot rename, so a rename becomes a removal
 * of the old key and an addition of the new one. If another child gave up that key, it is a
 * replacement.
 */
function byKey({ changes }: ContainerEdit): Change[] {
  const freed = new Map(
    changes
      .filter((change) => leavesKey(change) && !isNew(change))
      .map((change) => [change.key, change]),
  )
  const filled = changes.flatMap((change) => {
    if (change.isRemoved) return []
    if (!isNew(change) && !isRenamed(change)) return change
    const key = change.newKey
    const was = freed.has(key) ? freed.get(key)!.was : ABSENT
    freed.delete(key)
    return { ...change, key, was }
  })
  return [...Array.from(freed.values(), (change) => ({ ...change, isRemoved: true })), ...filled]
}

/**
 * Whether a path or a value has the key `__proto__`. Replaying such a patch would set a prototype.
 */
function meetsProto(patches: readonly Patch[], limits: Limits): boolean {
  let meets = patches.some(({ path }) => path.includes('__proto__'))
  const values = patches.map(({ value }) => value as unknown).filter(isObjectLike)
  if (values.length > 0) {
    visitContainers(values, limits, (value) => !(meets ||= Object.hasOwn(value, '__proto__')))
  }
  return meets
}
