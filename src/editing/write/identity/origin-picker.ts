// One object may be at many places, as an empty list is that all rows share. Any of them gives the
// right value, but a reducer may hold the draft of one. This picks the place that it came from.

import { addToGroup } from '../../../data/groups'
import { isPositional, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { forEachChild } from '../../../data/read'
import type { Opening } from '../../../data/substitute'
import type { ContainerEdit } from '../../record/container-edit'
import type { Origin, OriginIndex } from './origins'

export class OriginPicker {
  /** For each list of places: those of each match, and those not yet passed over, last first. */
  private readonly groups = new Map<Origin[], Map<number, Origin[]>>()
  private readonly untried = new Map<Origin[], Origin[]>()
  /** By key and value: the one record that has that field, or `undefined` if several have. */
  private owners: Map<unknown, Map<unknown, Origin | undefined>> | undefined = undefined

  constructor(private readonly index: OriginIndex) {}

  ofMatch(places: Origin[], match: number): Origin[] {
    if (places.length === 1) return places[0]!.match === match ? places : []
    let groups = this.groups.get(places)
    if (!groups) {
      this.groups.set(places, (groups = new Map()))
      for (const place of places) addToGroup(groups, place.match, place)
    }
    return groups.get(match) ?? []
  }

  firstFree(places: Origin[], edit: ContainerEdit | undefined): Origin | undefined {
    if (places.length < 2) return places.find((place) => place.isFreeFor(edit))
    if (!this.untried.has(places)) this.untried.set(places, [...places].reverse())
    const untried = this.untried.get(places)!
    while (untried.length > 0 && !untried.at(-1)!.isFreeFor(edit)) untried.pop()
    return untried.at(-1)
  }

  /**
   * The place that a supplied object is a changed copy of: the record whose own fields, such as an
   * id, it still has. With none, it is what was under its key before. `top` is what was replaced.
   */
  originOf(opening: Opening | undefined, top: Origin | undefined): Origin | undefined {
    const keys: unknown[] = []
    let origin: Origin | undefined
    for (; opening && !origin; opening = opening.up) {
      const kind = kindOf(opening.source)
      if (isPositional(kind)) return undefined
      origin = opening.up ? this.mostAlike(opening.source) : top
      if (!origin) keys.push(opening.key)
    }
    return keys.reduceRight<Origin | undefined>((place, key) => place?.childAt(key), origin)
  }

  private mostAlike(record: object): Origin | undefined {
    const owners = (this.owners ??= this.listOwners())
    const votes = new Map<Origin | undefined, number>()
    let best: Origin | undefined
    forEachChild(record, kindOf(record), (value, key) => {
      const owner = owners.get(key)?.get(value)
      const count = (votes.get(owner) ?? 0) + 1
      if (owner && count > (votes.get(best) ?? 0)) best = owner
      if (owner) votes.set(owner, count)
    })
    return best
  }

  private listOwners(): NonNullable<OriginPicker['owners']> {
    const owners = new Map<unknown, Map<unknown, Origin | undefined>>()
    for (const place of [...this.index.all.values()].flat()) {
      const record = plainOf(place.value) as object
      if (isPositional(kindOf(record))) continue
      forEachChild(record, kindOf(record), (value, key) => {
        const byValue = owners.get(key) ?? owners.set(key, new Map()).get(key)!
        byValue.set(value, byValue.has(value) ? undefined : place)
      })
    }
    return owners
  }
}
