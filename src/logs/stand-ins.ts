// Builds the copy that a logger gets in place of an object that holds a secret. The copy is of the
// same class and hides the same fields, so each printer shows as much of it as of the original.

import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { showKey } from '../errors'
import { isHarmlessUnder } from '../redaction/printable'
import { PERCENT } from '../redaction/text/spelling'
import { INSPECT, messageOf, type Pairs } from '../redaction/views'
import { inherit, type MemberCensor } from './members'

type Entries = readonly (readonly [string, unknown])[]

/** A container of the original's kind, to be given to `fillStandIn`. */
export function emptyStandIn(original: object, censor: MemberCensor): object {
  const kind = kindOf(original)
  if (kind === 'array') return []
  return kind === 'map' ? new Map() : kind === 'set' ? new Set() : emptyInstance(original, censor)
}

export function fillStandIn(copy: object, original: object, children: Entries): void {
  const kind = kindOf(original)
  if (kind === 'map')
    fillMap(copy as Map<unknown, unknown>, original as Map<unknown, unknown>, children)
  else if (kind === 'array') for (const [, item] of children) (copy as unknown[]).push(item)
  else if (kind === 'set') for (const [, item] of children) (copy as Set<unknown>).add(item)
  else fillInstance(copy as Fields, original, children)
}

/** An object of the original's class, with no fields. */
export function emptyInstance(original: object, censor: MemberCensor): Fields {
  const copy = (isError(original) ? new Error() : Array.isArray(original) ? [] : {}) as Fields
  delete copy.stack
  inherit(copy, original, censor)
  return copy
}

/** Each field is enumerable only if it was before. */
export function fillInstance(copy: Fields, original: object, fields: Entries): void {
  const { rawHeaders, _header } = 'pipe' in original ? (original as Fields) : ({} as Fields)
  const isMessage = kindOf(original) === 'instance' && messageOf(original) !== undefined
  for (const [key, value] of fields) {
    // Where Node would print the headers in raw form, we print them by name.
    const isShownRaw = isMessage && key === 'headers' && !!(rawHeaders ?? _header)
    const isFromCensor = !isMessage && !(key in original)
    define(copy, key, value, lists(original, key) || isShownRaw || isFromCensor)
  }
  for (const symbol of Object.getOwnPropertySymbols(original)) {
    if (isHarmlessUnder(original, symbol)) {
      define(copy, symbol, (original as Fields)[symbol], lists(original, symbol))
    }
  }
  if (INSPECT in original)
    define(copy, INSPECT, isMessage ? () => Object.fromEntries(fields) : undefined)
}

/** A printer calls a copy's `toString` and `valueOf` unasked, so they must not throw. */
export function makePrintable(copy: object): void {
  // The text of an array is that of all its items, at every path.
  if (Array.isArray(copy)) return
  if (typeof copy.toString === 'function' && !succeeds(() => String(copy))) {
    define(copy, 'toString', Object.prototype.toString)
    define(copy, Symbol.toPrimitive, undefined)
  }
  if (!succeeds(() => Number(copy)) && 'valueOf' in copy) define(copy, 'valueOf', () => NaN)
}

function fillMap(
  map: Map<unknown, unknown>,
  original: Map<unknown, unknown>,
  entries: Entries,
): void {
  const keys = new Map(Array.from(original.keys(), (key) => [showKey(key), key]))
  for (const [name, value] of entries)
    map.set(isObjectLike(keys.get(name)) ? name : (keys.get(name) ?? name), value)
  if ('toJSON' in original) define(map, 'toJSON', () => jsonLike(original, map))
}

export function pairsStandIn(original: Pairs, entries: Entries): object {
  const map = new Map<unknown, unknown>(entries)
  try {
    return pairsLike(original, map)
  } catch {
    // Headers refuse some characters that a censor may give. A Map is printed in much the same way.
    return map
  }
}

/** Headers, URLSearchParams or FormData, with these values in the original's order. */
function pairsLike(original: Pairs, values: Map<unknown, unknown>): object {
  const Class = original.constructor as new () => { append(name: unknown, value: unknown): void }
  const pairs = new Class()
  const counts = new Map<unknown, number>()
  const parameters: string[] = []
  for (const [name, was] of original) {
    const index = counts.get(name) ?? 0
    counts.set(name, index + 1)
    const ofName = values.get(name)
    const value: unknown = Array.isArray(ofName) ? ofName[index] : ofName
    if (value === undefined) continue
    pairs.append(name, value)
    // URLSearchParams would encode the brackets of `[Redacted]`.
    const one = new Class()
    one.append(name, value === was ? value : '')
    parameters.push(String(one) + (value === was ? '' : PERCENT.escape(String(value))))
  }
  return tagOf(pairs) === 'URLSearchParams'
    ? define(pairs, 'toString', () => parameters.join('&'))
    : pairs
}

/** The censored entries of a Map with `toJSON`: those that it prints, in the form that it gives. */
function jsonLike(original: object, map: Map<unknown, unknown>): unknown {
  const json = (original as { toJSON(): unknown }).toJSON()
  const printed = Array.isArray(json) ? json.map((pair) => pair?.[0]) : Object.keys(Object(json))
  const names = new Set(printed.map(showKey))
  const entries = [...map].filter(([key]) => names.has(showKey(key)))
  return Array.isArray(json) ? entries : Object.fromEntries(entries)
}

/** A URL object with this text, if the original is one and the text still is a URL. */
export function urlLike(original: unknown, text: unknown): unknown {
  if (tagOf(original) !== 'URL' || typeof text !== 'string') return text
  try {
    const url = new ((original as object).constructor as new (text: string) => object)(text)
    // The constructor encodes the brackets of `[Redacted]` in a password.
    return define(
      define(url, 'toJSON', () => text),
      'toString',
      () => text,
    )
  } catch {
    return text
  }
}

/** Unlike assignment, this runs no setter of the class. */
export function define<Target extends object>(
  target: Target,
  key: PropertyKey,
  value: unknown,
  enumerable = false,
): Target {
  return Object.defineProperty(target, key, {
    value,
    enumerable,
    writable: true,
    configurable: true,
  })
}

/** Whether the key is an enumerable property of the object itself. */
export function lists(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key)
}

function succeeds(action: () => unknown): boolean {
  try {
    action()
    return true
  } catch {
    return false
  }
}
