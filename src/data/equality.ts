import { isObjectLike, kindOf, type Fields } from './kind'

/**
 * `===`, except that NaN equals NaN, which is how a Map compares its keys. The test is written out
 * because that is quicker than a call of `Object.is`.
 */
export function isEqual(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b)
}

/** Whether two distinct arrays, or plain objects, have the very same children in the same order. */
export function hasSameChildren(a: unknown, b: unknown): boolean {
  if (!isObjectLike(a) || !isObjectLike(b) || a === b) return false
  if (Array.isArray(a)) {
    return (
      Array.isArray(b) &&
      a.length === b.length &&
      a.findIndex((item, at) => !Object.is(item, b[at])) < 0
    )
  }
  if (kindOf(a) !== 'object' || kindOf(b) !== 'object') return false
  const [keys, others] = [Object.keys(a), Object.keys(b)]
  const isSame = (key: string, at: number): boolean =>
    key === others[at] && Object.is((a as Fields)[key], (b as Fields)[key])
  return keys.length === others.length && keys.every(isSame)
}
