import { isContainer, kindOf } from '../data/kind'
import { forEachChild } from '../data/read'
import { editWithin, hasNewValue, type Change, type Edit } from '../edit/record'

/** How often one object is listed. This also bounds the search of shared and cyclic data. */
const MAX_PLACES = 16

/** What the result asks of a live container: nothing, to stay as it is, or to take an edit. */
const FREE = 0
const KEPT = 1
const EDITED = 2

/** Where a container was before the call. */
export class Place {
  claim = FREE
  claimBelow = FREE
  /** The record that is written to it. */
  edit: Edit | undefined = undefined
  /** The children that the record replaces, removes or edits. */
  touched: Set<unknown> | undefined = undefined
  /** The change that took this place, or one above it, out of the data. */
  freedBy: Change | undefined
  live: unknown = undefined
  readonly depth: number

  constructor(
    readonly value: object,
    readonly up?: Place,
    readonly key?: unknown,
  ) {
    this.depth = up ? up.depth + 1 : 0
    this.freedBy = up?.freedBy
  }
}

/**
 * Finds by identity where the parts of a supplied value came from, so that the live draft can go in
 * for each. It looks only at what the record replaced or removed, and at what a recipe lent out.
 */
export class Places {
  private readonly index = new Map<object, Place[]>()
  private readonly unsearched: Place[] = []
  private isAllFrozen = true

  constructor(
    live: object,
    edit: Edit,
    private readonly maxDepth: number,
  ) {
    this.survey(live, edit, false)
  }

  has(container: object): boolean {
    return this.index.has(container)
  }

  /**
   * The place of a container that `change` supplies, as it is or with `edit`. A place may be taken
   * twice, as a draft may be assigned twice, but not so that an edit would show where it must not.
   */
  take(container: object, edit: Edit | undefined, change: Change): Place | undefined {
    // As in Immer, what is frozen is taken to be frozen all through.
    if (this.isAllFrozen && !edit && !Object.isFrozen(container)) return undefined
    this.search()
    const places = this.index.get(container) ?? []
    const written = edit && places.find((place) => place.edit === edit)
    if (written) return written
    const free = places.filter((place) => claimOn(place) === FREE)
    const place =
      free.find(({ freedBy }) => freedBy === change) ??
      free[0] ??
      (edit ? undefined : places.find((place) => claimOn(place) === KEPT))
    if (!place) return undefined
    const claim = (place.claim = edit ? EDITED : KEPT)
    for (let at = place.up!; !at.edit; at = at.up!) at.claimBelow = Math.max(at.claimBelow, claim)
    return place
  }

  /** Lists what a record frees or lends out, below the live container that it is written to. */
  survey(live: unknown, edit: Edit, isLent: boolean): void {
    const top = Object.assign(new Place(edit.base), { edit, live })
    const queue: [Place, boolean][] = [[top, isLent]]
    for (const [place, isInLent] of queue) {
      const lends = isInLent || place.edit!.lends
      place.touched = new Set()
      place.claim = EDITED
      this.list(place, lends)
      for (const change of place.edit!.changes) {
        if (!isContainer(change.was) || !(change.isRemoved || hasNewValue(change))) continue
        place.touched.add(change.key)
        const child = new Place(change.was, place, change.key)
        child.edit = editWithin(change)
        if (!child.edit) this.list(Object.assign(child, { freedBy: change }), true)
        else if (child.depth <= this.maxDepth) queue.push([child, lends])
      }
    }
  }

  private list(place: Place, isSearched: boolean): void {
    const known = this.index.get(place.value) ?? []
    // An edit that moved has taken the places below it along; they are listed anew.
    const places = known.filter((other) => other.edit || claimOn(other, FREE) !== EDITED)
    if (places.length >= MAX_PLACES) return
    this.index.set(place.value, [...places, place])
    if (!isSearched || place.depth > this.maxDepth) return
    this.unsearched.push(place)
    this.isAllFrozen &&= Object.isFrozen(place.value)
  }

  private search(): void {
    for (const place of this.unsearched) {
      forEachChild(place.value, kindOf(place.value), (value, key) => {
        if (!isContainer(value) || place.touched?.has(key)) return
        const child = new Place(value, place, key)
        if (place.edit) child.claim = KEPT
        this.list(child, true)
      })
    }
    this.unsearched.length = 0
  }
}

/** The strongest claim on the place, on anything in it, or on what it was freed or lent with. */
function claimOn(place: Place, below: number = place.claimBelow): number {
  let claim = Math.max(below, place.claim)
  for (let at = place.up; at && !at.edit; at = at.up) claim = Math.max(claim, at.claim)
  return claim
}
