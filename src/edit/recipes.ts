import { immerable, isDraftable, nothing } from 'immer'
import { isContainer, kindOf } from '../data/kind'
import { entriesOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { withEntries } from '../data/write'
import { tooDeep } from '../engine/limits'
import { enableCollections, strictImmer } from './immer'
import type { Recipe } from './match'
import type { Session } from './session'
import { snapshot, undrafted } from './snapshot'

/** Deeply frozen plain data, which can never come to hold a class instance. */
const alwaysDraftable = new WeakSet<object>()

/**
 * Runs `update` recipes. Immer writes straight into a class instance, which would be the caller's,
 * so each instance is swapped for a stand-in that Immer drafts, and swapped back afterwards.
 */
export class Recipes {
  private readonly standIns = new Map<object, object>()
  private readonly originals = new Map<unknown, object>()
  private readonly path: unknown[] = []

  constructor(
    private readonly session: Session,
    private readonly fail: (problem: string) => never,
  ) {}

  apply(target: unknown, recipe: Recipe): unknown {
    const { settings, sources } = this.session
    const options = { maxDepth: settings.maxDepth, originals: this.originals, sources }
    const value = undrafted(target, settings)
    const draft = this.draftOf(value)
    const returned = recipe(draft)
    const isSameDate = value instanceof Date && Object.is(Number(draft), Number(value))
    const edited = isSameDate ? value : snapshot(draft, options)
    if (returned === undefined || returned === draft) return edited
    if (returned instanceof Promise && !(value instanceof Promise)) {
      this.fail('A recipe for update cannot be async')
    }
    if (!Object.is(edited, value)) {
      this.fail('A recipe for update must change its draft or return a value, not both')
    }
    return returned === nothing ? undefined : snapshot(returned, options)
  }

  private draftOf(value: unknown): unknown {
    if (isContainer(value)) return strictImmer.createDraft(recurse(this.draftable(value)))
    // The one leaf that recipes are likely to change in place.
    return value instanceof Date
      ? Object.setPrototypeOf(new Date(value), Object.getPrototypeOf(value))
      : value
  }

  private *draftable(container: object): Recursion<object> {
    const known = this.standIns.get(container)
    if (known) return known
    const { maxDepth } = this.session.settings
    if (this.path.length > maxDepth) throw tooDeep(maxDepth, this.path)
    this.standIns.set(container, container)
    const kind = kindOf(container)
    if (kind === 'map' || kind === 'set') enableCollections()
    const entries = entriesOf(container, kind)
    const isInstance = !isDraftable(container)
    let needsStandIn = isInstance
    let isFixed = Object.isFrozen(container) && (kind === 'object' || kind === 'array')
    for (const entry of entries) {
      const [key, child] = entry
      if (!isContainer(child) || alwaysDraftable.has(child)) continue
      this.path.push(key)
      if (!isOpaque(child)) entry[1] = yield this.draftable(child)
      this.path.pop()
      needsStandIn ||= entry[1] !== child
      isFixed &&= alwaysDraftable.has(child)
    }
    if (isFixed) alwaysDraftable.add(container)
    if (!needsStandIn) return container
    const standIn = withEntries(container, kind, entries)
    if (isInstance) Object.defineProperty(standIn, immerable, { value: true, configurable: true })
    this.standIns.set(container, standIn)
    this.originals.set(standIn, container)
    return standIn
  }
}

/** An instance with methods and no properties keeps private state, which a copy would lack. */
function isOpaque(container: object): boolean {
  if (kindOf(container) !== 'instance' || Reflect.ownKeys(container).length > 0) return false
  const prototype: object = Object.getPrototypeOf(container)
  return (
    Reflect.ownKeys(prototype).length > 1 || Object.getPrototypeOf(prototype) !== Object.prototype
  )
}
