import type { Tools } from './definition'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const INTEGER = /^([+-]?\d+)(\.0*)?$/

export function finite(result: number, tools: Tools): number {
  return Number.isFinite(result) ? result : tools.fail('gave a result that is not finite')
}

/**
 * Rounds as a spreadsheet does: a fraction to 15 significant digits first, and then halves away from
 * zero. In binary, 2.5 times 1.19 is 2.9749999999999996, and would round down.
 */
export function round(exact: number, [digits = 0]: [number?], tools: Tools): number {
  const isFraction = !Number.isInteger(finite(exact, tools)) && Math.abs(exact) < 1e15
  const value = isFraction ? Number(exact.toPrecision(15)) : exact
  const shifted = shift(Math.abs(value), digits)
  if (shifted > Number.MAX_SAFE_INTEGER) return value
  // Adding 0 turns -0 into 0.
  return finite(Math.sign(value) * shift(Math.round(shifted), -digits), tools) + 0
}

/**
 * Moves the decimal point in the number's text. Multiplying by a power of ten would add an error.
 */
function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e')
  return Number(`${digits}e${BigInt(exponent!) + BigInt(places)}`)
}

export function toNumber(value: unknown, fallback: [unknown?], tools: Tools): unknown {
  if (typeof value === 'number') return value
  const giveUp = (cause: string): unknown => (fallback.length > 0 ? fallback[0] : tools.fail(cause))
  if (typeof value !== 'string' && typeof value !== 'bigint')
    return giveUp('needs text or a number')
  const text = String(value).trim()
  if (text === '') return null
  if (!DECIMAL.test(text)) return giveUp('met text that is not a decimal number')
  const number = Number(text)
  if (!Number.isFinite(number)) return giveUp('met a number that is too large')
  return isRoundedInteger(text, number) ? giveUp('met an integer that would be rounded') : number
}

/** Whether the text is an integer, and `number`, which was read from it, is not exactly that. */
export function isRoundedInteger(text: string, number: number): boolean {
  const digits = Number.isSafeInteger(number) ? undefined : INTEGER.exec(text)?.[1]
  return digits !== undefined && (!Number.isFinite(number) || BigInt(digits) !== BigInt(number))
}
