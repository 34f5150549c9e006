// The operands that read the data, such as `sibling(a.b)`, and the paths in them.

import { fieldPath, isSingle, withSkips } from './field-path'
import { mendBracketsInKey, mendRead } from './mends'
import type { Nesting } from './nesting'
import {
  andThen,
  expected,
  fail,
  followedBy,
  mapValue,
  skipSpace,
  succeed,
  takeWhile,
  type Parsed,
} from './parser'
import type { FieldPart, Read, Shortcuts } from './syntax'
import { quotedOr, startsQuote } from './text'

/** An unquoted path ends at a comma or a bracket, but may hold `$(name)` and `["any key"]`. */
const BARE_PATH = /(\$\([^()]*\)|\[\s*("(\\.|[^"\\])*"|'(\\.|[^'\\])*')\s*\]|[^(){},])*/y

/**
 * Parses a call in an operand, which must be a read. The name is at `at`, and its `(` at `open`.
 */
export function read(
  text: string,
  name: string,
  at: number,
  open: number,
  { shortcuts, isInKey }: Nesting,
): Parsed<Read> {
  if (!/^(value|key|field|sibling|ancestor|root)$/.test(name))
    return fail(at, mendRead(name, takeWhile(text, open + 1, /[^)]/).trim()))
  if (isInKey && !/^(value|field|root)$/.test(name))
    return fail(at, `Inside a key, only value, field and root can be read, and not ${name}`)
  const written = name === 'ancestor' ? 'sibling' : (name as Read['from'])
  const from = isInKey && name !== 'root' ? 'item' : written
  return andThen(levelsOf(text, name, skipSpace(text, open + 1)), (levels, afterLevels) => {
    const inside = skipSpace(text, afterLevels)
    const isWhole = name === 'value' || name === 'key'
    if (isWhole !== (text[inside] === ')')) {
      const takes = name === 'key' ? 'only a number of levels' : 'nothing'
      return fail(
        inside,
        isWhole ? `Expected ')': ${name} takes ${takes}` : `${name} needs a path to a field`,
      )
    }
    const parsed = isWhole ? succeed([], inside) : path(text, inside, shortcuts)
    return andThen(followedBy(text, parsed, ')'), (parts, end) =>
      succeed({ ...readOf(from, parts, text.slice(at, end), at), levels }, end),
    )
  })
}

export function readOf(
  from: Read['from'],
  parts: readonly FieldPart[],
  text: string,
  at: number,
): Read {
  return { kind: 'read', from, levels: 0, parts, isList: !parts.every(isSingle), text, at }
}

/** Parses the `2` of `key(2)`, or the `2,` of `ancestor(2, id)`. Other reads have no such number. */
function levelsOf(text: string, name: string, at: number): Parsed<number> {
  const hasLevels = name === 'ancestor' || (name === 'key' && text[at] !== ')')
  if (!hasLevels) return succeed(name === 'sibling' ? 1 : 0, at)
  const digits = takeWhile(text, at, /[^\s,)]/)
  const example = name === 'key' ? 'key(1)' : 'ancestor(2, id)'
  if (!/^[1-9]\d*$/.test(digits))
    return fail(at, `Expected a written whole number, as in ${example}. Levels start at 1`)
  const levels = succeed(Number(digits), at + digits.length)
  return name === 'key' ? levels : followedBy(text, levels, ',', () => `Write ${example}`)
}

function path(text: string, at: number, shortcuts: Shortcuts): Parsed<FieldPart[]> {
  const bare = barePath(text, at)
  const next = skipSpace(text, at + bare.length)
  return text[next] === '(' && !startsQuote(text, at)
    ? expected(text, next, 'the end of the path', mendBracketsInKey(text, at))
    : quotedPathOr(bare, text, at, shortcuts)
}

/** Parses the quoted path at `at`. If there is none, the path is `bare`. */
export function quotedPathOr(
  bare: string,
  text: string,
  at: number,
  shortcuts: Shortcuts,
): Parsed<FieldPart[]> {
  const written = quotedOr(String, () => succeed(bare, at + bare.length))(text, at)
  return andThen(
    mapValue(written, (written) => fieldPath(written, shortcuts)),
    (parts, end) =>
      parts.includes('')
        ? fail(
            at,
            'Expected a field in each part of the path. A key with a dot goes in brackets: ["No."]',
          )
        : succeed(withSkips(parts, false), end),
  )
}

export function barePath(text: string, at: number): string {
  BARE_PATH.lastIndex = at
  return BARE_PATH.exec(text)![0].trimEnd()
}
