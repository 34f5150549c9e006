// `update(recipe)`. The recipe works on a private draft of the matched value. We never let Immer
// finish that draft. Instead we compare each draft with its base, and enter the differences in the
// record. So a recipe's work reaches a reducer's draft, or a patch, as the same small changes.

import { Immer, immerable, isDraft, nothing } from 'immer'
import { isNew } from '../../../data/changes'
import {
  isContainer,
  isObjectLike,
  kindOf,
  tagOf,
  type Fields,
  type Kind,
} from '../../../data/kind'
import { isSame, plainOf } from '../../../data/lazy'
import { hasChild, isSparse } from '../../../data/read'
import { Opening, substitute } from '../../../data/substitute'
import { disableArrayMethods, scopeOf } from '../../../immer/inside'
import { contentsOf } from '../../../immer/snapshot'
import { Change, ContainerEdit, hasEffect } from '../container-edit'
import { differencesOf } from '../differences'
import type { NodeEditor } from '../node-editor'
import type { Recorder } from '../recorder'
import { isKnownFrozen, StandIns } from './stand-ins'

export type Recipe = (draft: unknown) => unknown

/** Drafts that are nested deeper than this become plain copies, to spare the call stack. */
const MAX_NESTING = 200

let immer: Immer | undefined

export class Recipes {
  private readonly standIns: StandIns
  /** The number of the match whose recipe has just run. */
  private matchNumber = 0
  /** The scope of that recipe's drafts. */
  private scope: object | undefined = undefined
  /** The drafts that `read` is in the middle of, outermost first. */
  private readonly reading: object[] = []
  /** The result for each draft that has been read, in case the recipe put it in two places. */
  private results: Map<object, unknown> | undefined = undefined
  /** The containers that the recipe assigned, for freezing. */
  private readonly supplied: unknown[] = []
  /** The parts of the input that those containers hold, which must not be frozen. */
  private readonly sources: unknown[] = []

  constructor(private readonly recorder: Recorder) {
    this.standIns = new StandIns(recorder.settings)
  }

  apply(node: NodeEditor, recipe: Recipe): void {
    if (typeof recipe !== 'function') node.fail('update needs a function')
    const value = node.shown
    const { isAsInput } = node
    const draft = this.draftOf(value)
    const returned = recipe(draft)
    this.matchNumber = node.matchNumber
    this.scope = isContainer(value) ? scopeOf(draft as object) : undefined
    this.results = undefined
    // A leaf has no draft. The recipe got the leaf itself, or a copy of a Date, which it may have
    // set.
    const isLeafKept = Object.is(draft, value) || (!this.scope && Object.is(+draft!, +value!))
    const result = this.scope ? this.read(draft as object) : isLeafKept ? value : draft
    const isChanged = !isSame(result, value)
    if (returned !== undefined && !Object.is(returned, draft)) {
      if (returned instanceof Promise && !(value instanceof Promise)) {
        node.fail('A recipe for update cannot be async')
      }
      if (isChanged)
        node.fail('A recipe for update must change its draft or return a value, not both')
      node.setValue(returned === nothing ? undefined : this.plain(returned))
    } else if (isChanged) {
      node.setResult(result)
    }
    if (this.supplied.length + this.sources.length === 0) return
    if (isChanged && result instanceof ContainerEdit) result.recipeMatchNumber = node.matchNumber
    const sources = this.sources.splice(0)
    node.noteSupplied(this.supplied.splice(0), isAsInput ? sources : [])
  }

  private draftOf(value: unknown): unknown {
    if (isContainer(value)) {
      // Immer's strict copy keeps the properties that are not enumerable, such as an Error's
      // message.
      if (!immer) (immer = new Immer()).setUseStrictShallowCopy('class_only')
      const draft = immer.createDraft(this.standIns.for(value))
      disableArrayMethods(draft)
      return draft
    }
    // A Date is the one leaf that a recipe is likely to change in place, so it gets a copy.
    return isObjectLike(value) && tagOf(value) === 'Date'
      ? Object.setPrototypeOf(new Date(Number(value)), Object.getPrototypeOf(value))
      : value
  }

  /**
   * What the recipe made of a draft. That is the original if nothing changed, and otherwise an edit
   * of the original. Where the record cannot express the change, it is a plain copy.
   */
  private read(draft: object): unknown {
    const { recorder, reading } = this
    const { base, copy } = contentsOf(draft)
    const original = this.standIns.originalOf(base)
    let result: unknown = recorder.editBehind(original) ?? original
    // If the recipe put a draft inside itself, the inner one stands for the value before the
    // recipe.
    if (!copy || reading.includes(draft)) return result
    if (this.results?.has(draft)) return this.results.get(draft)
    const kind = kindOf(base)
    const found = isDraft(base) ? undefined : differencesOf(base, copy, kind)
    reading.push(draft)
    if (found && fitsRecord(base, copy, kind, found)) {
      const changes = found.map((change) => this.readChange(change)).filter(hasEffect)
      recorder.changeCount += changes.length
      if (changes.length > 0)
        result = recorder.joined(new ContainerEdit(recorder.copies, original, kind, changes))
    } else {
      this.supplied.push((result = this.plain(draft, undefined, true)))
    }
    reading.pop()
    if (reading.length > 0) (this.results ??= new Map()).set(draft, result)
    return result
  }

  /**
   * Turns a difference, whose values may be drafts and stand-ins, into a change of the real data.
   */
  private readChange(found: Change): Change {
    const { key, value, isRemoved } = found
    if (!isObjectLike(found.was) && !isObjectLike(value)) return found
    const was = this.standIns.originalOf(found.was)
    const change = new Change(key, was, was, isRemoved, this.matchNumber)
    if (isRemoved) return change
    if (this.isOurs(value) && contentsOf(value).base === found.was && this.canNest()) {
      change.value = this.read(value)
    } else {
      const plain = this.plain(value, change)
      change.value = this.recorder.editBehind(plain) ?? plain
      if (isContainer(plain)) this.supplied.push(plain)
    }
    return change
  }

  /**
   * The value with none of our private drafts or stand-ins in it. With `copiesTop`, the value is a
   * draft that `read` has given up on, so it is copied and not read again.
   */
  private plain(value: unknown, change?: Change, copiesTop = false): unknown {
    const drafts = new Set<unknown>()
    const others: unknown[] = []
    const result = substitute(value, this.recorder.settings, (container) => {
      if (!isDraft(container)) {
        const original = this.standIns.originalOf(container)
        others.push(original)
        // A frozen object is searched too: a `produce` inside the recipe can freeze one that holds
        // drafts.
        const isClean = original !== container || isKnownFrozen(container)
        return isClean ? original : new Opening(container, { isThorough: true })
      }
      // A draft of the caller's reducer goes in as it is, as it would if it were assigned by hand.
      if (!this.isOurs(container) && this.recorder.mode === 'draft') return container
      const { base, copy } = contentsOf(container)
      const original = this.standIns.originalOf(base)
      this.sources.push(original)
      if (!copy || (this.canNest() && !(copiesTop && container === value))) {
        const read = plainOf(this.read(container))
        drafts.add(read)
        return read
      }
      if (!Object.hasOwn(original, immerable)) delete (copy as Fields)[immerable]
      return new Opening(copy, { copies: true, isThorough: true, except: original })
    })
    // The planner shares what was passed as a draft, and copies what was passed as plain data. An
    // object that was passed in both ways is copied, which is the safer of the two.
    for (const other of others) drafts.delete(other)
    if (change) change.drafts = drafts
    return result
  }

  private isOurs(value: unknown): value is object {
    return isDraft(value) && scopeOf(value as object) === this.scope
  }

  private canNest(): boolean {
    return this.reading.length < MAX_NESTING
  }
}

/**
 * Whether changes can express all that the recipe did. They cannot name a hole, a symbol or a
 * hidden property.
 */
function fitsRecord(base: object, copy: object, kind: Kind, changes: readonly Change[]): boolean {
  if (kind === 'map' || kind === 'set') return true
  if (kind === 'array') {
    return !changes.some((change) => isNew(change) && change.value === undefined) || !isSparse(copy)
  }
  const isKept = (key: PropertyKey): boolean => {
    const [was, value] = [(base as Fields)[key], (copy as Fields)[key]]
    const inside = isDraft(value) && contentsOf(value as object)
    return inside ? inside.base === was && !inside.copy : Object.is(was, value)
  }
  return extrasOf(copy, kind).every(isKept) && extrasOf(base, kind).every(isKept)
}

/** The keys of the properties that are not children. */
function extrasOf(container: object, kind: Kind): PropertyKey[] {
  if (kind === 'object') return Object.getOwnPropertySymbols(container)
  return Reflect.ownKeys(container).filter(
    (key) => typeof key === 'symbol' || !hasChild(container, kind, key),
  )
}
