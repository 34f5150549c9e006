// The ways in which a text escapes the characters of a value that stands inside it.

export interface Spelling {
  /** Finds each escape. It has the flag `g`. */
  readonly escapes: RegExp
  /** What one escape stands for. */
  readonly unescape: (escape: string) => string
  /** Escapes what would otherwise end the value or change the structure around it. */
  readonly escape: (value: string) => string
}

/** As in a URL or a form body. Brackets are not escaped, so that `[Redacted]` stays readable. */
export const PERCENT: Spelling = {
  // A plus, or the one to four bytes of one character in UTF-8.
  escapes: /\+|%[0-7][\da-f]|%(?:[cd]|(?:e|f[\da-f]%[89ab])[\da-f]%[89ab])[\da-f]%[89ab][\da-f]/gi,
  unescape(escape) {
    try {
      return escape === '+' ? ' ' : decodeURIComponent(escape)
    } catch {
      return escape
    }
  },
  escape: (value) => value.replace(/[\s%&#?/@:+=";]/g, encodeURIComponent),
}

/** As in a JSON string. */
export const DOUBLE_QUOTED: Spelling = {
  escapes: /\\(?:u[\da-fA-F]{4}|["'\\/bfnrt])/g,
  unescape: (escape) => (/["'\\/]$/.test(escape) ? escape[1] : JSON.parse(`"${escape}"`)),
  escape: (value) => JSON.stringify(value).slice(1, -1),
}

const SINGLE_QUOTED: Spelling = {
  escapes: /\\['\\]/g,
  unescape: (escape) => escape[1]!,
  escape: (value) => DOUBLE_QUOTED.escape(value).replaceAll("'", "\\'"),
}

/** As in a sentence or a header line, where nothing is escaped. A replacement must stay on its line. */
export const VERBATIM: Spelling = {
  escapes: /(?!)/g,
  unescape: String,
  escape: (value) => value.replace(/[\r\n]/g, ' '),
}

export function spellingInside(quote: string): Spelling {
  return quote === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED
}

export function decoded(written: string, { escapes, unescape }: Spelling): string {
  return written.search(escapes) < 0 ? written : written.replace(escapes, unescape)
}

/**
 * Gives a function from an offset in the decoded value to the same offset in the written one. It
 * reads the text once, so it must be called with offsets in rising order.
 */
export function writtenOffsets(written: string, spelling: Spelling): (offset: number) => number {
  const escapes = written.matchAll(spelling.escapes)
  let next = escapes.next().value
  let shift = 0
  return (offset) => {
    for (; next && next.index - shift < offset; next = escapes.next().value) {
      shift += next[0].length - spelling.unescape(next[0]).length
    }
    return offset + shift
  }
}

/** Whether an odd number of backslashes stands before this offset. */
export function isEscaped(text: string, offset: number): boolean {
  let start = offset
  while (text[start - 1] === '\\') start--
  return (offset - start) % 2 === 1
}

/**
 * The offset of the quote that closes the one at `opening`, or the text's length if none does. A
 * regular expression would run out of stack on a string of some megabytes.
 */
export function closingQuote(text: string, opening: number): number {
  let at = opening
  do at = text.indexOf(text[opening]!, at + 1)
  while (at >= 0 && isEscaped(text, at))
  return at < 0 ? text.length : at
}
