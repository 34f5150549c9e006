// `update(recipe)`. The recipe works on a private draft of the matched value. We never let Immer
// finish that draft. Instead we compare each draft with its base, and enter the differences in the
// record. So a recipe's work reaches a reducer's draft, or a patch, as the same small changes.

import { immerable, isDraft, nothing } from 'immer'
import { isNew } from '../../../data/changes'
import { isKnownFrozen } from '../../../data/frozen'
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
import { contentsOf } from '../../../immer/snapshot'
import { Change, ContainerEdit, hasEffect } from '../container-edit'
import { differencesOf } from '../differences'
import type { NodeEditor } from '../node-editor'
import type { Recorder } from '../recorder'
import { isKeptDraft, withPrivateDraft } from './private-drafts'
import { originalOf, StandIns } from './stand-ins'

export type Recipe = (draft: unknown) => unknown

/** Drafts that are nested deeper than this become plain copies, to spare the call stack. */
const MAX_NESTING = 200

interface PlainOptions {
  /** The change that supplies the value. It is told which parts of the value were drafts. */
  readonly change?: Change
  /** The value is a draft that `read` has given up on, so it is copied and not read again. */
  readonly copiesTop?: boolean
  /** The drafts of a reducer stay in the value, even if the data is not a draft. */
  readonly keepsOtherDrafts?: boolean
}

export class Recipes {
  private readonly standIns: StandIns
  /** The number of the match whose recipe has just run. */
  private matchNumber = 0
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
    const run = (draft: unknown): [draft: unknown, returned: unknown] => [draft, recipe(draft)]
    const isLeaf = !isContainer(value)
    const [draft, returned] = isLeaf
      ? run(writableLeaf(value))
      : withPrivateDraft(this.standIns.for(value), run)
    this.startReading(node)
    const result = isLeaf ? leafAfter(value, draft) : this.read(draft as object)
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

  /** A supplied value with plain data in place of each draft that was kept from a recipe. */
  withoutKeptDrafts(node: NodeEditor, value: unknown): unknown {
    this.startReading(node)
    const plain = this.plain(value, { keepsOtherDrafts: true })
    node.noteSupplied(this.supplied.splice(0), this.sources.splice(0))
    return plain
  }

  private startReading({ matchNumber }: NodeEditor): void {
    this.matchNumber = matchNumber
    this.results = undefined
  }

  /**
   * What the recipe made of a draft. That is the original if nothing changed, and otherwise an edit
   * of the original. Where the record cannot express the change, it is a plain copy.
   */
  private read(draft: object): unknown {
    const { recorder, reading } = this
    const { base, copy } = contentsOf(draft)
    const original = originalOf(base)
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
      for (const change of changes) {
        change.rule = recorder.rule
        change.reliesOnWas = recorder.mayBeOutdated && !change.isRemoved
      }
      recorder.changeCount += changes.length
      if (changes.length > 0)
        result = recorder.joined(new ContainerEdit(recorder.copies, original, kind, changes))
    } else {
      this.supplied.push((result = this.plain(draft, { copiesTop: true })))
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
    const was = originalOf(found.was)
    const change = new Change(key, was, was, isRemoved, this.matchNumber)
    if (isRemoved) return change
    if (isPrivate(value) && contentsOf(value).base === found.was && this.canNest()) {
      change.value = this.read(value)
    } else {
      const plain = this.plain(value, { change })
      change.value = this.recorder.editBehind(plain) ?? plain
      if (isContainer(plain)) this.supplied.push(plain)
    }
    return change
  }

  /** The value with none of our private drafts or stand-ins in it. */
  private plain(
    value: unknown,
    { change, copiesTop, keepsOtherDrafts }: PlainOptions = {},
  ): unknown {
    const drafts = new Set<unknown>()
    const others: unknown[] = []
    const result = substitute(value, this.recorder.settings, (container) => {
      if (!isDraft(container)) {
        const original = originalOf(container)
        others.push(original)
        // A frozen object is searched too: a `produce` inside the recipe can freeze one that holds
        // drafts.
        const isClean = original !== container || isKnownFrozen(container)
        return isClean ? original : new Opening(container, { isThorough: true })
      }
      // A draft of the caller's reducer goes in as it is, as it would if it were assigned by hand.
      if (!isPrivate(container) && (keepsOtherDrafts || this.recorder.mode === 'draft'))
        return container
      const { base, copy } = contentsOf(container)
      const original = originalOf(base)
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

  private canNest(): boolean {
    return this.reading.length < MAX_NESTING
  }
}

/** Drafts are read only after their recipe has returned, so its own count as kept too. */
function isPrivate(value: unknown): value is object {
  return isDraft(value) && isKeptDraft(value as object)
}

/**
 * A leaf has no draft. A Date is the one leaf that a recipe is likely to change, so it gets a copy.
 */
function writableLeaf(leaf: unknown): unknown {
  if (!isObjectLike(leaf) || tagOf(leaf) !== 'Date') return leaf
  return Object.setPrototypeOf(new Date(Number(leaf)), Object.getPrototypeOf(leaf))
}

/** The leaf as it was, unless the recipe has set its copy of a Date to another time. */
function leafAfter(leaf: unknown, given: unknown): unknown {
  return Object.is(given, leaf) || Object.is(Number(given), Number(leaf)) ? leaf : given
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
