import { immerable } from 'immer'
import { hasInternalSlots, hasMethods } from '../../../data/instances'
import { isContainer, isObjectLike, kindOf } from '../../../data/kind'
import { valuesOf } from '../../../data/read'
import { canDraft, enableCollections } from '../../../immer/collections'
import type { Limits } from '../../../data/limits'
import { Opening, substitute } from '../../../data/substitute'

/** Deeply frozen plain data, which can never come to hold anything else. */
const knownFrozen = new WeakSet<object>()

/** How many levels, and unfrozen containers, the quick check takes in before a search must. */
const QUICK_CHECK = 16

export function isKnownFrozen(container: object): boolean {
  return knownFrozen.has(container)
}

/**
 * Immer lets a recipe write straight into a class instance, which would be the caller's. So each
 * instance is swapped for a copy that Immer drafts, and swapped back afterwards.
 */
export class StandIns {
  private readonly copies = new Map<unknown, unknown>()
  private readonly originals = new Map<unknown, object>()
  private unfrozen = 0

  constructor(private readonly limits: Limits) {}

  /** The value, or a copy of it in which Immer can draft every container. */
  for(value: object): object {
    if (this.isPlain(value)) return value
    const opened: object[] = []
    const look = (container: object): unknown => {
      if (container !== value && (isOpaque(container) || this.isPlain(container))) return container
      const kind = kindOf(container)
      if (kind === 'map' || kind === 'set') enableCollections()
      opened.push(container)
      return new Opening(container, { copies: !canDraft(container) })
    }
    const result = substitute(value, this.limits, look, { done: this.copies }) as object
    for (const container of opened) {
      const standIn = this.copies.get(container) as object
      if (standIn !== container) this.originals.set(standIn, container)
      if (canDraft(standIn)) continue
      // A Map or a Set from another realm is not one to Immer.
      const kind = kindOf(standIn)
      if (kind === 'map') Object.setPrototypeOf(standIn, Map.prototype)
      else if (kind === 'set') Object.setPrototypeOf(standIn, Set.prototype)
      else Object.defineProperty(standIn, immerable, { value: true, configurable: true })
    }
    return result
  }

  originalOf<Value>(value: Value): Value {
    return this.originals.size > 0 ? ((this.originals.get(value) as Value) ?? value) : value
  }

  /** Whether a quick check finds nothing but plain objects and arrays. */
  private isPlain(container: object): boolean {
    this.unfrozen = 0
    return this.holdsOnlyPlain(container, 0)
  }

  private holdsOnlyPlain(container: object, depth: number): boolean {
    const isFrozen = Object.isFrozen(container)
    if (isFrozen && knownFrozen.has(container)) return true
    const kind = kindOf(container)
    if ((kind !== 'object' && kind !== 'array') || depth > QUICK_CHECK) return false
    const { unfrozen } = this
    if (!isFrozen && ++this.unfrozen > QUICK_CHECK) return false
    for (const child of valuesOf(container, kind)) {
      if (isObjectLike(child) && isContainer(child) && !this.holdsOnlyPlain(child, depth + 1))
        return false
    }
    if (this.unfrozen === unfrozen) knownFrozen.add(container)
    return true
  }
}

/** It keeps private state, which a copy would lack. */
function isOpaque(container: object): boolean {
  if (kindOf(container) !== 'instance') return false
  return Reflect.ownKeys(container).length > 0 ? hasInternalSlots(container) : hasMethods(container)
}
