import type { Limits } from '../../data/limits'
import { visitContainers } from '../../engine/descendants'
import { pathToChild } from '../../engine/frame'
import { traversalError } from '../../errors'

/**
 * An edit copies a container, but a back reference to it still leads to the old one: after a
 * redaction, to the secret. That is fine only if the edit got rid of the back reference too.
 */
export class CycleGuard {
  private readonly referenced = new Set<unknown>()
  private readonly stale = new Set<unknown>()

  noteBackReference(container: object): void {
    this.referenced.add(container)
  }

  noteChange(original: unknown): void {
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
