type ErrorCode =
  | 'pattern'
  | 'argument'
  | 'param'
  | 'condition'
  | 'callback'
  | 'edit'
  | 'key-conflict'
  | 'no-match'
  | 'cycle'
  | 'limit'

interface Details {
  path?: readonly unknown[]
  cause?: unknown
}

const KEYS_SHOWN = 12
const CHARACTERS_AROUND_CARET = 40

/** Control and format characters, and every space but the plain one. */
export const INVISIBLE = /[\p{Cc}\p{Cf}]|[^\S ]/gu

/**
 * Every error that the library raises. Messages name keys, never data values.
 *
 * @example
 * try {
 *   transform({ ID: 1, id: 2 }, 'ID.setKey("id")')
 * } catch (error) {
 *   if (error instanceof TraversalError) console.log(error.code) // 'key-conflict'
 * }
 */
export class TraversalError extends Error {
  override name = 'TraversalError'
  /** What went wrong. */
  readonly code: ErrorCode
  /** The keys from the root to the node, when the error is about data. */
  declare readonly path?: readonly (string | number)[]
  /** The index of the rule, when the error comes from one rule of a list. */
  declare readonly rule?: number

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(details.path ? `${message} (at ${showPath(details.path)})` : message, details)
    this.code = code
    if (details.path) this.path = details.path as (string | number)[]
  }
}

/**
 * A pattern that does not compile. The message points at the place with a caret.
 *
 * @example
 * const result = compile('a..b')
 * if (result._tag === 'Left') console.log(result.left.offset) // 2
 */
export class PatternError extends TraversalError {
  override name = 'PatternError'
  /** The text that was given. */
  readonly pattern: string
  /** Where in `pattern` the fault is; its length when the text ends too soon. */
  readonly offset: number

  constructor(problem: string, pattern: string, offset: number) {
    super('pattern', `${problem}\n${pointAt(pattern, offset)}`)
    this.pattern = pattern
    this.offset = offset
  }
}

/**
 * The errors that the library has made and has not yet handed to the caller. Only these get a
 * rule's name and a new stack. So whatever a callback throws stays as it is, even the error of a
 * call that the callback made itself.
 */
const undelivered = new WeakSet<object>()

export function traversalError(
  code: ErrorCode,
  message: string,
  details?: Details,
): TraversalError {
  const error = new TraversalError(code, message, details)
  undelivered.add(error)
  return error
}

export function patternError(problem: string, pattern: string, offset: number): PatternError {
  const error = new PatternError(problem, pattern, offset)
  undelivered.add(error)
  return error
}

/** Whether the running call made this error, as opposed to the user's code. */
export function isOwnError(error: unknown): error is TraversalError {
  return undelivered.has(error as object)
}

/** How an error names a rule. Only a rule of a list has an index. */
export interface RuleName {
  readonly index?: number | undefined
  readonly text: string
}

/** For each error that names a rule, its message without that name. */
const problems = new WeakMap<object, string>()

/** Adds a last line that names the rule, in place of any earlier one. */
export function withRule<Thrown>(error: Thrown, rule: RuleName | undefined): Thrown {
  if (!rule || !isOwnError(error)) return error
  const { index, text } = rule
  const problem = problems.get(error) ?? error.message
  const label = index === undefined ? 'In rule' : `In rule ${index}`
  problems.set(error, problem)
  error.message = `${problem}\n${label}: ${text.slice(0, 100).replace(/\s/g, ' ')}`
  return index === undefined ? error : Object.assign(error, { rule: index })
}

export function inRule<Result>(rule: RuleName | undefined, run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    throw withRule(error, rule)
  }
}

/** A public function. The stack of an error leaves out its frame, and all the frames inside it. */
export type Entry = (...args: never[]) => unknown

/** Some engines lack `captureStackTrace`. There an error keeps the stack that it was made with. */
const Stacks = Error as { captureStackTrace?(target: object, below: Entry): void }

/** Set only between the start of `onBehalfOf` and the start of the function that it calls. */
let wrapper: Entry | undefined

/**
 * Runs the body of a public function. The stack of an error that it throws then starts at the
 * user's call, which would otherwise lie dozens of frames down. A body that returns its errors
 * passes them to `delivered`, with the entry that it is given.
 */
export function atCaller<Result>(own: Entry, body: (entry: Entry) => Result): Result {
  const entry = wrapper ?? own
  wrapper = undefined
  try {
    return body(entry)
  } catch (error) {
    throw delivered(error, entry)
  }
}

/**
 * The same for an async body. The user's frames are gone after an `await`, so they are taken first.
 */
export function atCallerAsync<Result>(own: Entry, body: () => Promise<Result>): Promise<Result> {
  return atCaller(own, (entry) => {
    const start = { name: 'Error', message: '', stack: undefined as unknown }
    Stacks.captureStackTrace?.(start, entry)
    return body().catch((error: unknown) => {
      if (isOwnError(error) && typeof start.stack === 'string') {
        // The first line of a stack is the error's name and message.
        error.stack = start.stack.replace(/^(Error.*)?/, () => String(error))
      }
      undelivered.delete(error as object)
      throw error
    })
  })
}

/** For a public function that only calls another. Stacks then start at the call of `entry`. */
export function onBehalfOf<Result>(entry: Entry, call: () => Result): Result {
  wrapper = entry
  try {
    return call()
  } finally {
    wrapper = undefined
  }
}

/** Hands an error to the caller of `entry`, which must be running. */
export function delivered<Thrown>(error: Thrown, entry: Entry): Thrown {
  if (undelivered.delete(error as object)) Stacks.captureStackTrace?.(error as object, entry)
  return error
}

export function argumentError(message: string): TraversalError {
  return traversalError('argument', message)
}

export function noMatch(pattern: string): TraversalError {
  return traversalError('no-match', `"${pattern}" matched nothing; explain can say why`)
}

export function changedByCallback(path: readonly unknown[]): TraversalError {
  const problem =
    'A callback changed the draft where the rule edits it; edit through the match, or make two calls'
  return traversalError('edit', problem, { path })
}

export function keyConflict(key: unknown, path: readonly unknown[]): TraversalError {
  return traversalError(
    'key-conflict',
    `Two entries would have the key "${visible(showKey(key))}"; onKeyConflict: 'overwrite' allows it`,
    { path },
  )
}

/** A Map's key may be an object, whose contents must stay out of messages. */
export function showKey(key: unknown): string {
  if (typeof key === 'string') return key
  return Object(key) === key ? '<object>' : String(key)
}

function showPath(path: readonly unknown[]): string {
  const tail = visible(path.slice(-KEYS_SHOWN).map(showKey).join('.'))
  return path.length === 0 ? 'the root' : path.length > KEYS_SHOWN ? `…${tail}` : tail
}

/** The text with its invisible characters as escapes, as in `\uFEFFid`. A quoted key can hold those. */
export function visible(text: string, hidden = INVISIBLE): string {
  const escapeOf = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  return text.replace(hidden, (found) => (found === '\n' ? '\\n' : found.replace(/[^]/g, escapeOf)))
}

/** Two lines: the text around an offset, and a caret under that offset. */
export function pointAt(text: string, offset: number): string {
  // Line breaks and tabs would move the caret out of line.
  const shown = (from: number, to: number): string =>
    visible(text.slice(Math.max(0, from), to).replace(/[\t\n\r]/g, ' '))
  const before = shown(offset - CHARACTERS_AROUND_CARET, offset)
  return `  ${before}${shown(offset, offset + CHARACTERS_AROUND_CARET)}\n  ${' '.repeat(before.length)}^`
}
