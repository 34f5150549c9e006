import { isDraft } from 'immer'
import { isObjectLike, kindOf, type Kind } from '../data/kind'
import { Lazy } from '../data/lazy'
import type { Limits } from '../data/limits'
import { readChild } from '../data/read'
import { Opening, substitute } from '../data/substitute'
import { insideOf, type Inside } from './inside'

/**
 * Reads drafts as plain data, called snapshots. Within one call a draft always gives the same
 * snapshot, so snapshots can be compared by identity. An unchanged draft gives its base.
 */
export class Snapshots {
  /** The plain data for each changed draft, and for each container that a reducer assigned. */
  made: Map<unknown, unknown> | undefined = undefined

  constructor(private readonly limits: Limits) {}

  /** Plain data for a draft or a lazy value; anything else as it is. */
  plain(value: unknown): unknown {
    if (!isObjectLike(value)) return value
    return value instanceof Lazy ? value.plain() : isDraft(value) ? this.deep(value) : value
  }

  /** The value with no draft left at any depth. */
  deep(value: unknown): unknown {
    if (!isObjectLike(value)) return value
    return substitute(value, this.limits, lookForDrafts, { done: (this.made ??= new Map()) })
  }

  /** Like `deep`, but a changed draft becomes a lazy value, which is read only as far as needed. */
  lazy(value: unknown): unknown {
    if (!isDraft(value)) return this.deep(value)
    const { base, copy } = contentsOf(value as object)
    return copy ? new ChangedDraft(value as object, base, copy, this) : base
  }
}

/** A draft that has changed, read through Immer's working copy. */
export class ChangedDraft extends Lazy {
  readonly kind: Kind
  /** The length of an array when the walk came to it. */
  readonly size: number | undefined

  constructor(
    readonly draft: object,
    private readonly base: object,
    private readonly contents: object,
    private readonly snapshots: Snapshots,
  ) {
    super()
    this.kind = kindOf(contents)
    this.size = Array.isArray(contents) ? contents.length : undefined
  }

  get copy(): object | undefined {
    return this.snapshots.made?.get(this.draft) as object | undefined
  }

  plain(): object {
    return this.snapshots.deep(this.draft) as object
  }

  shallow(): object {
    return this.contents
  }

  child(key: unknown, found: unknown): unknown {
    const isOfBase = !isDraft(this.base) && readChild(this.base, this.kind, key) === found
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

function lookForDrafts(container: object): unknown {
  if (!isDraft(container)) return Object.isFrozen(container) ? container : new Opening(container)
  const { base, copy } = contentsOf(container)
  // The base holds no drafts, so only the children that differ from the base's need a look.
  return copy ? new Opening(copy, { copies: true, except: isDraft(base) ? undefined : base }) : base
}
