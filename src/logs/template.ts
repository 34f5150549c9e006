// A winston message with tokens such as `%s`, and the arguments that `splat()` fills in.
//
// A secret may show only once the two are joined, as in `Bearer %s`. So the joined text is what we
// censor. But we cannot tell whether `splat()` is in the chain, and without it winston drops the
// arguments. So the censored text is then split again, into a message and arguments.

// Without the prefix `node:`, so that `browser` in package.json can leave it out of a web bundle.
import util from 'util'

interface Call {
  readonly message: unknown
  readonly args: unknown[]
}

export class Template {
  private readonly tokens: string[] = []
  /** The text before each token, and after the last. */
  private readonly literals: string[] = []
  /** What each token prints. */
  private readonly pieces: string[]

  constructor(
    private readonly message: string,
    private readonly args: unknown[],
  ) {
    let done = 0
    for (const { 0: token, index } of message.matchAll(/%[scdjifoO%]/g)) {
      if (token === '%%' || this.tokens.length === args.length) continue
      this.tokens.push(token)
      this.literals.push(message.slice(done, index))
      done = index + token.length
    }
    this.literals.push(message.slice(done))
    this.pieces = this.tokens.map((token, at) => printedBy(token, args[at]))
  }

  /** The message as `splat()` would make it. */
  joined(): string {
    if (this.tokens.length === 0) return this.message
    return this.literals.map((literal, at) => unescaped(literal) + (this.pieces[at] ?? '')).join('')
  }

  /** A call that `splat()` joins to the censored text, and whose message holds no argument. */
  split(censored: unknown, redact: (text: string) => unknown): Call {
    const { tokens, pieces, args } = this
    const whole = { message: censored, args: args.slice(tokens.length) }
    if (tokens.length === 0 || typeof censored !== 'string') return whole
    if (censored === this.joined()) return { message: this.message, args }
    // A literal is kept only where the censored text still has it. The rest goes into arguments.
    const literals = this.literals.map((literal) =>
      censored.includes(unescaped(literal)) ? literal : String(redact(literal)),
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
      message +=
        (piece === pieces[at] ? token : '%s') + (isLast ? last : end < 0 ? '' : literals[at + 1])
      return piece === pieces[at] ? args[at] : piece
    })
    // A pattern named the message itself, and nothing of it is left.
    if (/^(%s)+$/.test(message) && this.literals.join('') !== '') return whole
    return { message, args: [...filled, ...whole.args] }
  }
}

/** If `splat()` has run already, the message holds printed arguments. This swaps in the safe ones. */
export function withSafeArguments(message: string, given: unknown[], safe: unknown[]): string {
  given.forEach((value, at) => {
    if (Object.is(value, safe[at])) return
    for (const token of ['%o', '%O', '%j', '%s']) {
      const printed = printedBy(token, value)
      if (printed) message = message.replaceAll(printed, () => printedBy(token, safe[at]))
    }
  })
  return message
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
