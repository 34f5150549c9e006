import { describe } from '../../data/describe'
import { isObjectLike, isRegExp, kindOf, type Fields } from '../../data/kind'
import { childNamed } from '../../data/read'
import type { Tools } from './definition'

/** Whether the value has one obvious spelling as text or as a key. */
export function isScalar(value: unknown): boolean {
  return /^(string|number|boolean|bigint)$/.test(typeof value)
}

export function toString(value: unknown, _operands: [], tools: Tools): string {
  if (isScalar(value) || isRegExp(value)) return String(value)
  // A Date, a URL and a value object say in `toJSON` what they stand for. An invalid Date says
  // `null`.
  const { toJSON } = value as Fields
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : undefined
  return isScalar(json) ? String(json) : tools.fail(`met ${describe([value])} that has no text`)
}

export function lookup(value: unknown, [table, ...fallback]: [object, unknown?]): unknown {
  const kind = kindOf(table)
  const entry = isObjectLike(value) && kind !== 'map' ? undefined : childNamed(table, kind, value)
  if (entry !== undefined) return entry
  return fallback.length > 0 ? fallback[0] : value
}
