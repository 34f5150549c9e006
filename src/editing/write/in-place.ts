// Writing for `mutate`: straight to the caller's containers, with a way to take each write back.

import { isDraft } from 'immer'
import { firstMoved, isNew, leavesKey, type ChildChange } from '../../data/changes'
import { hasMethods } from '../../data/instances'
import { kindOf, type Fields, type Kind } from '../../data/kind'
import { entriesOf, keysOf, readChild } from '../../data/read'
import { pathOf } from '../../data/trail'
import { put } from '../../data/write'
import { visitContainers } from '../../engine/descendants'
import { traversalError, type TraversalError } from '../../errors'
import type { ContainerEdit } from '../record/container-edit'
import type { Recorder } from '../record/recorder'
import type { Origin } from './identity/origins'
import type { Target } from './identity/target'
import { planWrites } from './identity/write-planner'
import { overwrite } from './overwrite'

/**
 * Writes an edit to the data itself. Before each write, it adds a function to `undo` that reverses
 * it.
 */
export function writeInPlace(edit: ContainerEdit, recorder: Recorder, undo: (() => void)[]): void {
  const writes = planWrites(edit.base, edit, new DataTarget(edit.base, recorder), recorder)
  const locked = writes.find(isLocked)
  if (locked) throw failure('mutate cannot change frozen or sealed data', locked)
  for (const write of writes) {
    const { live, edit, changes } = write
    try {
      undo.push(restorerOf(live!, edit!.kind, changes!))
      overwrite(live!, edit!.kind, changes!)
    } catch (cause) {
      throw failure('mutate cannot write a read-only property', write, cause)
    }
  }
}

class DataTarget implements Target {
  readonly maxDepth = Infinity
  readonly mayShare = true
  /** Set by `listHeld` if it meets a cycle. In such data, a supplied object is meant as a link. */
  isGraph = false
  /** All the containers in the data. They are listed only once a container is supplied. */
  private held: Set<object> | undefined = undefined

  constructor(
    private readonly data: object,
    private readonly recorder: Recorder,
  ) {}

  childOf({ live }: Origin, key: unknown, was: unknown): unknown {
    const kind = kindOf(live)
    return kind === 'set' ? was : readChild(live as object, kind, key)
  }

  /**
   * A getter may give a new object each time. Editing that object would be lost, so a copy is
   * assigned.
   */
  containerFor({ base }: ContainerEdit, live: object): object | undefined {
    return live === base ? live : undefined
  }

  canHoldLive(): boolean {
    return true
  }

  allowsLiveIn(): boolean {
    return true
  }

  /** An instance with methods may keep private state, which a copy would lack. */
  canCopy(container: object): boolean {
    if (kindOf(container) === 'instance' && hasMethods(container)) return false
    return !this.recorder.settings.isLeaf?.(container)
  }

  admit(container: object): boolean {
    const held = (this.held ??= this.listHeld())
    return held.has(container) || !held.add(container)
  }

  private listHeld(): Set<object> {
    const { settings, hasRunCallbacks } = this.recorder
    const held = new Set<object>()
    // With no parameters and no callbacks, every supplied value is a new literal, and not in the
    // data.
    if (!settings.params && !hasRunCallbacks) return held
    const enter = (container: object): boolean => {
      held.add(container)
      return true
    }
    visitContainers([this.data], settings, enter, () => (this.isGraph = true))
    return held
  }
}

function isLocked({ live, changes }: Origin): boolean {
  if (Object.isExtensible(live)) return false
  return Object.isFrozen(live) || changes!.some((change) => isNew(change) || leavesKey(change))
}

function failure(problem: string, origin: Origin, cause?: unknown): TraversalError {
  return traversalError('edit', problem, { path: pathOf(origin).slice(1), cause })
}

/**
 * Gives a function that puts a container's children back as they are now. That function never
 * throws: a property that refuses its old value has refused the new one too.
 */
function restorerOf(container: object, kind: Kind, changes: readonly ChildChange[]): () => void {
  if (kind === 'map' || kind === 'set') {
    const entries = entriesOf(container, kind)
    return () => {
      ;(container as Set<unknown>).clear()
      for (const [key, value] of entries) put(container, kind, key, value)
    }
  }
  const { length } = container as unknown[]
  // If no child moves, it is enough to save those that change. An append then costs the same on any
  // list.
  const movesChildren =
    kind === 'array'
      ? firstMoved(container as unknown[], changes) < length
      : changes.some(leavesKey)
  const keys = movesChildren
    ? keysOf(container, kind)
    : changes.flatMap((change) => (isNew(change) ? [] : [change.key]))
  const restorers = keys.map((key) => propertyRestorerOf(container as Fields, key as string))
  return () => {
    const added = changes.filter(isNew).map(({ newKey }) => newKey)
    const now = keysOf(container, kind)
    const isReordered = movesChildren && now.some((key, at) => key !== keys[at])
    for (const key of isReordered ? now : added) Reflect.deleteProperty(container, key as string)
    for (const restore of restorers) restore()
    if (kind === 'array') Reflect.set(container, 'length', length)
  }
}

function propertyRestorerOf(container: Fields, key: string): () => void {
  const value = container[key]
  // The data may hold drafts, and Immer allows nothing but assignment on those.
  if (isDraft(container)) return () => void (container[key] = value)
  const descriptor = Object.getOwnPropertyDescriptor(container, key)!
  return () => {
    Reflect.defineProperty(container, key, descriptor)
    try {
      if (!Object.is(container[key], value)) container[key] = value
    } catch {
      // The setter threw, so the property was never changed.
    }
  }
}
