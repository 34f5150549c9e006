import * as E from 'fp-ts/Either'
import { visible } from '../../errors'
import type { Written } from './syntax'

/** A fault in a pattern, as data. `PatternError` renders it. */
export interface Failure {
  readonly offset: number
  readonly problem: string
}

/** A value that was read, and the offset after it. */
export type Parsed<Value> = E.Either<Failure, readonly [value: Value, end: number]>
export type Parser<Value> = (text: string, at: number) => Parsed<Value>

export function succeed<Value>(value: Value, end: number): Parsed<Value> {
  return E.right([value, end])
}

export function fail(offset: number, problem: string): E.Either<Failure, never> {
  return E.left({ offset, problem })
}

export function expected(
  text: string,
  at: number,
  what: string,
  mend?: string,
): E.Either<Failure, never> {
  const found = at < text.length ? `found '${visible(text[at]!)}'` : 'the pattern ends'
  return fail(at, `Expected ${what}, but ${found}${mend ? `. ${mend}` : ''}`)
}

export function andThen<Value, Next>(
  parsed: Parsed<Value>,
  next: (value: Value, end: number) => Parsed<Next>,
): Parsed<Next> {
  return E.flatMap(parsed, ([value, end]) => next(value, end))
}

export function mapValue<Value, Next>(
  parsed: Parsed<Value>,
  convert: (value: Value) => Next,
): Parsed<Next> {
  return andThen(parsed, (value, end) => succeed(convert(value), end))
}

/** Adds to a parser's value the text that it was read from. */
export function withText<Value>(parser: Parser<Value>): Parser<Value & { written: Written }> {
  return (text, at) =>
    andThen(parser(text, at), (value, end) =>
      succeed({ ...value, written: { text: text.slice(at, end), at } }, end),
    )
}

/** The longest run of text, starting at `at`, in which every character matches `character`. */
export function takeWhile(text: string, at: number, character: RegExp): string {
  let end = at
  while (end < text.length && character.test(text[end]!)) end++
  return text.slice(at, end)
}

export function skipSpace(text: string, at: number): number {
  return at + takeWhile(text, at, /\s/).length
}

/** Requires `token` after what was parsed, with any space before it. */
export function followedBy<Value>(
  text: string,
  parsed: Parsed<Value>,
  token: string,
  mend?: () => string | undefined,
): Parsed<Value> {
  return andThen(parsed, (value, end) => {
    const at = skipSpace(text, end)
    return text[at] === token ? succeed(value, at + 1) : expected(text, at, `'${token}'`, mend?.())
  })
}

/**
 * Parses items separated by commas, and then `close`. A `lenient` list may be empty or end in a
 * comma. The parser loops instead of recursing, because a list may hold thousands of items.
 */
export function listOf<Item>(item: Parser<Item>, close: string, lenient: boolean): Parser<Item[]> {
  return (text, start) => {
    const items: Item[] = []
    for (let at = skipSpace(text, start); ; at = skipSpace(text, at + 1)) {
      if (lenient && text[at] === close) return succeed(items, at + 1)
      const parsed = item(text, at)
      if (E.isLeft(parsed)) return parsed
      items.push(parsed.right[0])
      at = skipSpace(text, parsed.right[1])
      if (text[at] === close) return succeed(items, at + 1)
      if (text[at] !== ',') return expected(text, at, `',' or '${close}'`)
    }
  }
}

export function traverse<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => E.Either<Failure, Result>,
): E.Either<Failure, readonly Result[]> {
  return E.traverseArrayWithIndex((index, item: Item) => convert(item, index))(items)
}
