import { Ancestors } from '../data/ancestors'
import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { DRAFT_STATE, put } from '../data/write'
import type { Limits } from '../data/limits'
import { UrlParts } from './url'
import {
  bytesShown,
  grouped,
  INSPECT,
  isListOfPairs,
  keysShownOf,
  maskOf,
  messageOf,
  withErrorKeys,
} from './views'

export const UNREADABLE = '[Unreadable]'
const CIRCULAR = '[Circular]'
export const TRUNCATED = '[Truncated]'

/** This recurses, as every printer does that will get the result. */
const MAX_DEPTH = 1000

/** Reading a text as JSON or as a URL costs one visit for each so many characters. */
const CHARACTERS_PER_VISIT = 16

/** Makes plain data of a value, such that no printer finds more in it than a pattern does. */
export class Printer {
  hasUrls = false
  private readonly ancestors = new Ancestors()
  private readonly maxDepth: number
  private visitsLeft: number

  constructor(private readonly limits: Limits) {
    this.maxDepth = Math.min(limits.maxDepth, MAX_DEPTH)
    this.visitsLeft = limits.maxVisits
  }

  /** Plain data is given back as the same object. */
  see(value: unknown, depth: number, followsToJson = false): unknown {
    if (!isObjectLike(value) && typeof value !== 'function') return value
    const { ancestors } = this
    if (ancestors.has(value)) return CIRCULAR
    ancestors.push(value)
    try {
      return this.seeObject(value, depth, followsToJson)
    } catch {
      return UNREADABLE
    } finally {
      ancestors.pop()
    }
  }

  /** Whether the limits leave room for the children of a text, which then count against them. */
  mayRead(text: string, depth: number): boolean {
    const cost = 1 + Math.floor(text.length / CHARACTERS_PER_VISIT)
    if (depth > this.maxDepth || cost > this.visitsLeft) return false
    this.visitsLeft -= cost
    return true
  }

  private seeObject(value: object, depth: number, followsToJson: boolean): unknown {
    const kind = kindOf(value)
    if (kind !== 'leaf' && this.limits.isLeaf?.(value)) return value
    const tag = kind === 'leaf' ? tagOf(value) : undefined
    if (tag === 'URL') return this.url(String(value))
    if (tag === 'Date') return isBare(value, Date.prototype) ? value : new Date(Number(value))
    if (ArrayBuffer.isView(value) && 'readUInt8' in value) return bytesShown(value.byteLength)
    // Ahead of `toJSON`, which in some Maps gives a list of pairs, where no key pattern would match.
    if (kind === 'map' || (kind === 'instance' && isListOfPairs(value))) {
      return this.fields(Object.fromEntries(grouped(value as Map<unknown, unknown>)), depth)
    }
    if (kind === 'set') return this.items([...(value as Set<unknown>)], depth)
    const { toJSON } = value as Fields
    const hasToJson = typeof toJSON === 'function'
    if (hasToJson && !followsToJson) {
      const json: unknown = toJSON.call(value)
      const whole = isError(value) ? withErrorKeys(value, json) : json
      if (json !== value) return withSymbolsOf(value, this.see(whole, depth, true))
    }
    // Printed, a draft shows the state behind it.
    const isCopied = hasToJson || (value as Fields)[DRAFT_STATE] !== undefined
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
        if (this.visitsLeft-- > 0) seen = this.see((value = source[key]), depth + 1)
      } catch {
        seen = UNREADABLE
      }
      if (copy === undefined) {
        if (seen === value || Object.is(seen, value)) continue
        copy = {}
        for (const earlier of keys.slice(0, at)) put(copy, 'object', earlier, source[earlier])
      }
      // A printer would call it.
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
        // It stays unreadable.
      }
      if (copy || !Object.is(seen, value)) (copy ??= source.slice(0, at)).push(seen)
    }
    return copy ?? source
  }

  private url(text: string): UrlParts {
    this.hasUrls = true
    return new UrlParts(text)
  }
}

/** `console.log` shows the properties of a leaf too. Any other leaf is seen as an instance. */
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

/** Whether it is of that very class, with no properties but the `count` that the class gives it. */
function isBare(value: object, prototype: object, count = 0): boolean {
  if (Object.getPrototypeOf(value) !== prototype) return false
  if (!Array.isArray(value)) return Reflect.ownKeys(value).length === count
  // Indexes are listed first, so any other key is last.
  const keys = Object.keys(value)
  return (keys.length === 0 || Number(keys.at(-1)) < count) && !hasUnsafeSymbol(value)
}

export function hasUnsafeSymbol(source: object): boolean {
  const symbols = Object.getOwnPropertySymbols(source)
  return symbols.length > 0 && symbols.some((symbol) => !holdsPrimitive(source, symbol))
}

/** Loggers keep a record's level under a symbol. What else is kept there, no pattern could reach. */
function withSymbolsOf(source: object, target: unknown): unknown {
  const symbols = Object.getOwnPropertySymbols(source).filter((symbol) =>
    holdsPrimitive(source, symbol),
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

function holdsPrimitive(source: object, symbol: symbol): boolean {
  const { get, value } = Object.getOwnPropertyDescriptor(source, symbol)!
  return !get && Object(value) !== value
}
