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

const KEYS_SHOWN = 12
const CHARACTERS_AROUND_CARET = 40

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

  constructor(
    code: ErrorCode,
    message: string,
    details: { path?: readonly unknown[]; cause?: unknown } = {},
  ) {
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

/** A rule's place in its list. */
export interface Listed {
  readonly index: number
  readonly text: string
}

/** Has an error of ours name its rule. One from a call inside a callback keeps the rule that it has. */
export function blamed<Thrown>(error: Thrown, rule: Listed | undefined, replaces = false): Thrown {
  if (!rule || !(error instanceof TraversalError) || ('rule' in error && !replaces)) return error
  const { message: old, stack } = error
  const problem = 'rule' in error ? old.slice(0, old.lastIndexOf('\n')) : old
  const message = `${problem}\nIn rule ${rule.index}: ${rule.text.slice(0, 100).replace(/\s/g, ' ')}`
  return Object.assign(error, {
    rule: rule.index,
    message,
    stack: stack?.replace(old, () => message),
  })
}

export function inRule<Result>(rule: Listed | undefined, run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    throw blamed(error, rule)
  }
}

export function argumentError(message: string): TraversalError {
  return new TraversalError('argument', message)
}

export function noMatch(pattern: string): TraversalError {
  return new TraversalError('no-match', `"${pattern}" matched nothing; explain can say why`)
}

export function changedByCallback(path: readonly unknown[]): TraversalError {
  const problem = 'A callback changed the draft where the rule edits it; edit through the match'
  return new TraversalError('edit', problem, { path })
}

export function keyConflict(key: unknown, path: readonly unknown[]): TraversalError {
  return new TraversalError(
    'key-conflict',
    `Two entries would have the key "${showKey(key)}"; onKeyConflict: 'overwrite' allows it`,
    { path },
  )
}

/** A Map's key may be an object, whose contents must stay out of messages. */
export function showKey(key: unknown): string {
  if (typeof key === 'string') return key
  return Object(key) === key ? '<object>' : String(key)
}

function showPath(path: readonly unknown[]): string {
  const tail = path.slice(-KEYS_SHOWN).map(showKey).join('.')
  return path.length === 0 ? 'the root' : path.length > KEYS_SHOWN ? `…${tail}` : tail
}

function pointAt(text: string, offset: number): string {
  const start = Math.max(0, offset - CHARACTERS_AROUND_CARET)
  // Line breaks and tabs would move the caret out of line.
  const excerpt = text.slice(start, offset + CHARACTERS_AROUND_CARET).replace(/\s/g, ' ')
  return `  ${excerpt}\n  ${' '.repeat(offset - start)}^`
}
