/** A path as a linked list, so that nodes share what their paths have in common. */
export interface Trail {
  readonly key: unknown
  readonly up: Trail | undefined
}

/**
 * A longer path is built only when it is read. Building the path of every node in deep data would
 * take quadratic memory.
 */
const MAX_EAGER_PATH = 100

export function pathOf(trail: Trail | undefined): unknown[] {
  let length = 0
  for (let at = trail; at; at = at.up) length++
  const path = new Array<unknown>(length)
  for (let at = trail; at; at = at.up) path[--length] = at.key
  return path
}

/** `[...path, key]`, but several times quicker, since the array is made at its final size. */
export function extendPath<Key>(path: readonly Key[], key: Key): Key[] {
  const extended = new Array<Key>(path.length + 1)
  for (let index = 0; index < path.length; index++) extended[index] = path[index]!
  extended[path.length] = key
  return extended
}

/** Sets `target[name]` to the trail's path, which is `depth` keys long. A long one is a getter. */
export function setPath<Name extends string>(
  target: Record<Name, unknown>,
  name: Name,
  trail: Trail | undefined,
  depth: number,
): void {
  if (depth <= MAX_EAGER_PATH) target[name] = pathOf(trail)
  else Object.defineProperty(target, name, { get: () => pathOf(trail) })
}
