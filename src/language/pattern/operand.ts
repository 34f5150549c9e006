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
import type { Member, Operand } from './syntax'
import { quotedOr, regexLiteral } from './text'

const MAX_NESTING = 64
const NUMBER = /^[+-]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const PARAMETER_NAME = /^[$\p{L}\p{N}_]+$/u

export function literal(value: unknown): Operand {
  return { kind: 'value', value }
}

/**
 * Parses an operand: lenient JSON, with regular expressions and parameters. `depth` is the number
 * of brackets around the operand.
 */
export function operand(depth: number): Parser<Operand> {
  const quoted = (value: string): Operand => ({ kind: 'value', value, isQuoted: true })
  return quotedOr(quoted, (text, at) => {
    const first = text[at]
    if (first === '/') return mapValue(regexLiteral(text, at), literal)
    if (first !== '[' && first !== '{') return word(text, at)
    if (depth >= MAX_NESTING) return fail(at, `Expected at most ${MAX_NESTING} nested brackets`)
    return first === '['
      ? mapValue(listOf(operand(depth + 1), ']', true)(text, at + 1), (items) => ({
          kind: 'list',
          items,
        }))
      : mapValue(members(depth + 1)(text, at + 1), (members) => ({ kind: 'object', members }))
  })
}

/** Parses the members that follow a `{`, and the closing `}`. */
export function members(depth: number): Parser<Member[]> {
  const member: Parser<Member> = (text, nameAt) =>
    andThen(followedBy(text, quotedOr(String, bareName)(text, nameAt), ':'), (name, end) => {
      const operandAt = skipSpace(text, end)
      const parsed = operand(depth)(text, operandAt)
      return mapValue(parsed, (operand) => ({ name, nameAt, operand, operandAt }))
    })
  return listOf(member, '}', true)
}

function bareName(text: string, at: number): Parsed<string> {
  const name = takeWhile(text, at, /[^:,()[\]{}"'‘-‟]/)
  return name ? succeed(name.trim(), at + name.length) : expected(text, at, 'a name')
}

function word(text: string, at: number): Parsed<Operand> {
  const word = takeWhile(text, at, /[^\s:,()[\]{}"'‘-‟]/)
  const end = at + word.length
  if (!word) return expected(text, at, 'a value')
  if (word === 'field' && text[skipSpace(text, end)] === '(') {
    const path = quotedOr(String, barePath)(text, skipSpace(text, skipSpace(text, end) + 1))
    return mapValue(followedBy(text, path, ')'), (path) => ({ kind: 'field', path, at }))
  }
  if (/^(true|false|null)$/.test(word)) return succeed(literal(JSON.parse(word)), end)
  if (!/^\$./.test(word)) return succeed(literal(NUMBER.test(word) ? Number(word) : word), end)
  return PARAMETER_NAME.test(word)
    ? succeed({ kind: 'param', name: word.slice(1) }, end)
    : fail(at, 'Expected a parameter name of letters, digits and _; quote text that starts with $')
}

function barePath(text: string, at: number): Parsed<string> {
  const path = takeWhile(text, at, /[^(){},]/).trimEnd()
  return path ? succeed(path, at + path.length) : expected(text, at, 'the path of a field')
}

/** The name in `$(name)`. */
export function parameterName(text: string, at: number): Parsed<string> {
  const name = takeWhile(text, at, /[^\s)]/)
  return PARAMETER_NAME.test(name)
    ? succeed(name, at + name.length)
    : fail(at, 'Expected a parameter name of letters, digits and _')
}
