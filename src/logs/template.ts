// A winston message with tokens such as `%s`, and the arguments that `splat()` fills in.
//
// A secret may show only once the two are joined, as in `Bearer %s`. So the joined text is what we
// censor. But we cannot tell whether `splat()` is in the chain, and without it winston drops the
// arguments. So the censored text is then split again, into a message and arguments.

// Without the prefix `node:`, so that `browser` in package.json can leave it out of a web bundle.
import util from 'util'
import { after } from '../redaction/text/child'
import { mayHaveChildren } from '../redaction/text/scan'
import { INSPECT } from '../redaction/views'

interface Call {
  readonly message: unknown
  readonly args: unknown[]
}

const TOKEN = /%[scdjifoO%]/g
/** A token that is a whole word or a whole value, unlike the `%d` of `a%d0b`. */
const LONE_TOKEN = /(?<=^|[\s=:"'])%.["'),.:;\]}]{0,2}(?:[\s&@,;]|$)/y
/** Unicode leaves the characters from here on to private use, so a message hardly has them. */
const FIRST_MARK = 0xf0000

type RedactText = (text: string) => unknown

export function countTokens(message: string): number {
  return message.match(TOKEN)?.filter((token) => token !== '%%').length ?? 0
}

export class Template {
  private readonly tokens: string[] = []
  /** The text before each token, and after the last. */
  private readonly literals: string[] = []
  /** What each token prints. */
  private readonly pieces: string[] = []
  /** The argument of each token, and then those that have no token. */
  private readonly args: unknown[] = []

  constructor(
    private readonly message: string,
    private readonly given: unknown[],
    private readonly redact: RedactText,
  ) {
    const found = [...message.matchAll(TOKEN)]
      .filter(([token]) => token !== '%%')
      .slice(0, given.length)
    const inSecret = tokensInSecrets(message, found, redact)
    let done = 0
    found.forEach(({ 0: token, index }, at) => {
      // In `password=a%sb`, the `%s` is two characters of the secret. Its argument is dropped.
      if (inSecret[at] && !isLone(message, index)) return
      const piece = printedBy(token, given[at])
      this.tokens.push(token)
      this.args.push(given[at])
      this.literals.push(message.slice(done, index))
      // In `password=%s`, all of the argument is secret, so nothing in it may end the value.
      this.pieces.push(inSecret[at] ? piece.replace(/[\s#&]/g, encodeURIComponent) : piece)
      done = index + token.length
    })
    this.literals.push(message.slice(done))
    this.args.push(...given.slice(found.length))
  }

  /** The message as `splat()` would make it. */
  joined(): string {
    if (this.tokens.length === 0) return this.message
    return this.literals.map((literal, at) => unescaped(literal) + (this.pieces[at] ?? '')).join('')
  }

  /** A call that `splat()` joins to the censored text, and whose message holds no argument. */
  split(censored: unknown): Call {
    const { tokens, pieces, args, redact } = this
    const whole = { message: censored, args: args.slice(tokens.length) }
    if (censored === this.joined()) return { message: this.message, args: this.given }
    if (tokens.length === 0 || typeof censored !== 'string') return whole
    // A literal is kept only where the censored text still has it. The rest goes into arguments.
    const literals = this.literals.map((literal) =>
      censored.includes(unescaped(literal)) ? literal : String(redact(literal) ?? ''),
    )
    const first = censored.startsWith(unescaped(literals[0]!)) ? literals[0]! : ''
    let rest = censored.slice(unescaped(first).length)
    const last = keptEnd(literals.at(-1)!, rest)
    rest = rest.slice(0, rest.length - unescaped(last).length)
    let message = first
    const filled = tokens.map((token, at) => {
      const isLast = at === tokens.length - 1
      const next = unescaped(literals[at + 1]!)
      const isIntact = rest.startsWith(pieces[at]! + next)
      const end = isLast ? rest.length : isIntact ? pieces[at]!.length : rest.indexOf(next)
      const piece = rest.slice(0, Math.max(end, 0))
      if (end >= 0) rest = rest.slice(end + next.length)
      const [keptToken, arg] = piece === pieces[at] ? [token, args[at]] : printing(piece, token)
      message += keptToken + (isLast ? last : end < 0 ? '' : literals[at + 1])
      return arg
    })
    // A pattern named the message itself, and nothing of it is left.
    if (/^(%[soOj])+$/.test(message) && this.literals.join('') !== '') return whole
    return { message, args: [...filled, ...whole.args] }
  }
}

/**
 * For each token, whether it lies inside a secret of the message as it is written. To find out, we
 * put a mark after each token, and see which ones the redactor leaves.
 */
function tokensInSecrets(
  message: string,
  tokens: RegExpExecArray[],
  redact: RedactText,
): boolean[] {
  if (tokens.length === 0) return []
  if (!mayHaveChildren(message) && tokens.every(({ index }) => isLone(message, index))) return []
  const marked = tokens.map(([token], at) => token + String.fromCodePoint(FIRST_MARK + at))
  const markedAt = new Map(tokens.map(({ index }, at) => [index, marked[at]]))
  const left = String(redact(message.replace(TOKEN, (token, at) => markedAt.get(at) ?? token)))
  return marked.map((token) => !left.includes(token))
}

function isLone(message: string, offset: number): boolean {
  return after(LONE_TOKEN, message, offset) >= 0
}

/** A token and an argument that print this text. The token stays if it can print text. */
function printing(text: string, token: string): [token: string, arg: unknown] {
  if (token === '%o' || token === '%O')
    return [token, Object.assign(Object(text), { [INSPECT]: () => text })]
  try {
    if (token === '%j' && JSON.stringify(JSON.parse(text)) === text)
      return [token, JSON.parse(text)]
  } catch {
    // The censored text is no longer JSON.
  }
  return ['%s', text]
}

/** If `splat()` has run already, the message holds printed arguments. This swaps in the safe ones. */
export function withSafeArguments(message: string, given: unknown[], safe: unknown[]): string {
  given.forEach((value, at) => {
    if (Object.is(value, safe[at])) return
    for (const token of ['%o', '%O', '%j', '%s']) {
      if (!mayBePrintedIn(message, token, value)) continue
      const printed = printedBy(token, value)
      if (printed) message = message.replaceAll(printed, () => printedBy(token, safe[at]))
    }
  })
  return message
}

/** Rules out the tokens that print the most, so that linked objects are not printed for nothing. */
function mayBePrintedIn(message: string, token: string, value: unknown): boolean {
  if (token !== '%j') return token !== '%o' || /[{['<]/.test(message)
  let room = message.length
  const counting = (_key: string, part: unknown): unknown => {
    const isPrinted = part !== undefined && typeof part !== 'function' && typeof part !== 'symbol'
    if (isPrinted && room-- === 0) throw new RangeError('Longer than the message')
    return part
  }
  try {
    return JSON.stringify(value, counting) !== undefined
  } catch {
    return false
  }
}

/** As much of the literal's end as the censored text still ends with. */
function keptEnd(literal: string, censored: string): string {
  if (censored.endsWith(unescaped(literal))) return literal
  let length = 0
  while (length < literal.length && literal.at(-1 - length) === censored.at(-1 - length)) length++
  return literal.slice(literal.length - length)
}

function unescaped(literal: string): string {
  return literal.replaceAll('%%', '%')
}

function printedBy(token: string, value: unknown): string {
  try {
    return util.format(token, value)
  } catch {
    // `%j` cannot print a bigint.
    return ''
  }
}
