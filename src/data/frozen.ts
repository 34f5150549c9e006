import { isContainer, isObjectLike, kindOf } from './kind'

/** The containers that have passed `isDeeplyFrozen`. They cannot change, so that holds for good. */
const known = new WeakSet<object>()

/** The check recurses, so it gives up below this depth. That also ends it in a cycle. */
const MAX_DEPTH = 200

/**
 * Whether the container and all in it are frozen plain objects and arrays. `Object.isFrozen` speaks
 * only of the top. Each part is searched once, so a new state costs only what is new in it.
 */
export function isDeeplyFrozen(container: object, depth = 0): boolean {
  if (known.has(container)) return true
  if (!Object.isFrozen(container) || depth > MAX_DEPTH) return false
  const kind = kindOf(container)
  if (kind !== 'object' && kind !== 'array') return false
  const symbols = kind === 'object' ? Object.getOwnPropertySymbols(container) : []
  const children: unknown[] = Object.values(container)
  for (const symbol of symbols) children.push((container as Record<symbol, unknown>)[symbol])
  for (const child of children) {
    const isOpen = isObjectLike(child) && !known.has(child) && isContainer(child)
    if (isOpen && !isDeeplyFrozen(child, depth + 1)) return false
  }
  known.add(container)
  return true
}

/** Whether `isDeeplyFrozen` has already said yes. This never searches. */
export function isKnownFrozen(container: object): boolean {
  return known.has(container)
}

const frozenAtTop = new WeakSet<object>()

/** `Object.isFrozen`, remembered. For a table with many keys, V8 checks each key every time. */
export function isFrozen(container: object): boolean {
  if (Object.isExtensible(container)) return false
  if (known.has(container) || frozenAtTop.has(container)) return true
  return Object.isFrozen(container) && !!frozenAtTop.add(container)
}
