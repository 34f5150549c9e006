import { isDraft } from 'immer'
import { isRenamed, shiftOf, type ChildChange } from '../data/changes'
import { isContainer, kindOf } from '../data/kind'
import { readChild, valuesOf } from '../data/read'
import type { Trail } from '../data/trail'
import { canDraftSet, finishesDraftsInCollections } from '../drafts/collections'
import { canDraft } from '../drafts/draftable'
import type { Ledger } from '../edit/ledger'
import { Change, editWithin, hasNewValue, type Edit } from '../edit/record'
import { Opening, substitute } from '../engine/substitute'
import { merged } from './shared'
import { Places, type Place } from './places'

/** Immer 10 recurses once for each level of drafts, so none is made deeper than this. */
export const MAX_DRAFT_DEPTH = 500

/** What a record is written to: our own draft, the caller's draft, or the data itself. */
export interface Target {
  /** Whether others hold its containers, which must then stay live wherever an edit puts them. */
  readonly isHeld: boolean
  /** Whether two paths may lead to one of its containers. */
  readonly shares: boolean
  /** Whether an edit goes into its live container. If not, a finished copy stands in. */
  takes(edit: Edit, depth: number): boolean
  /** The container to write to, if the live one will not do. With none, a finished copy stands in. */
  containerFor?(edit: Edit, live: object): object | undefined
}

/** What is to be written to one container. */
export class Write implements Trail {
  changes: ChildChange[] = NO_CHANGES
  readonly depth: number

  constructor(
    readonly container: object,
    readonly edit: Edit,
    readonly up: Write | undefined,
    readonly key: unknown,
  ) {
    this.depth = up ? up.depth + 1 : 0
  }
}

const NO_CHANGES: ChildChange[] = []

/** Works out the writes that apply a record. It makes none, so that all it reads is as it was. */
export function writesFor(root: object, edit: Edit, target: Target, ledger: Ledger): Write[] {
  return new Writer(root, edit, target, ledger).run()
}

class Writer {
  private readonly writes: Write[]
  private places: Places | undefined = undefined
  private opened: Map<Edit, unknown> | undefined = undefined
  private setItems: Map<object, unknown[]> | undefined = undefined

  constructor(
    root: object,
    edit: Edit,
    private readonly target: Target,
    private readonly ledger: Ledger,
  ) {
    this.writes = [new Write(root, edit, undefined, undefined)]
  }

  run(): Write[] {
    const { writes } = this
    const needed: Write[] = []
    for (const write of writes) {
      for (const change of write.edit.changes) {
        const planned = this.plan(write, change)
        if (!planned) continue
        if (write.changes !== NO_CHANGES) write.changes.push(planned)
        else write.changes = [planned]
      }
      if (write.changes !== NO_CHANGES || !this.target.isHeld) needed.push(write)
    }
    return this.target.shares ? merged(needed) : needed
  }

  /** The change with live values; none if it all goes into the child. */
  private plan(write: Write, change: Change): ChildChange | undefined {
    const { target } = this
    const { container, edit } = write
    const within = editWithin(change)
    const opens = within !== undefined && target.takes(within, write.depth + 1)
    const isMoved = change.isRemoved ? edit.kind === 'set' : !hasNewValue(change)
    const isRead = opens || (isMoved && target.isHeld)
    const was = isRead ? this.child(container, edit, change.key, change.was) : change.was
    let value = was
    if (opens) value = this.open(within, was, write, change.key)
    else if (within || !target.isHeld) value = this.ledger.valueOf(change)
    else if (!isMoved && !change.isRemoved) value = this.revive(write, change)
    // In our own draft, the items of a list move as the base has them, so this one is named too.
    const mayMove =
      isRenamed(change) || (!target.isHeld && edit.kind === 'array' && edit.changes.some(shiftOf))
    if (opens && value === was && !mayMove) return undefined
    if (was === change.was && value === change.value) return change
    return Object.assign(new Change(change.key, was, value, change.isRemoved), {
      newKey: change.newKey,
    })
  }

  private open(edit: Edit, live: unknown, up: Write, key: unknown): unknown {
    const { target } = this
    const container = target.containerFor ? target.containerFor(edit, live as object) : live
    if (!container) return this.ledger.copyOf(edit)
    this.writes.push(new Write(container as object, edit, up, key))
    return container
  }

  /** A supplied value, with the live container in place of each that came from the data. */
  private revive(write: Write, change: Change): unknown {
    const { ledger } = this
    const supplied = ledger.valueOf(change)
    if (!isContainer(supplied)) return supplied
    const { container: root, edit: rootEdit } = this.writes[0]!
    const isInDraft = isDraft(root)
    // Without drafts, only our own copies are not what they stand for.
    if (!isInDraft && !ledger.sources) return supplied
    const { kind } = write.edit
    if (isInDraft && (kind === 'map' || kind === 'set') && !finishesDraftsInCollections())
      return supplied
    const places = (this.places ??= new Places(root, rootEdit, MAX_DRAFT_DEPTH))
    return substitute(supplied, ledger.settings, (container) => {
      if (isDraft(container)) return container
      const edit = ledger.sources?.get(container)
      const place = places.take(edit?.base ?? container, edit, change)
      if (place) return edit ? this.move(place, edit, write, change.newKey) : this.live(place)
      // Immer finishes no draft inside a class instance.
      if (isInDraft && !canDraft(container)) return container
      return new Opening(container, { copies: isInDraft && places.has(container) })
    })
  }

  /** The live container of a place, which takes an edit and goes somewhere else. */
  private move(place: Place, edit: Edit, up: Write, key: unknown): unknown {
    const opened = (this.opened ??= new Map())
    if (opened.has(edit)) return opened.get(edit)
    if (!this.target.takes(edit, up.depth + 1)) return this.ledger.copyOf(edit)
    const live = this.live(place)
    if (place.edit) {
      const isWritten = this.target.containerFor!(edit, live as object) === live
      return isWritten ? live : this.ledger.copyOf(edit)
    }
    this.places!.survey(live, edit, true)
    return opened.set(edit, this.open(edit, live, up, key)).get(edit)
  }

  private live(place: Place): unknown {
    const { up, key, value } = place
    if (place.live !== undefined) return place.live
    const parent = { base: up!.value, kind: kindOf(up!.value) }
    return (place.live = this.child(this.live(up!) as object, parent, key, value))
  }

  /** Reads a child through its live container. Where Immer cannot draft it, it is what it `was`. */
  private child(
    container: object,
    { base, kind }: Pick<Edit, 'base' | 'kind'>,
    key: unknown,
    was: unknown,
  ): unknown {
    try {
      if (kind !== 'set') return readChild(container, kind, key)
      const lists = (this.setItems ??= new Map())
      if (!lists.has(container)) {
        const isReadable = !isDraft(container) || canDraftSet(container, base as Set<unknown>)
        lists.set(container, valuesOf(isReadable ? container : base, kind))
      }
      return lists.get(container)[key as number]
    } catch {
      // The draft's Immer has no plugin for Maps and Sets.
      return was
    }
  }
}
