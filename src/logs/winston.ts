import { isError } from '../data/instances'
import { hasFields, isObjectLike, kindOf, type Fields } from '../data/kind'
import { put } from '../data/write'
import { argumentError, atCaller } from '../errors'
import { forOneLine, type LineRedactor } from '../redaction/one-line'
import { isHarmlessUnder, UNREADABLE } from '../redaction/printable'
import { toJson } from '../redaction/text/json'
import { ERROR_KEYS, INSPECT, placeholderFor, withErrorKeys } from '../redaction/views'
import { censorText, customText } from './members'
import { redactLine, type Redact } from './line'
import { jsonOf, memberCensor, safeToJson, safeValue } from './safe-value'
import { define, emptyInstance, fillInstance, lists, makePrintable } from './stand-ins'
import { countTokens, Template, withSafeArguments } from './template'

// Under these symbols winston keeps a record's level, its finished line, and the call's arguments.
const LEVEL = /* @__PURE__ */ Symbol.for('level')
const LINE = /* @__PURE__ */ Symbol.for('message')
const ARGUMENTS = /* @__PURE__ */ Symbol.for('splat')

/**
 * A winston format that censors each record. Put it first in the logger's own format. The format of
 * a transport is too late: winston skips it for uncaught exceptions.
 *
 * @example
 * winston.createLogger({ format: combine(forWinston(redactor(commonSecrets)), splat(), json()) })
 */
export function forWinston(redact: (value: unknown) => unknown): {
  transform: <Info extends object>(info: Info) => Info
  options: object
} {
  atCaller(forWinston, () => {
    if (typeof redact !== 'function') throw argumentError('forWinston needs the result of redactor')
  })
  return {
    transform: (info) => redactInfo(info as Fields, forOneLine(redact)) as typeof info,
    options: {},
  }
}

/** The record itself if it holds nothing to censor, and otherwise a censored copy. */
function redactInfo(info: Fields, line: LineRedactor): Fields {
  const argumentsKey = info[ARGUMENTS] ? ARGUMENTS : 'splat'
  const given: unknown[] | undefined = Array.isArray(info[argumentsKey])
    ? info[argumentsKey]
    : undefined
  const fields = fieldsOf(info)
  const { safe, args } = censorCall(withoutBytes(fields, given?.[0]), given ?? [], line)
  const isClean =
    haveSameValues(safe, fields) &&
    haveSameValues(args, given ?? []) &&
    !hasUnseenParts(info, fields, line)
  if (isClean && typeof info[LINE] !== 'string') return info
  const result = emptyInstance(info, memberCensor(line))
  fillInstance(result, info, Object.entries(safe))
  makePrintable(result)
  censorText(result, (text) => line.redact(text))
  if (typeof info.toJSON === 'function') {
    const toJSON =
      isError(info) && !isClean ? errorToJson(info, safe, line) : safeToJson(info, line)
    define(result, 'toJSON', toJSON, lists(info, 'toJSON'))
  }
  result[LEVEL] = info[LEVEL]
  if (given) result[argumentsKey] = args
  if (typeof info[LINE] === 'string') result[LINE] = censorLine(info, result, isClean, line)
  return result
}

/** The fields that a later format may print, with those of an Error that are not enumerable. */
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

/** Censors a record's fields together with the arguments of its call. */
function censorCall(
  fields: Fields,
  given: unknown[],
  line: LineRedactor,
): { safe: Fields; args: unknown[] } {
  const { message, level } = fields
  const tokens = typeof message === 'string' ? countTokens(message) : 0
  const args = given.map((value, at) => {
    const safe = safeValue(value, line)
    return at >= tokens && isObjectLike(value) && typeof safe === 'string'
      ? asMetadata(value, safe)
      : safe
  })
  const redactMessage = (text: string): unknown => {
    const record = line.redact({ message: text })
    return hasFields(record) ? record.message : record
  }
  const template =
    typeof message === 'string' && args.length > 0
      ? new Template(withSafeArguments(message, given, args), args, redactMessage)
      : undefined
  const censored = safeValue(template ? { ...fields, message: template.joined() } : fields, line)
  // The result is no record if the redactor gave up, or if a pattern named the root.
  const safe = kindOf(censored) === 'object' ? (censored as Fields) : { level, message: censored }
  if (!template) return { safe, args }
  const call = template.split(safe.message)
  return { safe: 'message' in safe ? { ...safe, message: call.message } : safe, args: call.args }
}

/**
 * `splat()` copies the keys of an argument that has no token to the record. Those of a text would be
 * its letters, so an object that has become a text is given as an object that prints that text.
 */
function asMetadata(original: object, text: string): object {
  const metadata = ArrayBuffer.isView(original) ? { buffer: text } : {}
  for (const method of ['toString', 'toJSON', INSPECT]) define(metadata, method, () => text)
  return metadata
}

/** For `info('m', buffer)`, winston itself has copied the bytes to the record, each under its index. */
function withoutBytes(fields: Fields, first: unknown): Fields {
  const size = ArrayBuffer.isView(first) && '0' in fields && placeholderFor(first)
  if (!size) return fields
  const others = Object.entries(fields).filter(([key]) => !/^\d+$/.test(key))
  return { buffer: size, ...Object.fromEntries(others) }
}

function haveSameValues(a: object, b: object): boolean {
  const entries = Object.entries(a)
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => Object.is(value, (b as Fields)[key]))
  )
}

/** Whether a later format could get more from the record than the fields that we have checked. */
function hasUnseenParts(info: Fields, fields: Fields, line: LineRedactor): boolean {
  const hasObjectUnderSymbol = Object.getOwnPropertySymbols(info).some(
    (symbol) => symbol !== ARGUMENTS && symbol !== LINE && !isHarmlessUnder(info, symbol),
  )
  if (hasObjectUnderSymbol || Object.values(fields).includes(UNREADABLE)) return true
  const text = customText(info)
  if (text !== undefined && line.redact(text) !== text) return true
  if (typeof info.toJSON !== 'function') return false
  const json = jsonOf(info)
  return json === UNREADABLE || safeValue(json, line, true) !== json
}

/** An Error's own `toJSON` knows nothing of the level, or of the fields that later formats add. */
function errorToJson(error: Error, fields: Fields, line: LineRedactor): (this: Fields) => Fields {
  const json = safeValue(withErrorKeys(error, jsonOf(error)), line, true)
  return function () {
    const added = Object.entries(this).filter(([key]) => !(key in fields) && key !== 'toJSON')
    return {
      ...(hasFields(json) ? json : { message: json }),
      level: this.level,
      ...Object.fromEntries(added),
    }
  }
}

/** Censors the line that an earlier format has printed from the uncensored record. */
function censorLine(info: Fields, result: Fields, isClean: boolean, line: LineRedactor): unknown {
  const text = info[LINE] as string
  const withSafeMessage: Redact = (record) => {
    const hasMessage =
      typeof info.message === 'string' && (record as Fields).message === info.message
    const given = info[ARGUMENTS] ?? info.splat
    if (!hasMessage || !Array.isArray(given)) return line.redact(record)
    return line.redact({ ...record!, message: result.message })
  }
  const censored = redactLine(text, withSafeMessage)
  if (censored !== undefined) return censored
  // The line is not JSON, so a secret cannot be found in it. JSON of the record takes its place.
  try {
    return isClean ? line.redact(text) : toJson(result)
  } catch {
    // The record has a cycle, which the redactor cuts.
    return toJson(line.redact(result))
  }
}
