import { hasFields, isObjectLike, type Fields } from '../data/kind'
import { argumentError } from '../errors'
import { UNREADABLE } from '../redaction/printable'
import type { AnyData } from '../types/select/data'
import { redactLine, type Redact } from './line'
import { redactArgument } from './values'

type Log = (this: unknown, ...args: never[]) => void

interface Hooks {
  logMethod(this: unknown, args: unknown[], method: Log, level: number): void
  streamWrite(line: string): string
}

interface PinoOptions {
  readonly hooks?: Partial<Hooks>
  readonly nestedKey?: string
  readonly logger?: unknown
}

type Callback = (this: AnyData, ...args: AnyData[]) => AnyData

/** pino's own types do not reach through the call, so this lets a callback go without annotations. */
type WithCallbacks = Record<string, Callback | Record<string, Callback>>

/**
 * pino's options with a redactor wired in, for `pino`, `pino-http` and Fastify's `logger`. It works
 * on the finished line, so your serializers, formatters and hooks run as ever. It needs pino 9.6.
 *
 * @example
 * const logger = pino(forPino(redactor('**.(password,authorization,cookie)'), { level: 'debug' }))
 */
export function forPino(redact: Redact): { hooks: Pick<Hooks, 'streamWrite'> }
export function forPino<Options = Record<never, never>>(
  redact: Redact,
  options: Options | (Options & WithCallbacks) | undefined,
): Options
export function forPino(redact: Redact, options?: unknown): object {
  if (typeof redact !== 'function') throw argumentError('forPino needs the result of redactor')
  if (options !== undefined && !hasFields(options))
    throw argumentError('The options must be an object')
  const { hooks: own = {}, nestedKey, logger } = (options ?? {}) as PinoOptions
  if (logger) {
    throw argumentError(
      'A logger that exists takes no hooks; give forPino to the call that makes it',
    )
  }
  const redactRecord = nestedKey ? alsoUnder(nestedKey, redact) : redact
  let isChecked = false
  const hooks: Hooks = {
    logMethod(args, method, level) {
      isChecked ||= checkVersion(this)
      if (!own.logMethod) return method.apply(this, withSafeArguments(args, redact))
      own.logMethod.call(
        this,
        args,
        function (...given) {
          method.apply(this, withSafeArguments(given, redact))
        },
        level,
      )
    },
    streamWrite(line) {
      const safe = redactLine(line, redactRecord) ?? `{"msg":"${UNREADABLE}"}\n`
      return own.streamWrite ? own.streamWrite(safe) : safe
    },
  }
  return { ...options, hooks: { ...own, ...hooks } }
}

/** In the line, an interpolated argument is mere text. */
function withSafeArguments(args: unknown[], redact: Redact): never[] {
  const messageAt = typeof args[0] === 'object' || args[0] === undefined ? 1 : 0
  if (args.length <= messageAt + 1) return args as never[]
  const isKept = (value: unknown, at: number): boolean =>
    at < messageAt || (at === messageAt && !isObjectLike(value))
  return args.map((value, at) =>
    isKept(value, at) ? value : redactArgument(value, redact),
  ) as never[]
}

/** As in pino's own paths, a pattern may leave `nestedKey` out. */
function alsoUnder(key: string, redact: Redact): Redact {
  return (record) => {
    const nested = (record as Fields)[key]
    const safe = redact(nested)
    return redact(safe === nested ? record : { ...(record as Fields), [key]: safe })
  }
}

/** An older pino would ignore `streamWrite`, and print every secret. */
function checkVersion(logger: unknown): true {
  const [major, minor] = String((logger as Fields).version)
    .split('.')
    .map(Number)
  if (major! < 9 || (major === 9 && minor! < 6))
    throw argumentError('forPino needs pino 9.6 or later')
  return true
}
