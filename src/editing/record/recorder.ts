import { closedUp, isNew, isRenamed, sortByPosition } from '../../data/changes'
import { hasInternalSlots } from '../../data/instances'
import { isPositional, tagOf, type Fields } from '../../data/kind'
import { isSame } from '../../data/lazy'
import { tooMany } from '../../data/limits'
import { ABSENT, isSparse } from '../../data/read'
import { pathOf } from '../../data/trail'
import { copyOf } from '../../data/write'
import { trailOf } from '../../engine/frame'
import { traversalError } from '../../errors'
import { Snapshots } from '../../immer/snapshot'
import { compose } from './compose'
import {
  Change,
  ContainerEdit,
  hasEffect,
  hasNewValue,
  type Copies,
  type EditFrame,
} from './container-edit'
import type { CycleGuard } from './cycles'
import type { EditSettings } from './settings'
import { refuseHidden, removeUnkept, resolveConflicts } from './siblings'

/**
 * On plain data, up to this many changes are written through Immer's drafts. A draft costs about
 * ten times as much as a copy, so a larger edit makes its own copies below the root.
 */
export const MAX_DRAFTED_CHANGES = 64

/**
 * If the input is frozen, the values that rules supply are frozen too. But a supplied value may
 * hold an unfrozen part of the input, which must stay unfrozen. These lists tell the two apart.
 */
export interface Supplies {
  /** The containers that callbacks and actions gave. */
  readonly values: unknown[]
  /** The parts of the input that those may have been taken from. */
  readonly sources: unknown[]
  /** The sources that have been searched, each with whether the search went into frozen parts. */
  searched: Map<unknown, boolean> | undefined
  /** The unfrozen containers that those searches found. */
  ofInput: Set<object> | undefined
}

/** Builds the record of one call. It never writes to the data. */
export class Recorder {
  /** How many changes have been recorded. */
  changeCount = 0
  /** How many had been recorded when the running pass began. */
  private changesBeforePass = 0
  /** How many values the running pass has copied or added. */
  private copiedCount = 0
  /** How many matches have been given a number. */
  matchCount = 0
  /**
   * A callback can write to the draft or supply any object. Until one has run, some checks are
   * skipped.
   */
  hasRunCallbacks = false
  /** Whether a callback of another pass may write to the draft, unseen by the running pass. */
  mayBeOutdated = false
  /** The index of the running rule in its pass. */
  rule = 0
  /** The values that `copy` or a read may have put in a second place. */
  copiedValues: Set<unknown> | undefined = undefined
  /** On a draft, the containers that the rules have seen, and so may have taken parts of. */
  readonly seenValues: unknown[] | undefined
  /** On a draft, the drafts among the parameters of functions, by the plain data that those saw. */
  passedDrafts: Map<unknown, object> | undefined = undefined
  readonly copies: Copies
  /** Set only if the result is to be frozen. */
  supplies: Supplies | undefined
  readonly snapshots: Snapshots
  /** Set once the running pass has met a cycle. */
  cycles: CycleGuard | undefined = undefined

  constructor(
    readonly settings: EditSettings,
    /**
     * What the record is for. The mode `'copy'` needs only the resulting data. The other modes need
     * every single change.
     */
    readonly mode: 'copy' | 'patches' | 'draft' | 'mutate',
    freezes = false,
  ) {
    this.copies = { edits: undefined, unfrozen: freezes ? [] : undefined }
    this.supplies = freezes
      ? { values: [], sources: [], searched: undefined, ofInput: undefined }
      : undefined
    this.seenValues = mode === 'draft' ? [] : undefined
    this.snapshots = new Snapshots(settings)
  }

  /** Notes a value that a rule has seen. `stays` says that it keeps its place, wherever else it goes. */
  noteSeen(value: unknown, stays = false): void {
    if (typeof value !== 'object') return
    this.seenValues?.push(value)
    if (stays) (this.copiedValues ??= new Set()).add(value)
  }

  /** Counts values against `maxVisits`, before they are copied. */
  countCopied(values: number, node?: { readonly path: unknown[] }): void {
    const { maxVisits } = this.settings
    if ((this.copiedCount += values) > maxVisits) throw tooMany(maxVisits, node?.path ?? [])
  }

  startPass(hasCallback: boolean): void {
    this.copiedCount = 0
    this.changesBeforePass = this.changeCount
    // The first callback to run can only clash with its own writes, which are its author's
    // business.
    this.mayBeOutdated = this.mode === 'draft' && (this.hasRunCallbacks || !hasCallback)
  }

  /** The edit of an open container. The walk keeps it for us, as the frame's `notes`. */
  editOf(frame: EditFrame, changes: Change[] = []): ContainerEdit {
    return (frame.notes ??= new ContainerEdit(
      this.copies,
      frame.lazy ?? frame.container,
      frame.kind,
      changes,
    ))
  }

  /** Adds a change to the edit of its container, unless it comes to nothing. */
  add(parent: EditFrame, change: Change): void {
    if (!hasEffect(change)) return
    if (isNew(change)) refuseHidden(parent, change.key)
    if (!change.isRemoved && hasNewValue(change)) this.cycles?.noteChange(change.was)
    this.changeCount++
    change.rule = this.rule
    if (parent.notes) parent.notes.changes.push(change)
    else this.editOf(parent, [change])
    if (isRenamed(change)) parent.notes!.renames = true
  }

  /**
   * Gives a child another value.
   *
   * In a bulk edit whose only use is the resulting copy, this takes a shortcut: it records no
   * change, and writes the value straight into a copy of the container.
   */
  replace(parent: EditFrame, key: unknown, was: unknown, value: unknown, match?: number): void {
    if (isSame(was, value)) return
    if (was !== ABSENT && (parent.copy !== undefined || this.takesShortcut(parent))) {
      this.cycles?.noteChange(was)
      const copy = parent.copy ?? this.startCopy(parent)
      const plain =
        typeof value === 'object' && value instanceof ContainerEdit ? value.finish() : value
      // The copy already has the key as its own property, so assignment cannot run a setter. The
      // two branches are for speed: V8 keeps a statement quick if it only ever sees arrays.
      if (parent.kind === 'array') (copy as unknown[])[key as number] = plain
      else (copy as Fields)[key as string] = plain
    } else {
      this.add(parent, new Change(key, was, value, false, match))
    }
  }

  /**
   * Whether `replace` may start a copy of this container. An object that has recorded changes may
   * not: it will be copied for those, and so would be copied twice.
   */
  private takesShortcut(frame: EditFrame): boolean {
    const { kind, notes } = frame
    return this.wantsOnlyCopy(frame) && (kind === 'object' ? notes === undefined : kind === 'array')
  }

  private startCopy(frame: EditFrame): object {
    frame.copy = copyOf(frame.lazy?.plain() ?? frame.container, frame.kind)
    this.copies.unfrozen?.push(frame.copy)
    return frame.copy
  }

  /**
   * Whether the container is part of a bulk edit whose only use is the resulting copy. Only the
   * running pass counts: many rules that each change one row must not each copy the table. The
   * root's changes are always recorded, since they go to Immer's draft.
   */
  private wantsOnlyCopy({ depth }: EditFrame): boolean {
    const isBulk = this.changeCount - this.changesBeforePass > MAX_DRAFTED_CHANGES
    return isBulk && depth > 0 && this.mode === 'copy'
  }

  /** The value of a container, once all the changes to its children are in. */
  close(frame: EditFrame): unknown {
    return frame.notes === undefined
      ? (frame.copy ?? frame.value)
      : this.complete(frame.notes, frame)
  }

  /** Applies what needs all the changes at once, such as `removeNears` and key conflicts. */
  private complete(edit: ContainerEdit, frame: EditFrame): unknown {
    const { copy, kind } = frame
    if (copy !== undefined) edit.base = copy
    if (edit.kept) removeUnkept(edit, edit.kept)
    if (isPositional(kind)) sortByPosition(edit.changes)
    const isChanged = edit.changes.length > 0
    if (kind === 'instance' && isChanged && this.mode !== 'mutate' && hasInternalSlots(edit.base)) {
      const problem = `A copy of this ${tagOf(edit.base)} would not work; use mutate, or replace it`
      throw traversalError('edit', problem, { path: pathOf(trailOf(frame)) })
    }
    if (edit.renames) resolveConflicts(edit, frame, this.settings)
    // `removeNears` removes an array's holes too. No change can name a hole, so the copy is closed
    // up.
    if (edit.kept && kind === 'array' && isSparse(frame.container)) {
      return closedUp(edit.finish() as unknown[])
    }
    if (!isChanged) return copy ?? frame.value
    return this.wantsOnlyCopy(frame) ? edit.finish() : this.joined(edit)
  }

  /**
   * If the edit is of an earlier rule's result, joins the two into one edit of the original
   * container.
   */
  joined(edit: ContainerEdit): unknown {
    const earlier = this.editBehind(edit.base)
    if (!earlier) return edit
    const changes = compose(earlier, edit)
    // No changes are left if the later rule has put back what the earlier one changed. A draft then
    // gets no write. But on plain data the caller gets an equal copy, and not the original. A bulk
    // edit records no changes (see `replace`) and must give a copy, and a small edit should behave
    // the same.
    if (changes.length === 0) return this.mode === 'copy' ? edit.finish() : earlier.base
    const whole = new ContainerEdit(this.copies, earlier.base, edit.kind, changes)
    whole.recipeMatchNumber = edit.recipeMatchNumber || earlier.recipeMatchNumber
    whole.takeKeysFrom(earlier, edit)
    return whole
  }

  /** The edit of which a value is the result. */
  editBehind(value: unknown): ContainerEdit | undefined {
    return value instanceof ContainerEdit ? value : this.copies.edits?.get(value)
  }
}
