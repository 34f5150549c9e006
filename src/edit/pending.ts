import type { Fields } from '../data/kind'
import { entriesOf, hasChild, type Entry } from '../data/read'
import { closeUp, copyOf, put, withEntries } from '../data/write'
import { pathToChild, type Frame } from '../engine/frame'
import { showKey, TraversalError } from '../errors'
import type { EditSettings } from './session'

/** The removals and renames in one container. They take effect together, when the walk leaves it. */
export class Pending {
  /** In the order of the walk, so an array's indexes ascend. */
  removed: unknown[] | undefined = undefined
  /** The children that called `removeNears`. */
  kept: Set<unknown> | undefined = undefined
  renamed: Map<unknown, unknown> | undefined = undefined
}

export type EditFrame = Frame<Pending>

export function pendingOf(frame: EditFrame): Pending {
  return (frame.notes ??= new Pending())
}

/** Writes to the frame's copy, which for a Set is the list of its items. */
export function setChild(frame: EditFrame, key: unknown, value: unknown): void {
  const { container, kind } = frame
  const copy = (frame.copy ??=
    kind === 'set' ? [...(container as Set<unknown>)] : copyOf(container, kind))
  // The copy has the key as a plain property of its own, so assignment is safe.
  if (kind === 'map') put(copy, kind, key, value)
  else (copy as Fields)[key as string] = value
}

/** The frame's container with its pending edits; the same object if they come to nothing. */
export function settle(frame: EditFrame, settings: EditSettings): object {
  const { container, kind, copy, notes } = frame
  if (notes !== undefined) return reshape(frame, notes, settings)
  if (copy === undefined) return container
  return kind === 'set' ? withEntries(container, kind, entriesOf(copy)) : copy
}

function reshape(
  frame: EditFrame,
  { removed, kept, renamed }: Pending,
  settings: EditSettings,
): object {
  const { container, kind, copy } = frame
  if (kind === 'array' && !kept)
    return closeUp((copy ?? container) as unknown[], removed as number[])
  const entries = entriesOf(copy ?? container)
  const gone = new Set(removed)
  const staying = entries.filter(([key]) => !gone.has(key) && (!kept || kept.has(key)))
  const size = kind === 'array' ? (container as unknown[]).length : entries.length
  if (!copy && !renamed?.size && staying.length === size) return container
  if (kind === 'array') return staying.map(([, item]) => item)
  return withEntries(container, kind, renamed ? rename(staying, renamed, frame, settings) : staying)
}

function rename(
  entries: readonly Entry[],
  renamed: ReadonlyMap<unknown, unknown>,
  frame: EditFrame,
  { onKeyConflict }: EditSettings,
): Entry[] {
  const result = new Map<unknown, Entry>()
  for (const entry of entries) {
    const [key] = entry
    const isRenamed = renamed.has(key)
    const newKey = isRenamed ? renamed.get(key) : key
    const rival = result.get(newKey)
    const isTaken = rival || (isRenamed && isHiddenProperty(frame, newKey))
    if (isTaken && onKeyConflict === 'error') {
      throw new TraversalError(
        'key-conflict',
        `Two entries would have the key "${showKey(newKey)}"; onKeyConflict: 'overwrite' allows it`,
        { path: pathToChild(frame, isRenamed ? key : rival![0]) },
      )
    }
    if (rival && !isRenamed) continue
    // The winner keeps its own place in the order, not its rival's.
    result.delete(newKey)
    result.set(newKey, entry)
  }
  return Array.from(result, ([key, [, value]]) => [key, value])
}

/** Such as an Error's `message`: not a child, but a copy keeps it. */
function isHiddenProperty({ container, kind }: EditFrame, key: unknown): boolean {
  return (
    kind === 'instance' &&
    Object.hasOwn(container, key as string) &&
    !hasChild(container, kind, key)
  )
}
