// An origin is where a container was in the data before the call. The planner uses origins to give
// a container its draft back when a rule moves it.
//
// Take `setValue([{ ...l[1] }])` on the list in `{ l: [a, b] }`. Replacing the list frees the
// origin `l`, and with it `l.0`, `l.1` and all below them. The new item holds `b.tags`. So it
// claims the origin `l.1.tags`, and gets the draft that the reducer knows by that path.
//
// An origin is claimed only once, and never while a container around it stays in the result whole.
// So one draft cannot end up in two places.

import { isNew, type ChildChange } from '../../../data/changes'
import { addToGroup } from '../../../data/groups'
import { isContainer, kindOf } from '../../../data/kind'
import { plainOf } from '../../../data/lazy'
import { forEachChild, readChild } from '../../../data/read'
import type { Trail } from '../../../data/trail'
import {
  editWithin,
  hasNewValue,
  type Change,
  type ContainerEdit,
} from '../../record/container-edit'

// A container that several paths lead to has an origin for each path, and is searched at each. Data
// such as `[x, x]`, forty levels deep, has too many paths for that. These two bound the repeats.
const REPEATS_PER_CONTAINER = 8
const FREE_REPEATS = 1000

/** A change with live values, ready to be made in a live container. */
export type Write = ChildChange & Pick<Change, 'rule'>

export class Origin implements Trail {
  /** The container that takes the writes: a draft, or with `mutate` the data's own object. */
  live: unknown = undefined
  /** Whether the result uses this container, either as it is or with `edit`. */
  isClaimed = false
  edit: ContainerEdit | undefined = undefined
  /** The writes that are planned for `live`. */
  changes: Write[] | undefined = undefined
  /** Whether a rule removes or replaces this container, so that its parts may go elsewhere. */
  isFreed = false
  /** The match that freed this origin or one above it. That match has first pick of it. */
  matchNumber = 0
  /** The index's table in which this origin and its children have been listed. */
  listedIn: object | undefined = undefined
  private children: Origin[] | undefined = undefined
  private childrenByKey: Map<unknown, Origin> | undefined = undefined
  /** Whether some origin below this one is claimed. */
  private holdsClaimed = false
  readonly depth: number

  constructor(
    /** The container as the rules saw it. It may be lazy. */
    readonly value: unknown,
    readonly up: Origin | undefined,
    readonly key: unknown,
  ) {
    this.depth = up ? up.depth + 1 : 0
  }

  /** The origin of a child, which is made if there is none yet. */
  child(key: unknown, value: unknown): Origin {
    // The planner asks once for each key, so only a search can have made the child already. Not
    // looking spares a bulk edit the table of keys.
    let child = this.listedIn ? this.childAt(key) : undefined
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

  /** Whether the result may still use this container, with the edit if one is given. */
  isFreeFor(edit: ContainerEdit | undefined): boolean {
    return isFree(this) && this.dropsClaimed(edit)
  }

  /** Whether the edit takes out of this container every part that is already used elsewhere. */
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

/** Going up from the origin, whether a freed one comes before any claimed one. */
function isFree(origin: Origin | undefined): boolean {
  while (origin && !origin.isClaimed && !origin.isFreed) origin = origin.up
  return origin?.isClaimed === false
}

/** The keys of the children that the caller may be holding, or `undefined` if it does not hold the origin. */
type HeldKeys = (origin: Origin) => readonly unknown[] | undefined

/**
 * Finds the origins of a container by its identity. It covers only the parts of the data that are
 * added to it: those from which a rule may have taken a value.
 */
export class OriginIndex {
  /** The origins of each container that the search has met. */
  all = new Map<unknown, Origin[]>()
  readonly added: Origin[] = []
  private unsearched: Origin[] = []
  private repeats = 0

  /** With `heldKeys`, the search follows only the drafts that exist, until `widen` is called. */
  constructor(
    private readonly maxDepth: number,
    private heldKeys?: HeldKeys,
  ) {}

  /** Adds an origin and all below it. They are searched only once a container is looked for. */
  add(origin: Origin, matchNumber = 0): void {
    origin.matchNumber = matchNumber
    this.added.push(origin)
    this.unsearched.push(origin)
  }

  /** From now on, finds every container. */
  widen(): void {
    if (!this.heldKeys) return
    this.heldKeys = undefined
    this.all = new Map()
    this.unsearched = [...this.added]
  }

  originsOf(container: unknown): Origin[] | undefined {
    for (const origin of this.unsearched) this.search(origin)
    this.unsearched.length = 0
    return this.all.get(container)
  }

  /** Whether the container has an origin that may still be claimed. */
  hasFree(container: unknown): boolean {
    return this.originsOf(container)?.some((origin) => origin.isFreeFor(undefined)) === true
  }

  /** Lists one origin, and queues its children. */
  private search(origin: Origin): void {
    if (origin.listedIn === this.all || origin.depth > this.maxDepth) return
    const keys = this.heldKeys?.(origin)
    if (this.heldKeys && !keys) return
    origin.listedIn = this.all
    const container = plainOf(origin.value) as object
    const isRepeat = addToGroup(this.all, container, origin).length > 1
    if (isRepeat && this.repeats++ > FREE_REPEATS + REPEATS_PER_CONTAINER * this.all.size) return
    const kind = kindOf(container)
    const queue = (value: unknown, key: unknown): void => {
      if (!isContainer(value)) return
      const child = origin.child(key, value)
      child.matchNumber ||= origin.matchNumber
      this.unsearched.push(child)
    }
    if (!keys || (kind === 'set' && keys.length > 0)) forEachChild(container, kind, queue)
    else for (const key of keys) queue(readChild(container, kind, key), key)
  }
}
