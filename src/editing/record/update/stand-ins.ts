import { immerable } from 'immer'
import { isDeeplyFrozen } from '../../../data/frozen'
import { hasInternalSlots, hasMethods } from '../../../data/instances'
import { isContainer, isObjectLike, kindOf } from '../../../data/kind'
import type { Limits } from '../../../data/limits'
import { valuesOf } from '../../../data/read'
import { Opening, substitute } from '../../../data/substitute'
import { canDraft, enableCollections } from '../../../immer/collections'

/** The quick check gives up past this many levels, or this many unfrozen containers. */
const QUICK_CHECK = 16

/** The original of each stand-in. A draft of a stand-in may be kept, so this outlives the call. */
const originals = new WeakMap<object, object>()

/** The object that a stand-in was made for. Any other value is its own original. */
export function originalOf<Value>(value: Value): Value {
  return (originals.get(value as object) as Value | undefined) ?? value
}

/**
 * Keeps a recipe from changing the caller's class instances. Immer does not draft an instance, so a
 * recipe would write straight into it. Before the recipe runs, each instance is therefore swapped
 * for a stand-in: a copy that is marked as draftable. Afterwards `originalOf` swaps it back.
 */
export class StandIns {
  private readonly copies = new Map<unknown, unknown>()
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
      if (standIn !== container) originals.set(standIn, container)
      if (canDraft(standIn)) continue
      // Immer knows a Map or a Set by `instanceof`, which fails for one from an iframe or
      // `node:vm`.
      const kind = kindOf(standIn)
      if (kind === 'map') Object.setPrototypeOf(standIn, Map.prototype)
      else if (kind === 'set') Object.setPrototypeOf(standIn, Set.prototype)
      else Object.defineProperty(standIn, immerable, { value: true, configurable: true })
    }
    return result
  }

  /** Whether a quick check finds nothing but plain objects and arrays. */
  private isPlain(container: object): boolean {
    this.unfrozen = 0
    return this.holdsOnlyPlain(container, 0)
  }

  private holdsOnlyPlain(container: object, depth: number): boolean {
    if (isDeeplyFrozen(container)) return true
    const kind = kindOf(container)
    if ((kind !== 'object' && kind !== 'array') || depth > QUICK_CHECK) return false
    if (++this.unfrozen > QUICK_CHECK) return false
    for (const child of valuesOf(container, kind)) {
      if (isObjectLike(child) && isContainer(child) && !this.holdsOnlyPlain(child, depth + 1))
        return false
    }
    return true
  }
}

/** Whether an instance seems to keep private state. A stand-in would lack that, so it gets none. */
function isOpaque(container: object): boolean {
  if (kindOf(container) !== 'instance') return false
  return Reflect.ownKeys(container).length > 0 ? hasInternalSlots(container) : hasMethods(container)
}
