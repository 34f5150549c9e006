// The operands that a function applies to each item of a list: keys, their orders, and tests.

import * as E from 'fp-ts/Either'
import { fieldPath, isSingle } from './field-path'
import { mendBracketsInKey } from './mends'
import type { Nesting } from './nesting'
import { andThen, expected, fail, skipSpace, succeed, type Parsed, type Parser } from './parser'
import { barePath, quotedPathOr, read, readOf } from './reads'
import type { Member, Operand, Read } from './syntax'
import { PARAMETER_NAME, startsQuote } from './text'

/** Parses a key up to its first function: a path, `value()` or `field(…)`. */
export function startOfKey(nesting: Nesting): Parser<Read> {
  return (text, at) => {
    const bare = barePath(text, at)
    const open = skipSpace(text, at + bare.length)
    const list = /^\[([^\]"')]*,[^\]"')]*)\]/.exec(text.slice(at))?.[1]
    if (list) return fail(at, `Expected a key. Several keys need no list: write (${list})`)
    if (text[open] !== '(' || startsQuote(text, at)) return pathInItem(bare, text, at, nesting)
    // In `name.trim()`, the path runs on into the name of the function.
    const path = /^.+(?=\.\s*\w+$)/s.exec(bare)?.[0].trimEnd()
    if (path) return pathInItem(path, text, at, nesting)
    return /^(value|field|key|sibling|ancestor)$/.test(bare)
      ? read(text, bare, at, open, nesting)
      : expected(
          text,
          open,
          'the end of the path',
          /^[a-z]\w*$/.test(bare) && open === at + bare.length
            ? `A key starts with a path, value() or field(…). Or is this one name? ${mendBracketsInKey(text, at) ?? ''}`
            : mendBracketsInKey(text, at),
        )
  }
}

/** Parses a quoted path, or else the path `bare`. A parameter stands for a path of one key. */
export function pathInItem(
  bare: string,
  text: string,
  at: number,
  { shortcuts }: Nesting,
): Parsed<Read> {
  const isParameter = bare[0] === '$' && PARAMETER_NAME.test(bare.slice(1))
  const parts = isParameter
    ? succeed(fieldPath(`$(${bare.slice(1)})`, shortcuts), at + bare.length)
    : quotedPathOr(bare, text, at, shortcuts)
  return andThen(parts, (parts, end) =>
    succeed(readOf('item', parts, text.slice(at, end), at), end),
  )
}

/** A key with a wildcard gives a list, so a function such as `sum` has to follow it. */
export function isOneValue(key: Operand): boolean {
  return key.kind !== 'read' || key.parts.every(isSingle)
}

/** The start of an order: one of the three words, or a read that no key can start with. */
const ORDER = /^((["']?)(asc|desc|natural)\2\s*[,)]|(root|sibling|ancestor|key)\s*\()/
/** Straight after a key, these compute a direction: `$way`, `{…}.values()`, `[asc, desc].at(…)`, `"DESC".trim()`. */
const DIRECTION = /^(\$[^(]|\{|\[[^\]"']*,|\[\s*(["'])\w*\2\s*,|["']\s*(asc|desc)\s*["'])/i
const READ_OF_ITEM = /^(value|field)\s*\(/

/**
 * Whether the operand of `sortBy` at `at` says how to order the key before it, and so is not a key.
 *
 * `sortBy(name, field(way))` has always read its direction in the match. So in that one shape,
 * `field` and `value` start no key, unless the match is a list or a text, and so can hold no direction.
 */
export function isOrder(
  text: string,
  at: number,
  earlier: readonly Operand[],
  isOnMatch: boolean,
): boolean {
  const rest = text.slice(at)
  const previous = earlier.at(-1)!
  if (ORDER.test(rest)) return true
  if (previous.kind !== 'key') return false
  if (!READ_OF_ITEM.test(rest)) return DIRECTION.test(rest)
  const isPlainPath = previous.ofItem.kind === 'read' && !READ_OF_ITEM.test(previous.ofItem.text)
  return earlier.length === 1 && isPlainPath && !isOnMatch && isLastOperand(rest)
}

function isLastOperand(text: string): boolean {
  let depth = 0
  for (const [mark] of text.matchAll(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[()[\]{},]/g)) {
    if (depth === 0 && (mark === ',' || mark === ')')) return mark === ')'
    if (mark.length === 1 && mark !== ',') depth += '([{'.includes(mark) ? 1 : -1
  }
  return true
}

/** The fault in an order that follows the operands `earlier`, if it repeats one for the same key. */
export function repeatedOrder(order: Operand, earlier: readonly Operand[]): string | undefined {
  const isNatural = (operand: Operand): boolean =>
    operand.kind === 'value' && operand.value === 'natural'
  const ofKey = earlier.slice(earlier.map(({ kind }) => kind).lastIndexOf('key') + 1)
  return ofKey.some((other) => isNatural(other) === isNatural(order))
    ? 'Expected one direction for a key, and natural once. A key of such a name goes in brackets: [desc]'
    : undefined
}

/** Parses the `{…}` or `[{…}, {…}]` of `filter`. `operand` parses it as a literal. */
export function filterTests(operand: Parser<Operand>): Parser<Operand> {
  return (text, at) => {
    const parsed = operand(text, at)
    const groups = E.isRight(parsed) ? groupsIn(parsed.right[0]) : undefined
    if (E.isLeft(parsed) && /[[{]/.test(text[at]!)) return parsed
    if (!groups) return fail(at, 'filter takes tests, as in filter({done: true})')
    return isEmpty(groups)
      ? fail(at, 'Empty condition: expected at least one test')
      : andThen(parsed, (_literal, end) => succeed({ kind: 'filter', groups }, end))
  }
}

/** The tests in a literal object, or in each of a list of them. */
export function groupsIn(operand: Operand): (readonly Member[])[] | undefined {
  const items = operand.kind === 'list' ? operand.items : [operand]
  const groups = items.flatMap((item) => (item.kind === 'object' ? [item.members] : []))
  return groups.length === items.length ? groups : undefined
}

export function isEmpty(groups: readonly (readonly Member[])[]): boolean {
  return groups.length === 0 || groups.some(({ length }) => length === 0)
}
