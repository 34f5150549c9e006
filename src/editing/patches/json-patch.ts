import type { Patch } from 'immer'

export type JsonPatchOperation =
  | { op: 'add'; path: string; value: unknown }
  | { op: 'replace'; path: string; value: unknown }
  | { op: 'remove'; path: string }

/**
 * Whether `JSON.stringify` leaves out an object's key that holds this value. In an array it writes
 * `null`.
 */
export function isLeftOutOfJson(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol'
}

/** What a patch does to the JSON of the data, which may be nothing. */
export function toOperations(patch: Patch): JsonPatchOperation[] {
  const { op, path: keys, value } = patch
  const path = keys
    .map((key) => `/${String(key).replace(/~/g, '~0').replace(/\//g, '~1')}`)
    .join('')
  const isUnseen = typeof keys.at(-1) === 'string' && isLeftOutOfJson(value)
  if (op === 'remove') return isUnseen && 'value' in patch ? [] : [{ op, path }]
  if (isUnseen) return op === 'add' ? [] : [{ op: 'remove', path }]
  return [{ op, path, value: asJson(value) }]
}

function asJson(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify([value]))[0]
  } catch {
    // A bigint or a cycle has no JSON, and is left to the caller's own serializer.
    return value
  }
}
