import { mendBracketsInKey } from './mends'
import type { Parsed, Parser } from './parser'
import { andThen, expected, fail, listOf, mapValue, skipSpace, succeed, withText } from './parser'
import type { KeyForm, Range, Selector } from './syntax'
import { quotedOr, regexLiteral } from './text'

const ESCAPE_OR_STAR = /\\[.()[\]*\\]|\*/g
const SKIP = /^\*(\d*)\*$/

export function named(name: string): KeyForm {
  return { kind: 'name', name }
}

export function oneKey(form: KeyForm): Selector {
  return form.kind === 'star' ? form : { kind: 'keys', forms: [form], negated: false }
}

/** The unquoted text up to the first of `stops`. Escapes are kept, and trailing space is cut. */
export function bareText(text: string, at: number, stops: string): string {
  let end = at
  while (end < text.length && !stops.includes(text[end]!)) {
    end += text[end] === '\\' && /[.()[\]\\]/.test(text.charAt(end + 1)) ? 2 : 1
  }
  return text.slice(at, end).trimEnd()
}

/** The step that bare text spells: `**`, `*3*` or one key form. */
export function bareSelector(bare: string, at: number): Parsed<Selector> {
  const digits = SKIP.exec(bare)?.[1]
  const end = at + bare.length
  if (digits === undefined) return succeed(oneKey(bareForm(bare)), end)
  const levels = digits === '' ? Infinity : Number(digits)
  return levels > 0
    ? succeed({ kind: 'skip', levels }, end)
    : fail(at, 'Expected at least one level')
}

/** Parses a list of keys in brackets, such as `(a, b*)` or `(!id)`, from inside to past `close`. */
export function keyList(close: string): Parser<Selector> {
  return (text, at) => {
    const bare = bareText(text, at, ',.()[]')
    const after = skipSpace(text, at + bare.length)
    if (text[after] === close && (bare === '*' || SKIP.test(bare))) {
      return andThen(bareSelector(bare, at), (selector) => succeed(selector, after + 1))
    }
    const negated = text[at] === '!'
    const parsed = listOf(
      withText(quotedOr(named, listItem)),
      close,
      false,
    )(text, negated ? at + 1 : at)
    return mapValue(parsed, (forms) => ({ kind: 'keys', forms, negated }))
  }
}

function listItem(text: string, at: number): Parsed<KeyForm> {
  if (text[at] === '/')
    return mapValue(regexLiteral(text, at), (regex) => ({ kind: 'regex', regex }))
  if (text[at] === '!') return fail(at, 'Expected a key: one ! at the start negates the whole list')
  const bare = bareText(text, at, ',.()[]')
  const end = at + bare.length
  if (!bare) return expected(text, at, 'a key')
  if (SKIP.test(bare)) return fail(at, `Expected a key: ${bare} is a step of its own`)
  const next = skipSpace(text, end)
  if (text[next] === '(')
    return expected(text, next, 'the end of the key', mendBracketsInKey(text, at))
  return text[end] === '.'
    ? fail(end, 'Expected the end of the key: quote one that holds a dot')
    : succeed(bareForm(bare), end)
}

function bareForm(bare: string): KeyForm {
  if (bare === '*') return { kind: 'star' }
  const parts = splitAtStars(bare)
  return parts.length > 1
    ? { kind: 'glob', parts }
    : { kind: 'name', name: parts[0]!, range: rangeOf(bare) }
}

function splitAtStars(bare: string): string[] {
  const parts = ['']
  let from = 0
  for (const { 0: token, index } of bare.matchAll(ESCAPE_OR_STAR)) {
    parts[parts.length - 1] += bare.slice(from, index) + token.slice(1)
    if (token === '*') parts.push('')
    from = index + token.length
  }
  parts[parts.length - 1] += bare.slice(from)
  return parts
}

function rangeOf(bare: string): Range | undefined {
  if (/^-[1-9]\d*$/.test(bare)) return { from: Number(bare), to: Number(bare) + 1 || Infinity }
  const slice = /^(-?\d+)?\s*:\s*(-?\d+)?$/.exec(bare)
  return slice ? { from: Number(slice[1] ?? 0), to: Number(slice[2] ?? Infinity) } : undefined
}

/** Whether the text after an opening bracket is a condition, as opposed to a list of keys. */
export function startsCondition(text: string, at: number): boolean {
  return /[{[]/.test(text.charAt(text[at] === '?' ? skipSpace(text, at + 1) : at))
}
