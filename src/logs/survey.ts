// Looks at a value that a logger has yet to print, and notes all that the logger could show of it.
//
// We do not know how the value will be printed. `JSON.stringify` shows what `toJSON` gives. Node's
// `inspect` shows the fields, the entries of a Map and the stack of an Error. So a `Sight` has a
// part for each of them. An object has one sight, however many paths lead to it.

import { isDraft } from 'immer'
import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { DEFAULT_LIMITS, type Limits } from '../data/limits'
import { put } from '../data/write'
import type { Tour } from '../redaction/one-line'
import { hasUnsafeSymbol, Printer, TRUNCATED, UNREADABLE } from '../redaction/printable'
import {
  customInspection,
  grouped,
  isListOfPairs,
  keysShownOf,
  maskOf,
  messageOf,
  placeholderFor,
} from '../redaction/views'
import { customText } from './members'

/** What was seen of one value. */
export interface Sight {
  readonly original: unknown
  /** The value as plain data, for the redactor. Views refer to each other as their originals do. */
  readonly view: unknown
  /** The value must not reach the logger as it is, even if the redactor censors nothing in it. */
  readonly isUnsafe?: boolean
  /** A container's children, by the keys that they have in its view. */
  readonly children?: Map<string, Sight>
  /** For an object with `toJSON`: what that gives, which is also the object's `view`. */
  readonly json?: Sight
  /** For an object with `toJSON`: the object's own fields. */
  readonly fields?: Sight
  /** What the object's `inspect.custom` method shows. */
  readonly inspected?: Sight[]
  /** What the object's own `toString` gives. */
  readonly text?: string | undefined
}

/** The fields behind a `toJSON` may lead anywhere, so they have a smaller limit of their own. */
const MAX_HIDDEN_VISITS = 100_000

/**
 * The survey goes level by level, so that each object counts at its least depth. It looks at what
 * JSON would show first, and at the hidden parts last.
 */
export class Survey {
  private readonly sights = new Map<unknown, Sight>()
  private readonly shownWork: (() => void)[] = []
  private readonly hiddenWork: (() => void)[] = []
  private work = this.shownWork
  private visitsLeft: number

  constructor(
    private readonly limits: Limits,
    private readonly tour: Tour,
  ) {
    this.visitsLeft = limits.maxVisits
  }

  /** `followsToJson` says that the value came from a `toJSON`, so its own is not called. */
  run(value: unknown, followsToJson: boolean): Sight {
    const sight = this.see(() => value, '', 0, followsToJson)
    for (const job of this.shownWork) job()
    this.work = this.hiddenWork
    this.visitsLeft = MAX_HIDDEN_VISITS
    for (const job of this.hiddenWork) job()
    return sight
  }

  /** `read` gives the value. It may throw, since it may run a getter. */
  private see(read: () => unknown, key: string, depth: number, followsToJson = false): Sight {
    let value: unknown
    try {
      const placeholder = placeholderFor((value = read()), key)
      if (placeholder) return replaced(value, placeholder)
      if (Object(value) !== value) return leaf(value, value)
      // What one `toJSON` gives is printed without a call of its own `toJSON`, so it has two sights.
      if (followsToJson && typeof (value as Fields).toJSON === 'function')
        return this.object(value as object, key, depth, true)
      if (!this.sights.has(value)) this.sights.set(value, this.object(value as object, key, depth))
      return this.sights.get(value)!
    } catch {
      return replaced(value, UNREADABLE)
    }
  }

  private object(value: object, key: string, depth: number, followsToJson = false): Sight {
    const kind = kindOf(value)
    const isOpaque = /Promise|WeakRef|Iterator/.test(tagOf(value))
    if (kind === 'leaf' && !isOpaque) return builtInLeaf(value, this.tour)
    if (kind !== 'leaf' && this.limits.isLeaf?.(value)) return leaf(value, value)
    if (depth > this.limits.maxDepth || this.visitsLeft <= 0) return replaced(value, TRUNCATED)
    const mask = kind === 'instance' && !isError(value) && !messageOf(value) && maskOf(value)
    if (mask && Object.keys(value).length > 0) return replaced(value, mask)
    const { toJSON } = value as Fields
    // A Map's `toJSON` may give a list of pairs, which has no keys to match. Its entries are used.
    const callsToJson = typeof toJSON === 'function' && !followsToJson && !isKeyed(value)
    const given: unknown = callsToJson ? toJSON.call(value, key) : value
    const inspected: Sight[] = []
    for (const part of customInspection(value))
      if (part !== value)
        this.hiddenWork.push(() => inspected.push(this.see(() => part, key, depth + 1)))
    const text = isKeyed(value) ? undefined : customText(value)
    if (given === value) {
      const sight = this.container(value, depth, this.work)
      return { ...sight, inspected, text, isUnsafe: sight.isUnsafe || isOpaque }
    }
    const json = this.see(() => given, key, depth, true)
    const fields = this.container(value, depth, this.hiddenWork)
    return { original: value, view: json.view, json, fields, inspected, text }
  }

  /** The sight is empty at first, and is filled in when its turn in `work` comes. */
  private container(value: object, depth: number, work: (() => void)[]): Sight {
    const kind = kindOf(value)
    const isList = kind === 'array' || kind === 'set'
    const message = kind === 'instance' ? messageOf(value) : undefined
    const [view, children] = [isList ? [] : {}, new Map<string, Sight>()]
    const entries = entriesOf(value, message)
    work.push(() => {
      for (const [key, read] of entries) {
        const isCut = this.visitsLeft-- <= 0
        let child = isCut ? replaced(undefined, TRUNCATED) : this.see(read, key, depth + 1)
        if (message && key === 'url' && typeof child.original === 'string')
          child = leaf(child.original, this.tour.url(child.original))
        children.set(key, child)
        put(view, 'object', key, child.view)
        if (isCut && isList) break
      }
    })
    return {
      original: value,
      view,
      children,
      isUnsafe: message ? 'pipe' in value : hasUnseenParts(value),
    }
  }
}

/** Whether the object keeps named entries apart from its fields, as a Map and Headers do. */
export function isKeyed(value: object): value is Map<unknown, unknown> {
  return kindOf(value) === 'map' || isListOfPairs(value)
}

type Entries = Iterable<[key: string, read: () => unknown]>

function entriesOf(value: object, message: Fields | undefined): Entries {
  const kind = kindOf(value)
  if (kind === 'array') return itemsOf(value as unknown[])
  if (kind === 'set') return itemsOf([...(value as Set<unknown>)])
  if (isKeyed(value)) return grouped(value).map(([name, entry]) => [name, () => entry])
  const fields = value as Fields
  const isShown = (key: string): boolean =>
    message
      ? !(key in message || isMachinery(key, fields[key]))
      : key !== 'toJSON' || typeof fields[key] !== 'function'
  const keys = [...keysShownOf(value).filter(isShown), ...Object.keys(message ?? {})]
  return keys.map((key) => [key, () => (message && key in message ? message : fields)[key]])
}

/** A sparse array may be billions long, so its items are not listed ahead. */
function* itemsOf(items: readonly unknown[]): Entries {
  for (let at = 0; at < items.length; at++) yield [String(at), () => items[at]]
}

/** Whether a field of a request or a response is Node's own business: a socket, or private state. */
function isMachinery(key: string, value: unknown): boolean {
  if (key === '_header') return false
  return key.startsWith('_') || key === 'parser' || (isObjectLike(value) && 'emit' in value)
}

/** Whether a printer could show something of the container that its children do not include. */
function hasUnseenParts(value: object): boolean {
  const kind = kindOf(value)
  const keys = Object.keys(value)
  if (isDraft(value)) return true
  if (isListOfPairs(value)) return keys.length > 0
  if (hasUnsafeSymbol(value)) return true
  if (kind === 'array') return keys.length > 0 && !/^\d+$/.test(keys.at(-1)!)
  if (kind !== 'map') return kind === 'set' && keys.length > 0
  const names = [...(value as Map<unknown, unknown>).keys()]
  return keys.length > 0 || 'toJSON' in value || names.some(isObjectLike)
}

/** A function, a Date, a URL or another built-in that has no children. */
function builtInLeaf(value: object, tour: Tour): Sight {
  const isBytes = ArrayBuffer.isView(value)
  const tag = tagOf(value)
  const indexCount = isBytes || tag === 'String' ? ((value as unknown[]).length ?? 0) : 0
  const hasExtras = Object.keys(value).length > indexCount
  if (tag === 'URL') return (hasExtras ? replaced : leaf)(value, tour.url(String(value)))
  const bare = new Printer(DEFAULT_LIMITS).see(value, 0)
  if (typeof value === 'function')
    return bare === value ? leaf(value, value) : replaced(value, () => {})
  if (hasExtras || hasUnsafeSymbol(value)) return replaced(value, bare)
  // The redactor would copy a typed array, and a copy would look like a change.
  return leaf(value, isBytes ? `[${tag}]` : bare)
}

function leaf(original: unknown, view: unknown): Sight {
  return { original, view }
}

/** A value that the logger never gets. It gets the view in its place. */
function replaced(original: unknown, view: unknown): Sight {
  return { original, view, isUnsafe: true }
}
