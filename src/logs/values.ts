// What a logger is given in place of a value that it has yet to print.

import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { DEFAULT_LIMITS } from '../data/limits'
import { hasUnsafeSymbol, Printer, TRUNCATED, UNREADABLE } from '../redaction/printable'
import { ERROR_KEYS, INSPECT, messageOf } from '../redaction/views'
import type { Redact } from './line'

/**
 * The value itself if nothing in it was censored, so that the logger prints it in its own way.
 * Otherwise `redacted`, which for an Error is an Error again.
 */
export function printedAs(value: unknown, redacted: unknown): unknown {
  if (value === redacted || !isObjectLike(value)) return redacted
  const seen = new Printer({ ...DEFAULT_LIMITS, maxVisits: 1_000_000 }).see(value, 0)
  try {
    if (areEqual(seen, redacted) && hidesNothing(value)) return value
  } catch {
    // A getter threw, and the redactor has said so in its place.
  }
  return isError(value) && kindOf(redacted) === 'object'
    ? errorLike(value, redacted as Fields, 'toJSON' in value)
    : redacted
}

/** An Error of the same name with these fields. Unless it `listsAll`, it hides what the original hides. */
export function errorLike(original: Error, fields: Fields, listsAll: boolean): Error {
  const error = new Error()
  for (const key of new Set(['stack', ...Object.keys(fields)])) {
    const enumerable = listsAll || !ERROR_KEYS.includes(key) || Object.keys(original).includes(key)
    Object.defineProperty(error, key, {
      value: fields[key],
      enumerable,
      writable: true,
      configurable: true,
    })
  }
  return error
}

export function redactArgument(value: unknown, redact: Redact): unknown {
  return printedAs(value, redact(value))
}

/** Whether the redactor sees all that any printer could show of it. */
function hidesNothing(root: object): boolean {
  const parts = new Set<unknown>([root])
  for (const part of parts) {
    if (typeof part === 'function') return false
    if (!isObjectLike(part) || (tagOf(part) === 'Date' && Reflect.ownKeys(part).length === 0))
      continue
    const kind = kindOf(part)
    const isOrdinary = /^(Object|Array|Error|Map|Set)$/.test(tagOf(part)) && !messageOf(part)
    if (!isOrdinary || 'toJSON' in part || INSPECT in part || hasUnsafeSymbol(part)) return false
    const fields = Object.values(part)
    if (kind === 'map' || kind === 'set') {
      if (
        fields.length > 0 ||
        (kind === 'map' && [...(part as Map<unknown, unknown>).keys()].some(isObjectLike))
      )
        return false
      for (const item of (part as Set<unknown>).values()) parts.add(item)
    }
    if (kind === 'array' && Object.keys(part).some((key) => !/^\d+$/.test(key))) return false
    if (isError(part)) for (const key of ERROR_KEYS) parts.add((part as unknown as Fields)[key])
    for (const field of fields) parts.add(field)
    if (parts.size > 100_000) return false
  }
  return true
}

/** For what the redactor gives, whose depth is limited. What it did not see is equal to nothing. */
function areEqual(a: unknown, b: unknown): boolean {
  if (!isObjectLike(a) || !isObjectLike(b) || a === b)
    return Object.is(a, b) && a !== UNREADABLE && a !== TRUNCATED
  const keys = Object.keys(a)
  if (tagOf(a) !== tagOf(b) || keys.length !== Object.keys(b).length) return false
  return keys.every((key) => areEqual((a as Fields)[key], (b as Fields)[key]))
}
