// Picks among the origins of a container that is at several paths.
//
// Say that all rows share one empty list of tags, and a callback returns copies of the rows in a
// new order. The list has an origin in every row. Any of them gives the right value. But the
// reducer may hold the draft of `rows.3.tags`, and that draft should end up in the copy of row 3.

import { addToGroup } from '../../../data/groups'
import { isObjectLike, isPositional, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { forEachChild, valuesOf } from '../../../data/read'
import type { Opening } from '../../../data/substitute'
import type { ContainerEdit } from '../../record/container-edit'
import type { Origin, OriginIndex } from './origins'

/** By key and then by value: the one object that has that field, or `undefined` if several have. */
type FieldOwners = Map<unknown, Map<unknown, Origin | undefined>>

export class OriginPicker {
  /** For the origins of one container: the same origins, grouped by the number of their match. */
  private readonly byMatch = new Map<Origin[], Map<number, Origin[]>>()
  /**
   * For a list of origins: those not yet found to be claimed. It is reversed, so `pop` drops the
   * first.
   */
  private readonly untried = new Map<Origin[], Origin[]>()
  private readonly repeatsIn = new Map<object, boolean>()
  private fieldOwners: FieldOwners | undefined = undefined

  constructor(private readonly index: OriginIndex) {}

  /** Those of a container's origins that lie inside one match. */
  inMatch(origins: Origin[], matchNumber: number): Origin[] {
    if (origins.length === 1) return origins[0]!.matchNumber === matchNumber ? origins : []
    let groups = this.byMatch.get(origins)
    if (!groups) {
      this.byMatch.set(origins, (groups = new Map()))
      for (const origin of origins) addToGroup(groups, origin.matchNumber, origin)
    }
    return groups.get(matchNumber) ?? []
  }

  /** Whether a new list has one container twice, so that its identity does not tell the two apart. */
  hasRepeats(list: object): boolean {
    if (!this.repeatsIn.has(list)) {
      const items = valuesOf(list, kindOf(list)).filter(isObjectLike)
      this.repeatsIn.set(list, new Set(items).size < items.length)
    }
    return this.repeatsIn.get(list)!
  }

  /** The first origin that can still be claimed. Each claimed one is passed over only once. */
  firstFree(origins: Origin[], edit: ContainerEdit | undefined): Origin | undefined {
    if (origins.length < 2) return origins.find((origin) => origin.isFreeFor(edit))
    if (!this.untried.has(origins)) this.untried.set(origins, [...origins].reverse())
    const untried = this.untried.get(origins)!
    while (untried.length > 0 && !untried.at(-1)!.isFreeFor(edit)) untried.pop()
    return untried.at(-1)
  }

  /**
   * Guesses which old object a new one is a changed copy of, as `{ ...row, done: true }` is of
   * `row`.
   *
   * The top of a supplied value is taken for a copy of what it `replaced`. Any other object is
   * taken for a copy of the old one that it is most like. If it is like none, we find the origin of
   * its holder in the same way, and take the child that had the same key there.
   */
  originOfCopy(copy: Opening | undefined, replaced: Origin | undefined): Origin | undefined {
    const keys: unknown[] = []
    let found: Origin | undefined
    for (let at = copy; at && !found; at = at.up) {
      if (isPositional(kindOf(at.source))) return undefined
      found = at.up ? this.mostAlike(at.source) : replaced
      if (!found) keys.push(at.key)
    }
    return keys.reduceRight<Origin | undefined>((origin, key) => origin?.childAt(key), found)
  }

  /** Each field that only one old object has, such as an id, is a vote for that object. */
  private mostAlike(object: object): Origin | undefined {
    const owners = (this.fieldOwners ??= this.listFieldOwners())
    const votes = new Map<Origin | undefined, number>()
    let best: Origin | undefined
    forEachChild(object, kindOf(object), (value, key) => {
      const owner = owners.get(key)?.get(value)
      const count = (votes.get(owner) ?? 0) + 1
      if (owner && count > (votes.get(best) ?? 0)) best = owner
      if (owner) votes.set(owner, count)
    })
    return best
  }

  private listFieldOwners(): FieldOwners {
    const owners: FieldOwners = new Map()
    for (const origin of [...this.index.all.values()].flat()) {
      const object = plainOf(origin.value) as object
      if (isPositional(kindOf(object))) continue
      forEachChild(object, kindOf(object), (value, key) => {
        const byValue = owners.get(key) ?? owners.set(key, new Map()).get(key)!
        byValue.set(value, byValue.has(value) ? undefined : origin)
      })
    }
    return owners
  }
}
