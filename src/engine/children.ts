// The loops over a container's children. A "scan" goes through all the children. A "lookup" reads
// only the keys that the pattern names. Each loop returns `false` if the walk has paused (see
// walk.ts), and keeps its position in the frame.

import type { Decision, State } from '../language/compiler/matcher'
import type { Scope } from '../language/compiler/predicates'
import { isObjectLike, type Fields } from '../data/kind'
import { plainOf } from '../data/lazy'
import { ABSENT, hasChild, keysOf, readChild, valuesOf } from '../data/read'
import type { Frame } from './frame'
import { lookUp, missingKeys } from './lookups'
import type { Query } from './query'

/** The walk, as the loops over a container's children see it. */
export interface Walker extends Scope {
  /** False if `Object.prototype` is polluted, so that `for…in` would list more than own keys. */
  inheritsNoKeys(): boolean
  readonly scans: Query['scans']
  decide(decision: Decision, key: unknown, value: unknown): State
  /** Returns `false` to pause the loop. */
  visit(parent: Frame, key: unknown, value: unknown, state: State): boolean
  /** `visit` for a child that is missing or a leaf, in a state that may create keys. */
  visitMissingOrLeaf(parent: Frame, key: unknown, value: unknown): boolean
  /** Reports that an array has lost items during its scan. */
  shrunk(frame: Frame): void
}

/**
 * Visits the children that may lead to a match, by the quickest loop that fits. Returns `false` if
 * the walk paused. The next call for the same frame then resumes the loop.
 */
export function visitChildren(walker: Walker, frame: Frame): boolean {
  const { container, kind, state } = frame
  if (frame.keys === undefined) {
    if (kind === 'object' && state.onlyLookup !== undefined) {
      return visitOnly(walker, frame, state.onlyLookup)
    }
    const scans = state.lookups === undefined || kind === 'set' || walker.scans
    if (scans && state.creations === undefined) {
      if (kind === 'array') return scanItems(walker, frame)
      if (kind === 'object' && frame.next === 0 && walker.inheritsNoKeys()) {
        return scanFields(walker, frame)
      }
    }
    const { operands } = walker
    const keys = scans ? keysOf(container, kind) : lookUp(container, kind, state, operands)
    frame.present = keys.length
    frame.keys = state.creations ? keys.concat(missingKeys(container, kind, state, operands)) : keys
    if (kind === 'set') frame.items = valuesOf(container, kind)
  }
  return visitListed(walker, frame, frame.keys)
}

function visitOnly(walker: Walker, frame: Frame, key: string): boolean {
  const fields = frame.container as Fields
  const { creations } = frame.state
  if (frame.next++ > 0) return true
  const isThere = hasChild(fields, 'object', key)
  if (!isThere && !creations) return true
  walker.spend(1)
  const value = !isThere ? ABSENT : frame.lazy ? lazyChild(frame, key, fields[key]) : fields[key]
  if (creations && walker.kindOf(value) === 'leaf')
    return walker.visitMissingOrLeaf(frame, key, value)
  const next = walker.decide(frame.state.decisionForName(key), key, value)
  return walker.visit(frame, key, value, next)
}

/** A child of a lazy container. The child stays lazy too, unless a test will read its value. */
function lazyChild({ lazy, state }: Frame, key: unknown, found: unknown): unknown {
  const child = lazy!.child(key, found)
  return state.readsValues ? plainOf(child) : child
}

/**
 * Scans a plain object. This is the hot loop of a search, so it uses `for…in`, which allocates
 * nothing. `Object.values` would allocate a list for every node.
 *
 * V8 has a fast path for `for…in` that halves the time. It is lost for the rest of the process once
 * this loop has met an object with integer keys, or one in dictionary mode.
 */
function scanFields(walker: Walker, frame: Frame): boolean {
  const { state } = frame
  const fields = frame.container as Fields
  let count = 0
  for (const key in fields) {
    count++
    walker.spend(1)
    const decision = state.decisionForName(key)
    if (decision.state?.isDead) continue
    const value = fields[key]
    const next = walker.decide(decision, key, value)
    if ((next.isMatch || isObjectLike(value)) && !walker.visit(frame, key, value, next)) {
      frame.next = count
      return false
    }
  }
  return true
}

function scanItems(walker: Walker, frame: Frame): boolean {
  const { state } = frame
  const items = frame.container as unknown[]
  for (let index = frame.next, { length } = items; index < length; index++) {
    const item = items[index]
    if (item === undefined && !(index in items)) {
      if (index >= items.length) walker.shrunk(frame)
      // A sparse array may be billions long, so from its first hole it is walked by its keys.
      frame.next = index
      frame.present = length
      return visitListed(walker, frame, (frame.keys = keysOf(items, 'array')))
    }
    walker.spend(1)
    const next = walker.decide(state.decisionFor(index), index, item)
    if (!next.isDead && !walker.visit(frame, index, item, next)) {
      frame.next = index + 1
      return false
    }
  }
  return true
}

function visitListed(walker: Walker, frame: Frame, keys: readonly unknown[]): boolean {
  const { container, kind, state } = frame
  while (frame.next < keys.length) {
    const key = keys[frame.next++]
    const decision =
      kind === 'object' ? state.decisionForName(key as string) : state.decisionFor(key)
    walker.spend(1)
    if (decision.state?.isDead) continue
    let value: unknown = ABSENT
    if (frame.next <= frame.present) {
      value = kind === 'set' ? frame.items![key as number] : readChild(container, kind, key)
      if (frame.lazy) value = lazyChild(frame, key, value)
    }
    const goesOn =
      state.creations && walker.kindOf(value) === 'leaf'
        ? walker.visitMissingOrLeaf(frame, key, value)
        : walker.visit(frame, key, value, walker.decide(decision, key, value))
    if (!goesOn) return false
  }
  return true
}
