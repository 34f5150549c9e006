import { closedUp, isNew, isRenamed, sortByPosition } from '../../data/changes'
import { hasInternalSlots } from '../../data/instances'
import { isPositional, tagOf, type Fields } from '../../data/kind'
import { isSame } from '../../data/lazy'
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

/** A draft costs about ten times a copy. Up to this many changes, nobody minds. */
export const MAX_DRAFTED_CHANGES = 64

/** What a pass put into frozen data, so that this can be frozen too and the input spared. */
export interface Supplies {
  /** The containers that callbacks and actions gave. */
  readonly values: unknown[]
  /** The parts of the input that those may have been taken from. */
  readonly sources: unknown[]
}

/** Builds the record of one call. It never writes to the data. */
export class Recorder {
  /** How many changes it has recorded, and how many matches it has numbered. */
  changeCount = 0
  matchCount = 0
  hasRunCallbacks = false
  /** The values that actions took from one place in the data to put in another. */
  readonly copiedValues: unknown[] = []
  readonly copies: Copies
  readonly supplies: Supplies | undefined
  readonly snapshots: Snapshots
  cycles: CycleGuard | undefined = undefined

  constructor(
    readonly settings: EditSettings,
    /** Who reads the record. Only a `copy` can do without the whole of it. */
    readonly mode: 'copy' | 'patches' | 'draft' | 'mutate',
    freezes = false,
  ) {
    this.copies = { edits: undefined, unfrozen: freezes ? [] : undefined }
    this.supplies = freezes ? { values: [], sources: [] } : undefined
    this.snapshots = new Snapshots(settings)
  }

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
    if (parent.notes) parent.notes.changes.push(change)
    else this.editOf(parent, [change])
    if (isRenamed(change)) parent.notes!.renames = true
  }

  /**
   * Gives a child another value. This is the one shortcut for bulk edits: once only the resulting
   * copy is wanted, the value goes straight into the copy of its container.
   */
  replace(parent: EditFrame, key: unknown, was: unknown, value: unknown, match?: number): void {
    if (isSame(was, value)) return
    if (was !== ABSENT && (parent.copy !== undefined || this.takesShortcut(parent))) {
      this.cycles?.noteChange(was)
      const copy = parent.copy ?? this.startCopy(parent)
      const plain =
        typeof value === 'object' && value instanceof ContainerEdit ? value.finish() : value
      // The copy has the key as a plain property of its own, so assignment is safe. Arrays have
      // their own statement, which V8 keeps quick however many shapes the objects have.
      if (parent.kind === 'array') (copy as unknown[])[key as number] = plain
      else (copy as Fields)[key as string] = plain
    } else {
      this.add(parent, new Change(key, was, value, false, match))
    }
  }

  /** An object with other changes will be copied for those. */
  private takesShortcut(frame: EditFrame): boolean {
    const { kind, notes } = frame
    return this.wantsOnlyCopy(frame) && (kind === 'object' ? notes === undefined : kind === 'array')
  }

  private startCopy(frame: EditFrame): object {
    frame.copy = copyOf(frame.lazy?.plain() ?? frame.container, frame.kind)
    this.copies.unfrozen?.push(frame.copy)
    return frame.copy
  }

  /** The root's changes are always recorded, since they are written to Immer's draft. */
  private wantsOnlyCopy({ depth }: EditFrame): boolean {
    return this.changeCount > MAX_DRAFTED_CHANGES && depth > 0 && this.mode === 'copy'
  }

  /** The value of a container, once all the changes to its children are in. */
  close(frame: EditFrame): unknown {
    return frame.notes === undefined
      ? (frame.copy ?? frame.value)
      : this.complete(frame.notes, frame)
  }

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
    // `removeNears` takes an array's holes too, which a change cannot name.
    if (edit.kept && kind === 'array' && isSparse(frame.container)) {
      return closedUp(edit.finish() as unknown[])
    }
    if (!isChanged) return copy ?? frame.value
    return this.wantsOnlyCopy(frame) ? edit.finish() : this.joined(edit)
  }

  /** One edit for this one and for the earlier one, if there is any, whose result it edits. */
  joined(edit: ContainerEdit): unknown {
    const earlier = this.editBehind(edit.base)
    if (!earlier) return edit
    const changes = compose(earlier, edit)
    // After the shortcut we could not tell that an edit was undone, so a copy never shows it.
    if (changes.length === 0) return this.mode === 'copy' ? edit.finish() : earlier.base
    const whole = new ContainerEdit(this.copies, earlier.base, edit.kind, changes)
    whole.recipeMatchNumber = edit.recipeMatchNumber || earlier.recipeMatchNumber
    return whole
  }

  /** The edit of which a value is the result. */
  editBehind(value: unknown): ContainerEdit | undefined {
    return value instanceof ContainerEdit ? value : this.copies.edits?.get(value)
  }
}
