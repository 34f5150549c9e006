import { changedCopy, closedUp, isNew, leavesKey, shiftOf } from '../data/changes'
import { hasInternalSlots } from '../data/instances'
import { tagOf, type Fields } from '../data/kind'
import { ABSENT, isSparse, sizeOf } from '../data/read'
import { pathOf } from '../data/trail'
import { copyOf } from '../data/write'
import { trailOf } from '../engine/frame'
import { TraversalError } from '../errors'
import type { CycleGuard } from './cycles'
import { Change, compose, Edit, editOf, hasEffect, hasNewValue, type EditFrame } from './record'
import type { EditSettings } from './settings'
import { refuseHidden, removeUnkept, resolveConflicts } from './siblings'

/** What one walk added to the data, so that it can be frozen and the input spared. */
export interface Additions {
  readonly copies: object[]
  /** The containers that callbacks and actions gave. */
  readonly values: unknown[]
  /** What those may have been taken from: the parts of the input that a match shows. */
  readonly nearby: unknown[]
}

/** Keeps the record of one call, as its rules ask for edits. It never touches the data. */
export class Ledger {
  /** How many changes have been recorded. */
  count = 0
  /** Once keys are removed or renamed, a copy of an object is likely to be made anew anyway. */
  private reshapes = false
  readonly additions: Additions | undefined
  cycles: CycleGuard | undefined = undefined
  /** The record behind each copy, so that an edit of the copy carries that record on. */
  sources: Map<unknown, Edit> | undefined = undefined

  constructor(
    readonly settings: EditSettings,
    /** Past this many changes, edits go straight into copies, and no record is kept of them. */
    private readonly capacity: number,
    freezes: boolean,
  ) {
    this.additions = freezes ? { copies: [], values: [], nearby: [] } : undefined
  }

  /** Adds a change to the record of its container, unless it comes to nothing. */
  commit(parent: EditFrame, change: Change): void {
    const { key, was, value } = change
    if (change.edit === undefined && !isNew(change) && !leavesKey(change)) {
      if (!Object.is(was, value)) this.replace(parent, key, was, value)
    } else if (change.isRemoved && parent.kind === 'array' && this.leavesGap(parent)) {
      this.workingCopy(parent)[key as number] = ABSENT
    } else if (hasEffect(change)) {
      if (isNew(change)) refuseHidden(parent, key)
      else this.reshapes ||= parent.kind === 'object' && leavesKey(change)
      if (!change.isRemoved && hasNewValue(change)) this.cycles?.noteChange(was)
      this.note(parent, change)
    }
  }

  /** The commonest change: a child has another value. */
  replace(parent: EditFrame, key: unknown, was: unknown, value: unknown): void {
    this.cycles?.noteChange(was)
    // The copy has the key as a plain property of its own, so assignment is safe.
    if (parent.copy !== undefined || this.writesToCopy(parent))
      this.workingCopy(parent)[key as string] = value
    else this.note(parent, new Change(key, was, value))
  }

  private note(parent: EditFrame, change: Change): void {
    this.count++
    if (parent.notes) parent.notes.changes.push(change)
    else parent.notes = new Edit(parent.container, parent.kind, [change])
  }

  /** The root keeps its record for longer, so that Immer has at least that to draft. */
  private writesToCopy({ kind, depth, notes }: EditFrame): boolean {
    if (this.count <= this.capacity || (kind !== 'object' && kind !== 'array')) return false
    if (kind === 'object' && this.reshapes) return false
    return depth > 0 || (depth === 0 && notes !== undefined && notes.changes.length > this.capacity)
  }

  private leavesGap(parent: EditFrame): boolean {
    return this.writesToCopy(parent) && (editOf(parent).hasGaps ??= !isSparse(parent.container))
  }

  private workingCopy(parent: EditFrame): Fields {
    if (parent.copy === undefined) {
      parent.copy = copyOf(parent.container, parent.kind)
      this.additions?.copies.push(parent.copy)
    }
    return parent.copy as Fields
  }

  /** Closes the record of a container, which becomes the value of `change`. */
  settle(change: Change, frame: EditFrame): void {
    const { copy, notes } = frame
    if (copy !== undefined) {
      change.value = copy
      change.edit = undefined
      if (notes) notes.base = copy
    }
    if (notes !== undefined) this.close(change, notes, frame)
  }

  private close(change: Change, edit: Edit, frame: EditFrame): void {
    if (edit.kept) removeUnkept(edit, edit.kept)
    const needsCopy = edit.kind === 'instance' && edit.changes.length > 0 && !this.settings.mutate
    if (needsCopy && hasInternalSlots(edit.base)) {
      const problem = `A copy of this ${tagOf(edit.base)} would not work; use mutate, or replace it`
      throw new TraversalError('edit', problem, { path: pathOf(trailOf(frame)) })
    }
    // Making the copy is the quickest way to find a conflict, since there is hardly ever one.
    if (edit.renames && this.finish(edit, true) === undefined) {
      resolveConflicts(edit, frame, this.settings)
    }
    if (edit.hasGaps || (edit.kept && edit.kind === 'array' && isSparse(edit.base))) {
      // `removeNears` takes an array's holes too, which a record cannot name.
      const items = edit.hasGaps ? this.withGaps(edit) : (this.finish(edit) as unknown[])
      change.value = closedUp(items)
      change.edit = undefined
    } else if (edit.changes.length > 0) {
      this.enter(change, edit, frame.depth === 0)
    }
  }

  /** The changes from before the working copy go into it too, since a long array is dear to copy. */
  private withGaps({ base, changes }: Edit): unknown[] {
    const items = base as unknown[]
    for (const change of changes)
      items[change.key as number] = change.isRemoved ? ABSENT : this.valueOf(change)
    return items
  }

  /** Makes a complete record the value of `change`. */
  enter(change: Change, edit: Edit, isRoot = false): void {
    const isKept = this.count <= this.capacity || isRoot
    const earlier = isKept ? this.sources?.get(edit.base) : undefined
    const whole = earlier ? compose(earlier, edit) : edit
    const isUndone = whole.changes.length === 0
    change.edit = isKept && !isUndone ? whole : undefined
    if (change.edit) change.value = whole.base
    // Only a ledger that forgets nothing can tell, every time, that later edits undid earlier ones.
    else change.value = isUndone && this.capacity === Infinity ? whole.base : this.finish(edit)
  }

  /** Takes a container as the finished copy of a record. */
  adopt(edit: Edit, copy: object): object {
    this.additions?.copies.push(copy)
    return (edit.copy = copy)
  }

  /** Gives a change a value, which may be a copy that we made. */
  assign(change: Change, value: unknown): void {
    change.value = value
    change.edit = this.sources?.get(value)
  }

  /** The value that a change leaves, as plain data. */
  valueOf(change: Change): unknown {
    const { edit } = change
    if (edit === undefined) return change.value
    return this.copyOf(edit)
  }

  copyOf(edit: Edit): object {
    const copy = this.finish(edit)!
    this.remember(edit)
    return copy
  }

  /** Makes the copies of a record and of those within it, from the bottom up. */
  private finish(root: Edit, failsOnClash = false): object | undefined {
    if (root.copy) return root.copy
    if (root.changes.some(holdsEdit)) {
      const changes = root.changes.filter(holdsEdit)
      for (const { edit } of changes) {
        if (!edit!.copy)
          for (const inner of edit!.changes) if (holdsEdit(inner)) changes.push(inner)
      }
      for (const change of changes.reverse()) {
        change.value = change.edit!.copy ?? this.copy(change.edit!, false)
        this.remember(change.edit!)
      }
    }
    return this.copy(root, failsOnClash)
  }

  private copy(edit: Edit, failsOnClash: boolean): object | undefined {
    let clashes = false
    const onClash = failsOnClash ? () => (clashes = true) : undefined
    const copy = changedCopy(edit.base, edit.kind, edit.changes, onClash)
    return clashes ? undefined : this.adopt(edit, copy)
  }

  private remember(edit: Edit): void {
    const { base, kind, changes, copy } = edit
    // Equal items of a Set fall together, and then its positions no longer fit the record.
    const hasShrunk =
      kind === 'set' &&
      sizeOf(copy!, kind) < changes.reduce((size, next) => size + shiftOf(next), sizeOf(base, kind))
    if (!hasShrunk) (this.sources ??= new Map()).set(copy, edit)
  }
}

function holdsEdit(change: Change): boolean {
  return change.edit !== undefined && !change.isRemoved
}
