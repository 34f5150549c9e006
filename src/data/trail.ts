/** A path as a linked list, so that nodes share what their paths have in common. */
export interface Trail {
  readonly key: unknown
  readonly up: Trail | undefined
}

/** Longer paths are built when read: all at once, those of deep data would take quadratic memory. */
const MAX_EAGER_PATH = 100

export function pathOf(trail: Trail | undefined): unknown[] {
  let length = 0
  for (let at = trail; at; at = at.up) length++
  const path = new Array<unknown>(length)
  for (let at = trail; at; at = at.up) path[--length] = at.key
  return path
}

/** `[...path, key]`, but at its final size from the start, which is several times quicker. */
export function extendPath<Key>(path: readonly Key[], key: Key): Key[] {
  const extended = new Array<Key>(path.length + 1)
  for (let index = 0; index < path.length; index++) extended[index] = path[index]!
  extended[path.length] = key
  return extended
}

/** Gives a record its path, which is `depth` keys long. */
export function setPath<Name extends string>(
  record: Record<Name, unknown>,
  name: Name,
  trail: Trail | undefined,
  depth: number,
): void {
  if (depth <= MAX_EAGER_PATH) record[name] = pathOf(trail)
  else Object.defineProperty(record, name, { get: () => pathOf(trail) })
}
