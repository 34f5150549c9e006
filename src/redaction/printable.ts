import { isDraft } from 'immer'
import { Ancestors } from '../data/ancestors'
import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import type { Limits } from '../data/limits'
import { put } from '../data/write'
import { mayHaveChildren } from './text/scan'
import {
  grouped,
  INSPECT,
  isListOfPairs,
  keysShownOf,
  maskOf,
  messageOf,
  placeholderFor,
  withErrorKeys,
} from './views'

export const UNREADABLE = '[Unreadable]'
export const CIRCULAR = '[Circular]'
export const TRUNCATED = '[Truncated]'

/** The `Printer` recurses, and so does `JSON.stringify`. Deeper data could overflow the stack. */
export const MAX_DEPTH = 1000

/** A text with children counts against `maxVisits` as one visit for this many characters. */
const CHARACTERS_PER_VISIT = 16

/**
 * Turns a value into plain data. `JSON.stringify` and `console.log` then show only what patterns
 * can see, since nothing is left behind a `toJSON`, a getter or a hidden field.
 */
export class Printer {
  /** The texts of the URL objects that were seen. These have children even with `inText: false`. */
  urls: Set<string> | undefined = undefined
  private readonly ancestors = new Ancestors()
  private readonly maxDepth: number
  private visitsLeft: number

  constructor(private readonly limits: Limits) {
    this.maxDepth = Math.min(limits.maxDepth, MAX_DEPTH)
    this.visitsLeft = limits.maxVisits
  }

  /**
   * Plain data is given back as the same object. `followsToJson` says that the value came from a
   * `toJSON`. Its own `toJSON` is then not called, as in `JSON.stringify`.
   */
  see(value: unknown, depth: number, key?: string, followsToJson = false): unknown {
    if (!isObjectLike(value) && typeof value !== 'function') return placeholderFor(value) ?? value
    const { ancestors } = this
    if (ancestors.has(value)) return CIRCULAR
    ancestors.push(value)
    try {
      return placeholderFor(value, key) ?? this.seeObject(value, depth, followsToJson)
    } catch {
      return UNREADABLE
    } finally {
      ancestors.pop()
    }
  }

  /** Whether the limits allow this text's children to be read. If so, it counts the cost. */
  mayRead(text: string, depth: number): boolean {
    const cost = 1 + Math.floor(text.length / CHARACTERS_PER_VISIT)
    if (depth > this.maxDepth || cost > this.visitsLeft) return false
    this.visitsLeft -= cost
    return true
  }

  /** Counts other work against `maxVisits`. */
  spend(visits: number): void {
    this.visitsLeft -= visits
  }

  private seeObject(value: object, depth: number, followsToJson: boolean): unknown {
    const kind = kindOf(value)
    if (kind !== 'leaf' && this.limits.isLeaf?.(value)) return value
    const tag = kind === 'leaf' ? tagOf(value) : undefined
    if (tag === 'URL') return this.url(String(value))
    if (tag === 'Date') return isBare(value, Date.prototype) ? value : new Date(Number(value))
    // This comes before `toJSON`. In some Maps that gives a list of pairs, which has no keys to match.
    if (kind === 'map' || (kind === 'instance' && isListOfPairs(value))) {
      return this.fields(Object.fromEntries(grouped(value as Map<unknown, unknown>)), depth)
    }
    if (kind === 'set') return this.items([...(value as Set<unknown>)], depth)
    const { toJSON } = value as Fields
    const hasToJson = typeof toJSON === 'function'
    if (hasToJson && !followsToJson) {
      const json: unknown = toJSON.call(value)
      const whole = isError(value) ? withErrorKeys(value, json) : json
      if (json !== value) return withSymbolsOf(value, this.see(whole, depth, undefined, true))
    }
    // A draft is copied, because `console.log` would show Immer's state, with the original data.
    const isCopied = hasToJson || isDraft(value)
    if (kind === 'array') return this.items(value as unknown[], depth, isCopied)
    if (kind === 'object') return this.fields(value as Fields, depth, isCopied)
    return (tag && leafOf(value, tag)) ?? this.instance(value, depth)
  }

  private instance(value: object, depth: number): unknown {
    const message = messageOf(value)
    if (!message)
      return maskOf(value) ?? this.fields(value as Fields, depth, true, keysShownOf(value))
    const seen = this.fields(message, depth, true)
    if (typeof message.url === 'string' && isObjectLike(seen))
      (seen as Fields).url = this.url(message.url)
    return seen
  }

  private fields(
    source: Fields,
    depth: number,
    isCopied = false,
    keys = Object.keys(source),
  ): unknown {
    if (depth > this.maxDepth) return TRUNCATED
    let copy: Fields | undefined = isCopied || hasUnsafeSymbol(source) ? {} : undefined
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!
      let value: unknown
      let seen: unknown = TRUNCATED
      try {
        if (this.visitsLeft-- > 0) seen = this.see((value = source[key]), depth + 1, key)
      } catch {
        seen = UNREADABLE
      }
      if (copy === undefined) {
        if (seen === value || Object.is(seen, value)) continue
        copy = {}
        for (const earlier of keys.slice(0, at)) put(copy, 'object', earlier, source[earlier])
      }
      // A `toJSON` method is left out. `JSON.stringify` would call it, and print uncensored data.
      if (key !== 'toJSON' || typeof value !== 'function') put(copy, 'object', key, seen)
    }
    return copy ? withSymbolsOf(source, copy) : source
  }

  private items(source: readonly unknown[], depth: number, isCopied = false): unknown {
    if (depth > this.maxDepth) return TRUNCATED
    const { length } = source
    const isKept = !isCopied && length <= this.visitsLeft && isBare(source, Array.prototype, length)
    let copy: unknown[] | undefined = isKept ? undefined : []
    for (let at = 0; at < length; at++) {
      if (this.visitsLeft-- <= 0) return [...(copy ?? source.slice(0, at)), TRUNCATED]
      let value: unknown
      let seen: unknown = UNREADABLE
      try {
        seen = this.see((value = source[at]), depth + 1)
      } catch {
        // A getter threw, so the item is shown as unreadable.
      }
      if (copy || !Object.is(seen, value)) (copy ??= source.slice(0, at)).push(seen)
    }
    return copy ?? source
  }

  /** Notes that the text is that of a URL object. */
  url(text: string): string {
    ;(this.urls ??= new Set()).add(text)
    return text
  }
}

/**
 * A function, a RegExp, a boxed primitive or a typed array, without any properties that were added
 * to it, since `console.log` would show those. Gives `undefined` for any other leaf.
 */
function leafOf(value: object, tag: string): unknown {
  if (typeof value === 'function') {
    const isPlain =
      Object.keys(value).length === 0 && !hasUnsafeSymbol(value) && !('toJSON' in value)
    return isPlain && !(INSPECT in value) ? value : `[Function: ${value.name}]`
  }
  if (tag === 'RegExp')
    return isBare(value, RegExp.prototype, 1) ? value : new RegExp(value as RegExp)
  if (/^(String|Number|Boolean|BigInt|Symbol)$/.test(tag)) return value.valueOf()
  return ArrayBuffer.isView(value) && 'slice' in value
    ? Uint8Array.prototype.slice.call(value)
    : undefined
}

/** Whether the value has exactly this prototype, and only the `count` properties that are built in. */
function isBare(value: object, prototype: object, count = 0): boolean {
  if (Object.getPrototypeOf(value) !== prototype) return false
  if (!Array.isArray(value)) return Reflect.ownKeys(value).length === count
  // Indexes are listed first, so any other key is last.
  const keys = Object.keys(value)
  return (keys.length === 0 || Number(keys.at(-1)) < count) && !hasUnsafeSymbol(value)
}

/** Whether a symbol key holds an object or a getter. `console.log` shows it, but no pattern can name it. */
export function hasUnsafeSymbol(source: object): boolean {
  const symbols = Object.getOwnPropertySymbols(source)
  return symbols.length > 0 && symbols.some((symbol) => !isHarmlessUnder(source, symbol))
}

/** Adds the source's symbol keys that hold primitives, since loggers keep a record's level there. */
function withSymbolsOf(source: object, target: unknown): unknown {
  const symbols = Object.getOwnPropertySymbols(source).filter((symbol) =>
    isHarmlessUnder(source, symbol),
  )
  if (symbols.length === 0 || kindOf(target) !== 'object') return target
  const kept = symbols.filter(
    (symbol) => Object.getOwnPropertyDescriptor(source, symbol)!.enumerable,
  )
  return {
    ...(target as Fields),
    ...Object.fromEntries(kept.map((symbol) => [symbol, (source as Fields)[symbol]])),
  }
}

/** No pattern looks under a symbol key. So only a primitive is harmless, and no text that names a value. */
export function isHarmlessUnder(source: object, symbol: symbol): boolean {
  const { get, value } = Object.getOwnPropertyDescriptor(source, symbol)!
  return !get && Object(value) !== value && !(typeof value === 'string' && mayHaveChildren(value))
}
