import type { Nesting } from './nesting'
import { members } from './operand'
import type { Parsed, Parser } from './parser'
import { andThen, expected, fail, followedBy, listOf, mapValue, skipSpace, succeed } from './parser'
import type { Member, Selector, Shortcuts } from './syntax'

/** Parses `{…}` or `[{…}, {…}]`, after an optional `?`, and then the bracket `close`. */
export function condition(close: string, shortcuts: Shortcuts): Parser<Selector> {
  return (text, start) => {
    const kind = text[start] === '?' ? 'self' : 'children'
    const at = kind === 'self' ? skipSpace(text, start + 1) : start
    const parsed =
      text[at] === '['
        ? followedBy(
            text,
            nonEmpty(listOf(group({ depth: 3, shortcuts }), ']', true)(text, at + 1), at),
            close,
          )
        : close === ']'
          ? listOf(group({ depth: 2, shortcuts }), close, true)(text, at)
          : mapValue(followedBy(text, group({ depth: 2, shortcuts })(text, at), close), (tests) => [
              tests,
            ])
    return mapValue(parsed, (groups) => ({ kind, groups }))
  }
}

function group(nesting: Nesting): Parser<Member[]> {
  return (text, at) =>
    text[at] === '{'
      ? nonEmpty(members(nesting, true)(text, at + 1), at)
      : expected(text, at, "'{'")
}

function nonEmpty<Item>(parsed: Parsed<Item[]>, at: number): Parsed<Item[]> {
  return andThen(parsed, (items, end) =>
    items.length > 0
      ? succeed(items, end)
      : fail(at, 'Empty condition: expected at least one test'),
  )
}
