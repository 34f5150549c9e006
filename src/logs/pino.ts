import { hasFields, isObjectLike, type Fields } from '../data/kind'
import { argumentError, atCaller } from '../errors'
import { forOneLine, type LineRedactor } from '../redaction/one-line'
import { UNREADABLE } from '../redaction/printable'
import { redactLine, type Redact } from './line'
import { safeValue } from './safe-value'

type Log = (this: unknown, ...args: never[]) => void

interface Hooks {
  logMethod(this: unknown, args: unknown[], method: Log, level: number): void
  streamWrite(line: string): string
}

interface PinoOptions {
  readonly hooks?: Partial<Hooks>
  readonly nestedKey?: string
  readonly logger?: unknown
  readonly browser?: object
}

// An imported alias for `any` could not be named in a user's declaration files.
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- type-level code
type Callback = (this: any, ...args: any[]) => any

/** TypeScript cannot infer a callback's parameters from pino's types here. This makes them `any`. */
type WithCallbacks = Record<string, Callback | Record<string, Callback>>

/**
 * pino's options with a redactor wired in, for `pino`, `pino-http` and Fastify's `logger`. It works
 * on the finished line, so your serializers, formatters and hooks run as ever. It needs pino 9.6
 * or later, in Node. Sentry's pino integration reads the line before it is censored, and so needs
 * the redactor too.
 *
 * @example
 * const logger = pino(forPino(redactor(commonSecrets), { level: 'debug' }))
 */
export function forPino(redact: Redact): { hooks: { streamWrite(line: string): string } }
export function forPino<Options = Record<never, never>>(
  redact: Redact,
  options: Options | (Options & WithCallbacks) | undefined,
): Options
export function forPino(redact: Redact, options?: unknown): object {
  return atCaller(forPino, () => withHooks(redact, options))
}

function withHooks(redact: Redact, options: unknown): object {
  if (typeof redact !== 'function') throw argumentError('forPino needs the result of redactor')
  if (options !== undefined && !hasFields(options))
    throw argumentError('The options must be an object')
  const { hooks: own = {}, nestedKey, logger, browser } = (options ?? {}) as PinoOptions
  if (logger) {
    throw argumentError(
      'A logger that exists takes no hooks; give forPino to the call that makes it',
    )
  }
  let isChecked = false
  /** While a call with arguments is logged: the redactor that has censored those arguments. */
  let ofCall: LineRedactor | undefined

  function log(logger: unknown, method: Log, args: unknown[]): void {
    const messageAt = typeof args[0] === 'object' || args[0] === undefined ? 1 : 0
    if (args.length <= messageAt + 1) return method.apply(logger, args as never[])
    // A getter or a serializer may log too, in the middle of this call.
    const outer = ofCall
    ofCall = forOneLine(redact)
    try {
      method.apply(logger, withSafeArguments(args, messageAt, ofCall))
    } finally {
      ofCall = outer
    }
  }

  const hooks: Hooks = {
    logMethod(args, method, level) {
      isChecked ||= checkVersion(this)
      if (!own.logMethod) return log(this, method, args)
      own.logMethod.call(
        this,
        args,
        function (...given) {
          log(this, method, given)
        },
        level,
      )
    },
    streamWrite(line) {
      const redactRecord = nestedKey
        ? alsoUnder(nestedKey, (ofCall ?? forOneLine(redact)).redact)
        : (ofCall?.redact ?? redact)
      const safe = redactLine(line, redactRecord) ?? `{"msg":"${UNREADABLE}"}\n`
      return own.streamWrite ? own.streamWrite(safe) : safe
    },
  }
  return { ...options, hooks: { ...own, ...hooks }, browser: refusingBrowser(browser) }
}

/** In the finished line an argument is only text, so it is censored while it still has its shape. */
function withSafeArguments(args: unknown[], messageAt: number, line: LineRedactor): never[] {
  const isKept = (value: unknown, at: number): boolean =>
    at < messageAt || (at === messageAt && !isObjectLike(value))
  return args.map((value, at) => (isKept(value, at) ? value : safeValue(value, line))) as never[]
}

/** Redacts what is under `nestedKey` as a root too, since pino's own paths may leave that key out. */
function alsoUnder(key: string, redact: Redact): Redact {
  return (record) => {
    const nested = (record as Fields)[key]
    const safe = redact(nested)
    return redact(safe === nested ? record : { ...(record as Fields), [key]: safe })
  }
}

/**
 * pino's browser build ignores hooks, and would print every secret. Only that build reads
 * `browser.transmit`, which it does when the logger is made. So reading it throws.
 */
function refusingBrowser(browser: object | undefined): object {
  return Object.defineProperty({ ...browser }, 'transmit', {
    enumerable: false,
    get() {
      throw argumentError("forPino cannot work in pino's browser build, which ignores hooks")
    },
  })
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
