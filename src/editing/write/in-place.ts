import { isNew, leavesKey } from '../../data/changes'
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

/** Writes a record to the data itself, and adds to `undo` what takes it back. */
export function writeInPlace(edit: ContainerEdit, recorder: Recorder, undo: (() => void)[]): void {
  const writes = planWrites(edit.base, edit, new DataTarget(edit.base, recorder), recorder)
  const locked = writes.find(isLocked)
  if (locked) throw failure('mutate cannot change frozen or sealed data', locked)
  for (const write of writes) {
    const { live, edit, changes } = write
    try {
      undo.push(restorerOf(live!, edit!.kind))
      overwrite(live!, edit!.kind, changes!)
    } catch (cause) {
      throw failure('mutate cannot write a read-only property', write, cause)
    }
  }
}

class DataTarget implements Target {
  readonly maxDepth = Infinity
  readonly mayShare = true
  /** In data with back references, a supplied part is a link and not a value. */
  isGraph = false
  private held: Set<object> | undefined = undefined

  constructor(
    private readonly data: object,
    private readonly recorder: Recorder,
  ) {}

  childOf({ live }: Origin, key: unknown, was: unknown): unknown {
    const kind = kindOf(live)
    return kind === 'set' ? was : readChild(live as object, kind, key)
  }

  /** A getter that gives a new object each time has nothing to edit in place. */
  containerFor({ base }: ContainerEdit, live: object): object | undefined {
    return live === base ? live : undefined
  }

  canHoldLive(): boolean {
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
    // A literal operand is new each time.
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

function failure(problem: string, place: Origin, cause?: unknown): TraversalError {
  return traversalError('edit', problem, { path: pathOf(place).slice(1), cause })
}

/** It never throws: what could not be written needs no restoring. */
function restorerOf(container: object, kind: Kind): () => void {
  const entries = entriesOf(container, kind)
  if (kind === 'map' || kind === 'set') {
    return () => {
      ;(container as Set<unknown>).clear()
      for (const [key, value] of entries) put(container, kind, key, value)
    }
  }
  const { length } = container as unknown[]
  const descriptors = entries.map(([key]) =>
    Object.getOwnPropertyDescriptor(container, key as string)!,
  )
  return () => {
    const keys = keysOf(container, kind) as string[]
    const isReordered = keys.some((key, at) => key !== entries[at]?.[0])
    if (isReordered) for (const key of keys) Reflect.deleteProperty(container, key)
    entries.forEach(([key, value], at) => {
      Reflect.defineProperty(container, key as string, descriptors[at]!)
      try {
        if (!Object.is((container as Fields)[key as string], value))
          put(container, kind, key, value)
      } catch {
        // An accessor that refuses its old value has refused the new one too.
      }
    })
    if (kind === 'array') Reflect.set(container, 'length', length)
  }
}
