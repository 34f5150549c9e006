// Finds where a value ends if it has no quotes.

import { after, isQuote } from './child'
import { isEscaped } from './spelling'

const END_OF_VALUE = /[&#\s]|;\s*[\w$%.[\]-]+=/g
const WHITE_SPACE = /\s/g
/** A line break may be spelt `\r\n`, in a text that was printed from another. */
const END_OF_WORD = /\s|\\r\\n/g
const END_OF_LINE = /[\r\n]|\\r\\n/g
const QUOTE_ENDING_WORD = { '"': /(?<![\\=])"(?!\w|;)/g, "'": /(?<!\\)'(?!\w|;)/g }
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

/** The offset after a scheme such as `Bearer` that starts at this offset, or -1 if none does. */
export function afterScheme(text: string, offset: number): number {
  return after(SCHEME, text, offset)
}

/** Searches one text. Values that end at the same offset share one search, so the time is linear. */
export class ValueEnds {
  /** For each expression, the offset that the last search with it found. */
  private readonly found = new Map<RegExp, number>()
  /** Where the last name begins that follows a `?`. */
  private queryStart = -1
  /** The last quote that ended a value, and the quote that it closes, if any. */
  private closing = -1
  private opening = Infinity

  /** For each opening bracket that is closed, the offset after the closing one. */
  private brackets: Map<number, number> | undefined = undefined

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

  /** The end of a label's value that is one word, without a comma or a semicolon after it. */
  ofWord(from: number, start: number): number {
    const end = this.next(END_OF_WORD, start)
    const inQuotes = this.hasQuote ? this.beforeClosingQuote(from, end) : end
    return inQuotes === end && /[,;]/.test(this.text[end - 1]!) ? end - 1 : inQuotes
  }

  /** The end of the line, or the closing quote if the label that begins at `from` is in quotes. */
  ofLine(from: number, start: number): number {
    const closing = QUOTE_ENDING_WORD[this.text[from - 1] as '"'] as RegExp | undefined
    return Math.min(this.next(END_OF_LINE, start), closing ? this.next(closing, start) : Infinity)
  }

  /** The end of a value such as `[ 'a', 'b' ]`, if a bracket opens at `start` and is closed. */
  ofBrackets(start: number): number | undefined {
    const { text } = this
    if (text[start] !== '[' && text[start] !== '{') return undefined
    if (!this.brackets) {
      this.brackets = new Map()
      const open: number[] = []
      for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
        if (bracket === '[' || bracket === '{') open.push(index)
        else if (open.length > 0) this.brackets.set(open.pop()!, index + 1)
      }
    }
    // In `{bcrypt}abc`, the brackets are only the start of a word.
    const end = this.brackets.get(start)
    return end !== undefined && /[^\s,;.)\]}"']/.test(text.charAt(end)) ? undefined : end
  }

  /** Passes over what follows a scheme such as `Digest`. */
  afterParameters(credential: number): number {
    return after(SCHEME_PARAMETERS, this.text, credential)
  }

  private isInQuery(offset: number): boolean {
    return this.queryStart >= 0 && this.next(WHITE_SPACE, this.queryStart) > offset
  }

  /** In `authorization=Bearer abc`, the space after the scheme does not end the value. */
  private afterCredential(name: string, start: number): number | undefined {
    const { text } = this
    const credential = afterScheme(text, start)
    if (credential < 0 || !NAME_OF_CREDENTIAL.test(name)) return undefined
    if (/authorization/i.test(name))
      return this.next(END_OF_VALUE, this.afterParameters(credential))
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
