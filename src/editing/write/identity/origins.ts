// Where the containers of the data were before a call, and which of them the result still uses.
//
// `l.setValue([{ ...l[1] }])` on `{ l: [a, b] }` frees the place `l`, and with it `l.0`, `l.1` and
// all below. The new item holds `b.tags`, and so takes the place `l.1.tags` and its live draft.
// No place is taken twice, and none inside one that stays whole, so no two places are ever tied.

import { isNew, type ChildChange } from '../../../data/changes'
import { addToGroup } from '../../../data/groups'
import { isContainer, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { forEachChild } from '../../../data/read'
import type { Trail } from '../../../data/trail'
import { editWithin, hasNewValue, type ContainerEdit } from '../../record/container-edit'

/** A shared container is searched at each of its places, but only this often for each distinct one. */
const REPEATS_PER_CONTAINER = 8
const FREE_REPEATS = 1000

export class Origin implements Trail {
  /** The draft for it, or with `mutate` the container itself. */
  live: unknown = undefined
  /** Whether the result uses it: whole, or with `edit`. */
  isClaimed = false
  edit: ContainerEdit | undefined = undefined
  /** What is to be written to it. */
  changes: ChildChange[] | undefined = undefined
  /** Whether the record removes or replaces it, and the match that had it. */
  isFreed = false
  match = 0
  isSearched = false
  private children: Origin[] | undefined = undefined
  private childrenByKey: Map<unknown, Origin> | undefined = undefined
  private holdsClaimed = false
  readonly depth: number

  constructor(
    readonly value: unknown,
    readonly up: Origin | undefined,
    readonly key: unknown,
  ) {
    this.depth = up ? up.depth + 1 : 0
  }

  /** Only a search can have made a child before, so bulk edits need no table of keys. */
  child(key: unknown, value: unknown): Origin {
    let child = this.isSearched ? this.childAt(key) : undefined
    if (child) return child
    child = new Origin(value, this, key)
    if (this.children) this.children.push(child)
    else this.children = [child]
    this.childrenByKey?.set(key, child)
    return child
  }

  childAt(key: unknown): Origin | undefined {
    this.childrenByKey ??= new Map(this.children?.map((child) => [child.key, child]))
    return this.childrenByKey.get(key)
  }

  claim(edit: ContainerEdit | undefined): void {
    this.isClaimed = true
    this.edit = edit
    for (let at = this.up; at && !at.isClaimed; at = at.up) at.holdsClaimed = true
  }

  /** Whether the result can use it with this edit, or with none as it is. */
  isFreeFor(edit: ContainerEdit | undefined): boolean {
    return isFree(this) && this.dropsClaimed(edit)
  }

  /** Whether the edit takes out of it all the parts that are in use elsewhere. */
  private dropsClaimed(edit: ContainerEdit | undefined): boolean {
    if (!this.holdsClaimed) return true
    const old = edit?.changes.filter((change) => !isNew(change))
    const changes = new Map(old?.map((change) => [change.key, change]))
    return this.children!.every((child) => {
      if (!child.isClaimed && !child.holdsClaimed) return true
      const change = changes.get(child.key)
      const within = change && editWithin(change)
      if (within) return !child.isClaimed && child.dropsClaimed(within)
      return change && (change.isRemoved || hasNewValue(change))
    })
  }
}

function isFree(place: Origin | undefined): boolean {
  while (place && !place.isClaimed && !place.isFreed) place = place.up
  return place?.isClaimed === false
}

/** Finds the places of a container by its identity, in the parts of the data that a call has shown. */
export class OriginIndex {
  readonly all = new Map<unknown, Origin[]>()
  private unsearched: Origin[] = []
  private repeats = 0
  private isAllFrozen = true

  constructor(private readonly maxDepth: number) {}

  /** Has the place searched, with all below it, once a container is looked for. */
  add(place: Origin, match = 0): void {
    place.match = match
    this.unsearched.push(place)
    this.isAllFrozen &&= Object.isFrozen(place.value)
  }

  originsOf(container: unknown): Origin[] | undefined {
    // As in Immer, what is frozen is taken to be frozen all through.
    if (this.isAllFrozen && !Object.isFrozen(container)) return undefined
    for (const place of this.unsearched) this.search(place)
    this.unsearched = []
    return this.all.get(container)
  }

  private search(place: Origin): void {
    if (place.isSearched || place.depth > this.maxDepth) return
    place.isSearched = true
    const container = plainOf(place.value) as object
    const isRepeat = addToGroup(this.all, container, place).length > 1
    if (isRepeat && this.repeats++ > FREE_REPEATS + REPEATS_PER_CONTAINER * this.all.size) return
    forEachChild(container, kindOf(container), (value, key) => {
      if (!isContainer(value)) return
      const child = place.child(key, value)
      child.match ||= place.match
      this.unsearched.push(child)
    })
  }
}
