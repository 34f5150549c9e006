// Looks at a value that a logger has yet to print, and notes all that the logger could show of it.
//
// We do not know how the value will be printed. `JSON.stringify` shows what `toJSON` gives. Node's
// `inspect` shows the fields, the entries of a Map and the stack of an Error. So a `Sight` has a
// part for each of them, and `safe-value.ts` censors each part.

import { isDraft } from 'immer'
import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { DEFAULT_LIMITS } from '../data/limits'
import { CIRCULAR, hasUnsafeSymbol, Printer, TRUNCATED, UNREADABLE } from '../redaction/printable'
import {
  bytesShown,
  customInspection,
  grouped,
  isListOfPairs,
  keysShownOf,
  maskOf,
  messageOf,
} from '../redaction/views'
import { customText } from './members'
import { isRawForm, RAW_HEADERS } from './raw-forms'

/** What was seen of one value. */
export interface Sight {
  readonly original: unknown
  /** The value as plain data, for the redactor. */
  readonly view: unknown
  /** The value must not reach the logger as it is, even if the redactor censors nothing in it. */
  readonly isUnsafe?: boolean
  /** The depth of the outermost container that a back reference inside the value points to. */
  readonly backTo: number
  /** A container's children, by the keys that they have in its view. */
  readonly children?: ReadonlyMap<string, Sight>
  /** For an object with `toJSON`: what that gives, which is also the object's `view`. */
  readonly json?: Sight
  /** For an object with `toJSON`: the object's own fields. */
  readonly fields?: Sight
  /** What the object's `inspect.custom` method shows. */
  readonly inspected?: readonly Sight[]
  /** What the object's own `toString` gives. */
  readonly text?: string | undefined
}

const MAX_DEPTH = 1000

export class Survey {
  /** The containers that are being looked at, each with its depth. */
  private readonly ancestors = new Map<unknown, number>()
  private visitsLeft = 1_000_000
  /** The fields behind a `toJSON` may lead anywhere, so they have a smaller limit of their own. */
  private hiddenVisitsLeft = 100_000
  private isHidden = false

  constructor(private readonly isLeaf: ((value: object) => unknown) | undefined) {}

  /** `followsToJson` says that the value came from a `toJSON`, so its own is not called. */
  see(value: unknown, key: string, depth: number, followsToJson = false): Sight {
    const { ancestors } = this
    const backTo = ancestors.get(value)
    if (backTo !== undefined) return { original: value, view: CIRCULAR, backTo }
    try {
      if (isRawForm(key, value)) return replaced(value, RAW_HEADERS)
      if (Object(value) !== value) return leaf(value, value)
      if (depth > MAX_DEPTH || !this.spend()) return replaced(value, TRUNCATED)
      ancestors.set(value, depth)
      return this.object(value as object, key, depth, followsToJson)
    } catch {
      return replaced(value, UNREADABLE)
    } finally {
      ancestors.delete(value)
    }
  }

  private spend(): boolean {
    return (this.isHidden ? this.hiddenVisitsLeft-- : this.visitsLeft--) > 0
  }

  private object(value: object, key: string, depth: number, followsToJson: boolean): Sight {
    const kind = kindOf(value)
    const isOpaque = /Promise|WeakRef|Iterator/.test(tagOf(value))
    if (kind === 'leaf' && !isOpaque) return builtInLeaf(value)
    if (kind !== 'leaf' && this.isLeaf?.(value)) return leaf(value, value)
    const mask = kind === 'instance' && !isError(value) && !messageOf(value) && maskOf(value)
    if (mask && Object.keys(value).length > 0) return replaced(value, mask)
    const { toJSON } = value as Fields
    // A Map's `toJSON` may give a list of pairs, which has no keys to match. Its entries are used.
    const callsToJson = typeof toJSON === 'function' && !followsToJson && !isKeyed(value)
    const given: unknown = callsToJson ? toJSON.call(value, key) : value
    const inspected = this.hidden(() =>
      customInspection(value).flatMap((part) => (part === value ? [] : this.see(part, key, depth))),
    )
    const text = isKeyed(value) ? undefined : customText(value)
    if (given === value) {
      const sight = this.container(value, depth)
      const backTo = outermost([sight, ...inspected])
      return { ...sight, inspected, text, backTo, isUnsafe: sight.isUnsafe || isOpaque }
    }
    const json = this.see(given, key, depth, true)
    const fields = this.hidden(() => this.container(value, depth))
    const backTo = outermost([json, fields, ...inspected])
    return { original: value, view: json.view, backTo, json, fields, inspected, text }
  }

  private hidden<Result>(look: () => Result): Result {
    const { isHidden } = this
    this.isHidden = true
    try {
      return look()
    } finally {
      this.isHidden = isHidden
    }
  }

  private container(value: object, depth: number): Sight {
    const kind = kindOf(value)
    const isList = kind === 'array' || kind === 'set'
    const message = kind === 'instance' ? messageOf(value) : undefined
    const children = new Map<string, Sight>()
    let isCut = false
    for (const [key, read] of entriesOf(value, message)) {
      isCut ||= !this.spend()
      children.set(key, isCut ? replaced(undefined, TRUNCATED) : this.child(read, key, depth + 1))
      if (isCut && isList) break
    }
    const url = message && children.get('url')?.original
    if (typeof url === 'string') children.set('url', leaf(url, asUrl(url)))
    const view = isList
      ? Array.from(children.values(), (child) => child.view)
      : Object.fromEntries(Array.from(children, ([key, child]) => [key, child.view]))
    const isUnsafe = message ? 'pipe' in value : hasUnseenParts(value)
    return { original: value, view, children, isUnsafe, backTo: outermost(children.values()) }
  }

  private child(read: () => unknown, key: string, depth: number): Sight {
    try {
      return this.see(read(), key, depth)
    } catch {
      return replaced(undefined, UNREADABLE)
    }
  }
}

/** Whether the object keeps named entries apart from its fields, as a Map and Headers do. */
export function isKeyed(value: object): value is Map<unknown, unknown> {
  return kindOf(value) === 'map' || isListOfPairs(value)
}

/** Each key, with a function that reads its value. A getter may throw. */
function* entriesOf(value: object, message: Fields | undefined): Iterable<[string, () => unknown]> {
  const kind = kindOf(value)
  if (kind === 'array' || kind === 'set') {
    const items = kind === 'set' ? [...(value as Set<unknown>)] : (value as unknown[])
    for (let at = 0; at < items.length; at++) yield [String(at), () => items[at]]
  } else if (isKeyed(value)) {
    for (const [name, entry] of grouped(value)) yield [name, () => entry]
  } else {
    const fields = value as Fields
    for (const key of keysShownOf(value)) {
      const isSkipped = message
        ? key in message || isMachinery(key, fields[key])
        : key === 'toJSON' && typeof fields[key] === 'function'
      if (!isSkipped) yield [key, () => fields[key]]
    }
    for (const [key, field] of Object.entries(message ?? {})) yield [key, () => field]
  }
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

/** A function, a Date, a URL, a Buffer or another built-in that has no children. */
function builtInLeaf(value: object): Sight {
  const isBytes = ArrayBuffer.isView(value)
  if (isBytes && 'readUInt8' in value) return replaced(value, bytesShown(value.byteLength))
  const tag = tagOf(value)
  const indexCount = isBytes || tag === 'String' ? ((value as unknown[]).length ?? 0) : 0
  const hasExtras = Object.keys(value).length > indexCount
  if (tag === 'URL') return hasExtras ? replaced(value, asUrl(String(value))) : leaf(value, value)
  const bare = new Printer(DEFAULT_LIMITS).see(value, 0)
  if (typeof value === 'function')
    return bare === value ? leaf(value, value) : replaced(value, () => {})
  if (hasExtras || hasUnsafeSymbol(value)) return replaced(value, bare)
  // The redactor would copy a typed array, and a copy would look like a change.
  return leaf(value, isBytes ? `[${tag}]` : bare)
}

/** Makes the redactor treat a text as a URL object, which has children even with `inText: false`. */
function asUrl(text: string): object {
  return Object.create({ [Symbol.toStringTag]: 'URL', toString: () => text })
}

function leaf(original: unknown, view: unknown): Sight {
  return { original, view, backTo: Infinity }
}

/** A value that the logger never gets. It gets the view in its place. */
function replaced(original: unknown, view: unknown): Sight {
  return { original, view, backTo: Infinity, isUnsafe: true }
}

function outermost(sights: Iterable<Sight>): number {
  let depth = Infinity
  for (const { backTo } of sights) depth = Math.min(depth, backTo)
  return depth
}
