import * as E from 'fp-ts/Either'
import { andThen, fail, succeed, takeWhile, type Parsed, type Parser } from './parser'

export const PARAMETER_NAME = /^[$\p{L}\p{N}_]+$/u

const ESCAPE = /\\(u[\da-fA-F]{4}|["'\\/fnrt])/g

export function startsQuote(text: string, at = 0): boolean {
  return text[at] === '"' || text[at] === "'"
}

/** Parses a quoted string if one starts here, and otherwise runs the parser `bare`. */
export function quotedOr<Value>(
  fromString: (value: string) => Value,
  bare: Parser<Value>,
): Parser<Value> {
  return (text, at) => {
    const first = text.charAt(at)
    if (/[‘-‟]/.test(first)) {
      return fail(at, `Expected a straight quote (" or ') in place of the typographic ${first}`)
    }
    if (!startsQuote(text, at)) return bare(text, at)
    let end = at + 1
    while (end < text.length && text[end] !== first) end += text[end] === '\\' ? 2 : 1
    return end < text.length
      ? succeed(fromString(unescape(text.slice(at + 1, end), first)), end + 1)
      : fail(at, `Unclosed quote: expected a closing ${first}`)
  }
}

/**
 * Decodes the escapes of a quoted string. An escape that JSON lacks, such as `\d`, keeps its
 * backslash, and so does `\b`. That lets a quoted string serve as a regular expression.
 */
function unescape(body: string, quote: string): string {
  return body.replace(ESCAPE, (escape, letter: string) => {
    if (letter === "'") return quote === "'" ? letter : escape
    return JSON.parse(`"${escape}"`) as string
  })
}

export function regexLiteral(text: string, at: number): Parsed<RegExp> {
  return andThen(regexSource(text, at), (source, end) => {
    const flags = takeWhile(text, end, /[a-z]/i)
    const regex = toRegex(source, flags)
    return E.isLeft(regex)
      ? fail(at, `Expected ${regex.left}; quote text that starts with a slash`)
      : succeed(regex.right, end + flags.length)
  })
}

export function toRegex(source: string, flags?: string): E.Either<string, RegExp> {
  return E.tryCatch(
    () => new RegExp(source, flags),
    () => 'a valid regular expression',
  )
}

function regexSource(text: string, at: number): Parsed<string> {
  let inClass = false
  for (let end = at + 1; end < text.length; end++) {
    const character = text[end]
    if (character === '\\') end++
    else if (character === '[' || character === ']') inClass = character === '['
    else if (character === '/' && !inClass) return succeed(text.slice(at + 1, end), end + 1)
  }
  return fail(at, 'Unclosed regular expression: expected a closing /')
}
