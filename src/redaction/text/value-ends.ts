// Finds where the value of a `name=value` ends if it has no quotes.

import { after, isQuote } from './child'
import { isEscaped } from './spelling'

const END_OF_VALUE = /[&#\s]|;\s*[\w$%.[\]-]+=/g
const WHITE_SPACE = /\s/g
const HASH_SIGNS = /#+/y

/** The first word of an HTTP credential, as in `Bearer abc`. */
const SCHEME =
  /(?:bearer|basic|digest|token|bot|api-?key|negotiate|ntlm|dpop|oauth|hawk|aws4-hmac-sha256) +(?=\S)/iy
const NAME_OF_CREDENTIAL = /(?:auth|authorization|token|key)\W{0,2}$/i
/** What follows `Digest` and the like: `a="1", b=2`. The upper bounds keep the scan linear. */
const SCHEME_PARAMETERS = /(?:(?:, ?)?[\w-]{1,32}=(?:"[^"]{0,512}"|[^\s,"&]{1,512})){0,16}/y
const PAIR = /[\w.-]+=[^=\s]/y

/** What a sentence may put after a closing quote. */
const PUNCTUATION = /[),.:;\]]/
const OPENING_QUOTE = /(?<=^|[\s([{=:,])["']\S/y

/** Searches one text. Values that end at the same offset share one search, so the time is linear. */
export class ValueEnds {
  /** For each expression, the offset that the last search with it found. */
  private readonly found = new Map<RegExp, number>()
  /** Where the last name begins that follows a `?`. */
  private queryStart = -1
  /** The last quote that ended a value, and the quote that it closes, if any. */
  private closing = -1
  private opening = Infinity

  private readonly hasQuote: boolean

  constructor(private readonly text: string) {
    this.hasQuote = text.includes('"') || text.includes("'")
  }

  /** The first match from `offset` on, or the end of the text. Offsets must come in rising order. */
  next(expression: RegExp, offset: number): number {
    let found = this.found.get(expression) ?? -1
    if (found < offset) {
      expression.lastIndex = offset
      found = expression.exec(this.text)?.index ?? this.text.length
      this.found.set(expression, found)
    }
    return found
  }

  /** The end of the pair whose name begins at `from`, and whose value begins at `start`. */
  ofPair(name: string, from: number, start: number): number {
    const { text } = this
    if (text[from - 1] === '?') this.queryStart = from
    // Outside a URL, a `#` that comes first is part of the value, and starts no fragment.
    const skipsHash = text[start] === '#' && !this.isInQuery(start)
    let end = this.next(END_OF_VALUE, skipsHash ? after(HASH_SIGNS, text, start) : start)
    if (text[end] === ' ') end = this.afterCredential(name, start) ?? end
    return this.hasQuote ? this.beforeClosingQuote(from, end) : end
  }

  private isInQuery(offset: number): boolean {
    return this.queryStart >= 0 && this.next(WHITE_SPACE, this.queryStart) > offset
  }

  /** In `authorization=Bearer abc`, the space after the scheme does not end the value. */
  private afterCredential(name: string, start: number): number | undefined {
    const { text } = this
    const credential = after(SCHEME, text, start)
    if (credential < 0 || !NAME_OF_CREDENTIAL.test(name)) return undefined
    if (/authorization/i.test(name))
      return this.next(END_OF_VALUE, after(SCHEME_PARAMETERS, text, credential))
    // In `auth=basic user=ada`, the scheme is the whole value.
    return after(PAIR, text, credential) < 0 ? this.next(END_OF_VALUE, credential) : undefined
  }

  /**
   * In `from "/a?token=abc", retrying`, the value ends before the quote. That holds only for a quote
   * at the end of a word. An earlier one could be a character of the secret.
   */
  private beforeClosingQuote(from: number, end: number): number {
    const { text } = this
    if (text[end] === '&' || text[end] === '#') return end
    let closing = end - 1
    while (closing > end - 3 && !isQuote(text[closing]) && PUNCTUATION.test(text[closing]!))
      closing--
    if (!isQuote(text[closing])) return end
    if (closing !== this.closing) {
      const opening = text.lastIndexOf(text[closing]!, closing - 1)
      const isPair =
        opening >= 0 && after(OPENING_QUOTE, text, opening) >= 0 && !isEscaped(text, closing)
      this.closing = closing
      this.opening = isPair ? opening : Infinity
    }
    return this.opening < from ? closing : end
  }
}
