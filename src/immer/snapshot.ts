import { isDraft } from 'immer'
import { isObjectLike, kindOf, type Kind } from '../data/kind'
import { Lazy, plainOf } from '../data/lazy'
import type { Limits } from '../data/limits'
import { readChild } from '../data/read'
import { Opening, substitute } from '../data/substitute'
import { heldChildrenOf } from './held'
import { insideOf, type Inside } from './inside'
import { holdsDraft } from './search'

/**
 * Reads drafts as plain data, called snapshots. Within one call a draft always gives the same
 * snapshot, so snapshots can be compared by identity. An unchanged draft gives its base.
 */
export class Snapshots {
  /** The plain data for each changed draft, and for each container that a reducer assigned. */
  made: Map<unknown, unknown> | undefined = undefined

  /** `made` the other way round, for the snapshots that are copies. */
  private sources: Map<unknown, unknown> | undefined = undefined

  constructor(private readonly limits: Limits) {}

  /** Plain data for a draft or a lazy value; anything else as it is. */
  plain(value: unknown): unknown {
    if (!isObjectLike(value)) return value
    return value instanceof Lazy ? value.plain() : isDraft(value) ? this.deep(value) : value
  }

  /** The value with no draft left at any depth. */
  deep(value: unknown): unknown {
    if (!isObjectLike(value)) return value
    const made = (this.made ??= new Map())
    const look = (container: object, holder?: Opening): unknown => {
      if (isDraft(container)) return openDraft(container)
      if (Object.isFrozen(container)) return container
      // A value that the reducer has assigned seldom holds a draft, so its top gets a quick check.
      const isTop = !holder || holder.options.copies
      if (!isTop || holdsDraft(container, this.limits, { entersInstances: true }))
        return new Opening(container)
      made.set(container, container)
      return container
    }
    return substitute(value, this.limits, look, { done: made })
  }

  /** The draft or the assigned container of which the value is a plain copy. Ask once the rules have run. */
  sourceOf(value: unknown): object | undefined {
    this.sources ??= new Map(Array.from(this.made ?? [], ([source, copy]) => [copy, source]))
    const source = this.sources.get(value)
    return source === value ? undefined : (source as object | undefined)
  }

  /** The parts of the base that a value was made from. Any value but a snapshot is its own. */
  basesOf(value: unknown): unknown[] {
    const source = value instanceof Unfinished ? value.source : this.sourceOf(value)
    if (!source) return [plainOf(value)]
    const lives = new Set([source])
    for (const live of lives) for (const child of heldChildrenOf(live)) lives.add(child)
    return [...lives].flatMap((live) => (isDraft(live) ? [contentsOf(live).base] : []))
  }

  /** Like `deep`, but what the reducer has changed or assigned is read only as far as needed. */
  lazy(value: unknown): unknown {
    if (!isObjectLike(value)) return value
    if (isDraft(value)) {
      const { base, copy } = contentsOf(value)
      return copy ? new Unfinished(value, base, copy, this) : base
    }
    const kind = kindOf(value)
    const isLazy = (kind === 'object' || kind === 'array') && !Object.isFrozen(value)
    return isLazy ? new Unfinished(value, undefined, value, this) : this.deep(value)
  }
}

/**
 * A container of the state that may hold drafts. It is either a draft that has changed, or a plain
 * container that the reducer has assigned.
 */
export class Unfinished extends Lazy {
  readonly kind: Kind
  /** The length of an array when the walk came to it. */
  readonly size: number | undefined

  constructor(
    override readonly source: object,
    /** A draft's base. An assigned container has none. */
    private readonly base: object | undefined,
    /** A draft's working copy, or the assigned container itself. */
    private readonly contents: object,
    private readonly snapshots: Snapshots,
  ) {
    super()
    this.kind = kindOf(contents)
    this.size = Array.isArray(contents) ? contents.length : undefined
  }

  get copy(): object | undefined {
    return this.snapshots.made?.get(this.source) as object | undefined
  }

  plain(): object {
    return this.snapshots.deep(this.source) as object
  }

  shallow(): object {
    return this.contents
  }

  child(key: unknown, found: unknown): unknown {
    const { base, kind } = this
    const isOfBase = base && !isDraft(base) && readChild(base, kind, key) === found
    return isOfBase ? found : this.snapshots.lazy(found)
  }
}

/**
 * Like `insideOf`, but in a nested `produce` it looks through unchanged drafts to the one below.
 */
export function contentsOf(draft: object): Inside {
  const inside = insideOf(draft)
  return inside.copy || !isDraft(inside.base) ? inside : contentsOf(inside.base)
}

function openDraft(draft: object): object {
  const { base, copy } = contentsOf(draft)
  // The base holds no drafts, so only the children that differ from the base's need a look.
  return copy ? new Opening(copy, { copies: true, except: isDraft(base) ? undefined : base }) : base
}
