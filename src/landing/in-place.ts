import { isNew, leavesKey } from '../data/changes'
import type { Fields, Kind } from '../data/kind'
import { entriesOf, keysOf } from '../data/read'
import { pathOf } from '../data/trail'
import { put } from '../data/write'
import type { Ledger } from '../edit/ledger'
import type { Edit } from '../edit/record'
import { TraversalError } from '../errors'
import { overwrite } from './overwrite'
import { writesFor, type Target, type Write } from './writer'

/** A getter that gives a new object each time has nothing to edit in place. */
const DATA: Target = {
  isHeld: true,
  shares: true,
  takes: () => true,
  containerFor: ({ base }, live) => (live === base ? live : undefined),
}

/** Writes a record to the data itself, and adds to `undo` what takes it back. */
export function landInPlace(record: Edit, ledger: Ledger, undo: (() => void)[]): void {
  const writes = writesFor(record.base, record, DATA, ledger)
  const locked = writes.find(isLocked)
  if (locked) throw failure('mutate cannot change frozen or sealed data', locked)
  for (const write of writes) {
    const { container, edit, changes } = write
    try {
      undo.push(restorerOf(container, edit.kind))
      overwrite(container, edit.kind, changes)
    } catch (cause) {
      throw failure('mutate cannot write a read-only property', write, cause)
    }
  }
}

function isLocked({ container, changes }: Write): boolean {
  if (Object.isExtensible(container)) return false
  return Object.isFrozen(container) || changes.some((change) => isNew(change) || leavesKey(change))
}

function failure(problem: string, write: Write, cause?: unknown): TraversalError {
  return new TraversalError('edit', problem, { path: pathOf(write).slice(1), cause })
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
