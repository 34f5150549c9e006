import { members } from './operand'
import { andThen, expected, fail, followedBy, listOf, mapValue, skipSpace, succeed } from './parser'
import type { Parsed, Parser } from './parser'
import type { Member, Selector } from './syntax'

/** Whether the text after an opening bracket is a condition, as opposed to a list of keys. */
export function startsCondition(text: string, at: number): boolean {
  return /[{[]/.test(text.charAt(text[at] === '?' ? skipSpace(text, at + 1) : at))
}

/** Parses `{…}` or `[{…}, {…}]`, after an optional `?`, and then the bracket `close`. */
export function condition(close: string): Parser<Selector> {
  return (text, start) => {
    const kind = text[start] === '?' ? 'self' : 'children'
    const at = kind === 'self' ? skipSpace(text, start + 1) : start
    const parsed =
      text[at] === '['
        ? followedBy(text, nonEmpty(listOf(group(3), ']', true)(text, at + 1), at), close)
        : close === ']'
          ? listOf(group(2), close, true)(text, at)
          : mapValue(followedBy(text, group(2)(text, at), close), (tests) => [tests])
    return mapValue(parsed, (groups) => ({ kind, groups }))
  }
}

function group(depth: number): Parser<Member[]> {
  return (text, at) =>
    text[at] === '{' ? nonEmpty(members(depth)(text, at + 1), at) : expected(text, at, "'{'")
}

function nonEmpty<Item>(parsed: Parsed<Item[]>, at: number): Parsed<Item[]> {
  return andThen(parsed, (items, end) =>
    items.length > 0
      ? succeed(items, end)
      : fail(at, 'Empty condition: expected at least one test'),
  )
}
