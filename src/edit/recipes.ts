import { Immer, immerable, isDraft, nothing } from 'immer'
import { isNew } from '../data/changes'
import { isContainer, isObjectLike, kindOf, tagOf, type Fields, type Kind } from '../data/kind'
import { hasChild, isSparse } from '../data/read'
import { contentsOf, undrafted } from '../drafts/snapshot'
import { Opening, substitute } from '../engine/substitute'
import { differencesOf } from './differences'
import type { Ledger } from './ledger'
import type { Node } from './node'
import { Change, Edit, hasEffect, hasNewValue } from './record'
import { isFixed, StandIns } from './stand-ins'

export type Recipe = (draft: unknown) => unknown

/** Drafts that are nested deeper than this become plain copies, to spare the call stack. */
const MAX_NESTING = 200

/** Its drafts are never finished: what a recipe did is read off them, into the record. */
let immer: Immer | undefined

/** Runs the recipes of `update`. */
export class Recipes {
  private readonly standIns: StandIns
  /** The drafts that are being read, from the top down, and what came of those that have been. */
  private readonly reading: object[] = []
  private read: Map<object, Change> | undefined = undefined
  /** The containers that the recipe put in a new place, and the originals that they hold. */
  private supplied: unknown[] = []
  private borrowed: unknown[] = []

  constructor(private readonly ledger: Ledger) {
    this.standIns = new StandIns(ledger.settings)
  }

  apply(node: Node, recipe: Recipe): void {
    const value = undrafted(node.value, this.ledger.settings)
    const draft = this.draftOf(value)
    const returned = recipe(draft)
    const result = new Change(undefined, value, value)
    this.read = undefined
    if (isContainer(value)) this.readDraft(result, draft as object)
    else if (!Object.is(draft, value) && !Object.is(Number(draft), Number(value))) {
      result.value = draft
    }
    const isChanged = result.edit ? result.edit.copy !== value : hasNewValue(result)
    if (returned !== undefined && !Object.is(returned, draft)) {
      if (returned instanceof Promise && !(value instanceof Promise)) {
        node.fail('A recipe for update cannot be async')
      }
      if (isChanged)
        node.fail('A recipe for update must change its draft or return a value, not both')
      node.setValue(returned === nothing ? undefined : this.plain(returned))
    } else if (isChanged) {
      node.change.value = result.value
      node.change.edit = result.edit
    }
    if (this.supplied.length + this.borrowed.length === 0) return
    if (isChanged && result.edit) result.edit.lends = true
    const borrowed = this.borrowed.splice(0)
    // After another edit, the value may hold what is not the input's.
    node.supply(this.supplied.splice(0), value === node.change.was ? borrowed : [])
  }

  private draftOf(value: unknown): unknown {
    if (isContainer(value)) {
      // An instance may hold what only a strict copy keeps, such as an Error's message.
      if (!immer) (immer = new Immer()).setUseStrictShallowCopy('class_only')
      return immer.createDraft(this.standIns.for(value))
    }
    // The one leaf that recipes are likely to change in place.
    return isObjectLike(value) && tagOf(value) === 'Date'
      ? Object.setPrototypeOf(new Date(Number(value)), Object.getPrototypeOf(value))
      : value
  }

  /** Makes what became of a draft the value of `change`. */
  private readDraft(change: Change, draft: object): void {
    const { ledger, reading } = this
    const { base, copy } = contentsOf(draft)
    const original = this.standIns.originalOf(base)
    // A draft that was put inside itself stands for what it was.
    if (!copy || reading.includes(draft)) return ledger.assign(change, original)
    const known = this.read?.get(draft)
    if (known) return void Object.assign(change, { value: known.value, edit: known.edit })
    const kind = kindOf(base)
    const changes = isDraft(base) ? undefined : differencesOf(base, copy, kind)
    reading.push(draft)
    if (changes && fitsRecord(base, copy, kind, changes)) {
      const read = changes.map((inner) => this.readChange(inner))
      const edit = new Edit(original, kind, read.filter(hasEffect))
      // With no draft in it, Immer's copy of a plain object or of an array is the finished one.
      const isPlain = kind === 'object' || (kind === 'array' && !isSparse(base))
      if (isPlain && original === base && read.every((inner, at) => inner === changes[at])) {
        ledger.adopt(edit, copy)
      }
      ledger.count += edit.changes.length
      if (edit.changes.length > 0) ledger.enter(change, edit)
      else ledger.assign(change, original)
    } else {
      this.supplied.push((change.value = this.plain(draft, true)))
    }
    reading.pop()
    if (reading.length > 0) (this.read ??= new Map()).set(draft, change)
  }

  private readChange(found: Change): Change {
    const { key, value, isRemoved } = found
    if (!isObjectLike(found.was) && !isObjectLike(value)) return found
    const was = this.standIns.originalOf(found.was)
    const change = new Change(key, was, was, isRemoved)
    if (isRemoved) return change
    if (isDraft(value) && contentsOf(value as object).base === found.was && this.canNest()) {
      this.readDraft(change, value as object)
    } else {
      const plain = this.plain(value)
      this.ledger.assign(change, plain)
      if (isContainer(plain)) this.supplied.push(plain)
      if (plain === value && was === found.was && !change.edit) return found
    }
    return change
  }

  /** The value with no draft and no stand-in left in it. `copiesTop` skips the record for it. */
  private plain(value: unknown, copiesTop = false): unknown {
    return substitute(value, this.ledger.settings, (container) => {
      if (!isDraft(container)) {
        const original = this.standIns.originalOf(container)
        // Being frozen proves nothing: a nested `produce` freezes a result that holds our drafts.
        const isClean = original !== container || isFixed(container)
        return isClean ? original : new Opening(container, { isThorough: true })
      }
      const { base, copy } = contentsOf(container)
      const original = this.standIns.originalOf(base)
      this.borrowed.push(original)
      if (!copy || (this.canNest() && !(copiesTop && container === value))) {
        const change = new Change(undefined, original, original)
        this.readDraft(change, container)
        return this.ledger.valueOf(change)
      }
      if (!Object.hasOwn(original, immerable)) delete (copy as Fields)[immerable]
      return new Opening(copy, { copies: true, isThorough: true, except: original })
    })
  }

  private canNest(): boolean {
    return this.reading.length < MAX_NESTING
  }
}

/** A record names children, and so no hole, no symbol key and no hidden property. */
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

function extrasOf(container: object, kind: Kind): PropertyKey[] {
  if (kind === 'object') return Object.getOwnPropertySymbols(container)
  return Reflect.ownKeys(container).filter(
    (key) => typeof key === 'symbol' || !hasChild(container, kind, key),
  )
}
