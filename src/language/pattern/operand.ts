import { withCalls } from './chain'
import { mendBracketsInKey, mendComparison, mendFieldOfParameter } from './mends'
import {
  andThen,
  expected,
  fail,
  followedBy,
  listOf,
  mapValue,
  skipSpace,
  succeed,
  takeWhile,
  type Parsed,
  type Parser,
} from './parser'
import { deeper, type Nesting } from './nesting'
import { read } from './reads'
import type { Member, Operand } from './syntax'
import { PARAMETER_NAME, quotedOr, regexLiteral, startsQuote } from './text'

const NUMBER = /^[+-]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

export function literal(value: unknown): Operand {
  return { kind: 'value', value }
}

/**
 * Parses an operand: lenient JSON, a regular expression, a parameter or a read, and any functions
 * after it.
 */
export function operand(nesting: Nesting): Parser<Operand> {
  return (text, at) =>
    andThen(startOf(text, at, nesting), (first, end) => {
      const start =
        first.kind === 'value' ? { ...first, written: { text: text.slice(at, end), at } } : first
      const isBareWord = start.kind === 'value' && !start.isQuoted
      return isBareWord ? succeed(start, end) : withCalls(text, [start, at, end], operand, nesting)
    })
}

function startOf(text: string, at: number, nesting: Nesting): Parsed<Operand> {
  const quoted = (value: string): Operand => ({ kind: 'value', value, isQuoted: true })
  return quotedOr(quoted, () => {
    const first = text[at]
    if (first === '/') return mapValue(regexLiteral(text, at), literal)
    if (first !== '[' && first !== '{') return word(text, at, nesting)
    return deeper(
      nesting,
      (inside) => (): Parsed<Operand> =>
        first === '['
          ? mapValue(listOf(operand(inside), ']', true)(text, at + 1), (items) => ({
              kind: 'list',
              items,
            }))
          : mapValue(members(inside)(text, at + 1), (members) => ({ kind: 'object', members })),
    )(text, at)
  })(text, at)
}

/** Parses the members that follow a `{`, and the closing `}`. */
export function members(nesting: Nesting, areTests = false): Parser<Member[]> {
  const nameAndColon: Parser<string> = (text, at) =>
    followedBy(
      text,
      quotedOr(String, bareName)(text, at),
      ':',
      () => mendComparison(text, at, areTests) ?? mendBracketsInKey(text, at),
    )
  const member: Parser<Member> = (text, nameAt) =>
    andThen(nameAndColon(text, nameAt), (name, end) => {
      const operandAt = skipSpace(text, end)
      const parsed = operand(nesting)(text, operandAt)
      return mapValue(parsed, (operand) => ({
        name,
        nameAt,
        isNameQuoted: startsQuote(text, nameAt),
        operand,
        operandAt,
      }))
    })
  return listOf(member, '}', true)
}

function bareName(text: string, at: number): Parsed<string> {
  const name = takeWhile(text, at, /[^:,()[\]{}"'‘-‟]/)
  return name ? succeed(name.trim(), at + name.length) : expected(text, at, 'a name')
}

/** An operand with no quotes or brackets: a read, a parameter, a number, or else plain text. */
function word(text: string, at: number, nesting: Nesting): Parsed<Operand> {
  const word = takeWhile(text, at, /[^\s:,()[\]{}"'‘-‟]/)
  const end = at + word.length
  if (!word) return expected(text, at, 'a value')
  const open = skipSpace(text, end)
  // In `$name.trim()`, the word runs on into the name of the function.
  const parameter = /^\$[^.]+(?=\.\w*$)/.exec(word)?.[0]
  const isCalled = text[open] === '('
  const name = parameter && (isCalled || word.endsWith('.')) ? parameter : word
  if (isCalled && name === word) return read(text, word, at, open, nesting)
  if (/^(true|false|null)$/.test(word)) return succeed(literal(JSON.parse(word)), end)
  if (!/^\$./.test(word)) return succeed(literal(NUMBER.test(word) ? Number(word) : word), end)
  return PARAMETER_NAME.test(name)
    ? succeed({ kind: 'param', name: name.slice(1) }, at + name.length)
    : fail(
        at,
        `Expected a parameter name of letters, digits and _. ${mendFieldOfParameter(word) ?? 'If this is text, quote it'}`,
      )
}

/** The name in `$(name)`. */
export function parameterName(text: string, at: number): Parsed<string> {
  const name = takeWhile(text, at, /[^\s)]/)
  return PARAMETER_NAME.test(name)
    ? succeed(name, at + name.length)
    : fail(at, 'Expected a parameter name of letters, digits and _')
}
