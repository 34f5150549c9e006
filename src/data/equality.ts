/**
 * `===`, except that NaN equals NaN, which is how a Map compares its keys. The test is written out
 * because that is quicker than a call of `Object.is`.
 */
export function isEqual(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b)
}
