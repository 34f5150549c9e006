// Without the prefix `node:`, so that `browser` in package.json can leave it out of a web bundle.
import * as util from 'util'
import { isError } from '../data/instances'
import { kindOf, type Fields } from '../data/kind'
import { put } from '../data/write'
import { argumentError } from '../errors'
import { toJson } from '../redaction/json'
import { UNREADABLE } from '../redaction/printable'
import { ERROR_KEYS } from '../redaction/views'
import { redactLine, type Redact } from './line'
import { errorLike, printedAs, redactArgument } from './values'

// Under these winston keeps a record's level, its finished line, and the arguments of the call.
const LEVEL = /* @__PURE__ */ Symbol.for('level')
const LINE = /* @__PURE__ */ Symbol.for('message')
const ARGUMENTS = /* @__PURE__ */ Symbol.for('splat')

/**
 * A winston format that censors each record. Put it first in a logger's chain, or give it to a
 * transport.
 *
 * @example
 * winston.createLogger({ format: combine(forWinston(redactor('**.password')), splat(), json()) })
 */
export function forWinston(redact: Redact): {
  transform: <Info extends object>(info: Info) => Info
  options: object
} {
  if (typeof redact !== 'function') throw argumentError('forWinston needs the result of redactor')
  return { transform: (info) => redactInfo(info as Fields, redact) as typeof info, options: {} }
}

function redactInfo(info: Fields, redact: Redact): Fields {
  const argumentsKey = info[ARGUMENTS] ? ARGUMENTS : 'splat'
  const given = info[argumentsKey]
  const call = Array.isArray(given) ? redactCall(info.message, given, redact) : undefined
  const fields = fieldsOf(info)
  const safe = redactFields(call ? { ...fields, message: call.message } : fields, redact)
  const result = isError(info) ? errorFor(info, safe, redact) : safe
  result[LEVEL] = info[LEVEL]
  if (call) result[argumentsKey] = call.args
  const line = info[LINE]
  if (typeof line !== 'string') return result
  // An earlier format has printed the record as it was.
  const withMessage: Redact = (record) =>
    redact(
      call && (record as Fields).message === info.message
        ? { ...record!, message: call.message }
        : record,
    )
  const isSame = Object.keys(fields).every((key) => Object.is(safe[key], fields[key]))
  result[LINE] = redactLine(line, withMessage) ?? (isSame ? redact(line) : toJson(redact(safe)))
  return result
}

/** All that a later format may print: the listed fields, and an Error's hidden ones. */
function fieldsOf(info: Fields): Fields {
  const fields: Fields = {}
  const hidden = isError(info) ? ERROR_KEYS : ['message']
  for (const key of [...Object.keys(info), ...hidden]) {
    if (key in info && key !== 'toJSON') put(fields, 'object', key, readSafely(info, key))
  }
  return fields
}

function readSafely(info: Fields, key: string): unknown {
  try {
    return info[key]
  } catch {
    return UNREADABLE
  }
}

function redactFields(fields: Fields, redact: Redact): Fields {
  const redacted = redact(fields) as Fields
  if (kindOf(redacted) !== 'object') return { level: fields.level, message: redacted }
  return Object.fromEntries(
    Object.entries(redacted).map(([key, value]) => [key, printedAs(fields[key], value)]),
  )
}

/** `errors()` looks for an Error, and `json()` prints its `toJSON`, which knows of no level. */
function errorFor(original: Error, fields: Fields, redact: Redact): Fields {
  const error = errorLike(original, fields, false) as unknown as Fields
  if (!('toJSON' in original)) return error
  const json = redact(original)
  return Object.defineProperty(error, 'toJSON', {
    value(this: Fields) {
      const added = Object.entries(this).filter(([key]) => !(key in fields))
      return {
        ...(kindOf(json) === 'object' ? json! : { message: json }),
        level: this.level,
        ...Object.fromEntries(added),
      }
    },
  })
}

/** The message and the arguments of a call, whether `splat()` has run or is yet to. */
function redactCall(
  message: unknown,
  given: unknown[],
  redact: Redact,
): { message: unknown; args: unknown[] } {
  const args = given.map((value) => redactArgument(value, redact))
  if (typeof message !== 'string') return { message, args }
  let text = message
  given.forEach((value, at) => {
    if (Object.is(value, args[at])) return
    for (const token of ['%o', '%O', '%j', '%s']) {
      const printed = printedBy(token, value)
      if (printed) text = text.replaceAll(printed, () => printedBy(token, args[at]))
    }
  })
  const count = text.match(/%[scdjifoO%]/g)?.filter((token) => token !== '%%').length ?? 0
  if (count === 0) return { message: text, args }
  // A secret may show only once the two are joined, as in `Bearer %s`.
  const filled = printedBy(text, ...args.slice(0, count))
  const isClean = redact(filled) === filled && redact(text) === text
  return isClean ? { message: text, args } : { message: filled, args: args.slice(count) }
}

function printedBy(template: string, ...values: unknown[]): string {
  try {
    return util.format(template, ...values)
  } catch {
    // `%j` cannot print a bigint.
    return ''
  }
}
