import { Lazy } from '../../data/lazy'
import type { Limits } from '../../data/limits'
import { visitContainers } from '../../engine/descendants'
import { pathToChild } from '../../engine/frame'
import { traversalError } from '../../errors'

/**
 * Refuses an edit that leaves the old data reachable through a cycle.
 *
 * Say that `child.parent` leads back to the root, and a rule removes `secret` from the root. The
 * result is a copy of the root, but `child.parent` still leads to the old root, and so to the
 * secret. That is an error, unless the edit has removed the back reference too.
 */
export class CycleGuard {
  /** The containers that a back reference leads to. */
  private readonly referenced = new Set<unknown>()
  /** Those of them that the edit has replaced. */
  private readonly stale = new Set<unknown>()

  noteBackReference(container: object): void {
    this.referenced.add(container)
  }

  noteChange(was: unknown): void {
    const original = was instanceof Lazy ? was.source : was
    if (this.referenced.has(original)) this.stale.add(original)
  }

  check(resultOf: () => unknown, limits: Limits): void {
    if (this.stale.size === 0) return
    visitContainers(resultOf(), limits, (container, parent, key) => {
      if (!this.stale.has(container)) return true
      throw traversalError(
        'cycle',
        'A cycle leads back to the data as it was before the edit; to hide secrets use redactor, or else mutate',
        { path: pathToChild(parent, key) },
      )
    })
  }
}
