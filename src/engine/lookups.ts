import type { State } from '../language/compiler/matcher'
import type { Lookup } from '../language/compiler/program'
import { isPositional, type ContainerKind } from '../data/kind'
import { boundIn, hasChild, isKeyIn, keyFor, keysOf, spellingsOf } from '../data/read'
import { extendPath } from '../data/trail'

/**
 * A slice up to this wide is counted out index by index. A wider one is filtered from the array's
 * keys, in case the array is mostly holes.
 */
const MAX_COUNTED = 100_000
const NO_KEYS: readonly string[] = []

/** The keys that the state's lookups find in a container, in the order to visit them. */
export function lookUp(
  container: object,
  kind: ContainerKind,
  { lookups, names, isLoneStep }: State,
  operands: readonly unknown[],
): readonly unknown[] {
  if (kind === 'object' && names) return lookUpNames(container, names, isLoneStep)
  const wanted =
    lookups!.length === 1
      ? candidates(lookups![0]!, container, kind, operands)
      : lookups!.flatMap((lookup) => candidates(lookup, container, kind, operands))
  const present = wanted.filter((key) => isKeyIn(container, kind, key))
  if (present.length < 2) return present
  const found = new Set(present)
  if (kind === 'array') return [...(found as Set<number>)].sort((a, b) => a - b)
  const inListedOrder = found.size < 2 || (isLoneStep && lookups![0]!.slot === undefined)
  return inListedOrder ? [...found] : keysOf(container, kind).filter((key) => found.has(key))
}

/**
 * `lookUp` for a few fixed names in a plain object. It avoids `push`, because an array that grows
 * that way reserves room for 17 items.
 */
function lookUpNames(
  fields: object,
  names: readonly string[],
  inListedOrder: boolean,
): readonly string[] {
  let found: readonly string[] = NO_KEYS
  for (const name of names) if (hasChild(fields, 'object', name)) found = extendPath(found, name)
  if (found.length < 2 || inListedOrder) return found
  const keys = Object.keys(fields)
  let length = 0
  for (const key of keys) if (found.includes(key)) keys[length++] = key
  return keys.slice(0, length)
}

function candidates(
  lookup: Lookup,
  container: object,
  kind: ContainerKind,
  operands: readonly unknown[],
): unknown[] {
  if (lookup.slot !== undefined) {
    const operand = operands[lookup.slot]
    return lookup.isList ? (operand as unknown[]).flatMap(spellingsOf) : spellingsOf(operand)
  }
  if (kind !== 'array' || !lookup.range) return spellingsOf(lookup.name)
  const { length } = container as unknown[]
  const from = boundIn(length, lookup.range.from)
  const to = boundIn(length, lookup.range.to)
  if (to - from <= MAX_COUNTED) return Array.from({ length: to - from }, (_, index) => from + index)
  return (keysOf(container, kind) as number[]).filter((index) => index >= from && index < to)
}

/** The keys that the state would create in a container. None is created in an array or a Set. */
export function missingKeys(
  container: object,
  kind: ContainerKind,
  { creations }: State,
  operands: readonly unknown[],
): unknown[] {
  if (isPositional(kind)) return []
  const names = creations!.map((lookup) =>
    lookup.slot === undefined ? lookup.name : operands[lookup.slot],
  )
  const keys = new Set(names.map((name) => keyFor(container, kind, name)))
  return [...keys].filter((key) => !isKeyIn(container, kind, key))
}
