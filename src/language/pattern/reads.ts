// The operands that read the data, such as `sibling(a.b)`, and the paths in them.

import { fieldPath, isSingle, withSkips } from './field-path'
import { mendBracketsInKey } from './mends'
import {
  andThen,
  expected,
  fail,
  followedBy,
  mapValue,
  skipSpace,
  succeed,
  type Parsed,
  type Parser,
} from './parser'
import type { FieldPart, Operand, Read, Shortcuts } from './syntax'
import { PARAMETER_NAME, quotedOr, startsQuote } from './text'

/** An unquoted path ends at a comma or a bracket, but may hold `$(name)`. */
const BARE_PATH = /(\$\([^()]*\)|[^(){},])*/y

/**
 * Parses a call in an operand, which must be a read. The name is at `at`, and its `(` at `open`.
 */
export function read(
  text: string,
  name: string,
  at: number,
  open: number,
  shortcuts: Shortcuts,
): Parsed<Operand> {
  const from = name as Read['from']
  if (!/^(value|key|field|sibling|root)$/.test(name)) return fail(at, notARead(name))
  const inside = skipSpace(text, open + 1)
  const isWhole = from === 'value' || from === 'key'
  if (isWhole !== (text[inside] === ')')) {
    return fail(
      inside,
      isWhole ? `Expected ')': ${name} takes nothing` : `${name} needs a path to a field`,
    )
  }
  const parsed = isWhole ? succeed([], inside) : path(text, inside, shortcuts)
  return andThen(followedBy(text, parsed, ')'), (parts, end) =>
    succeed(
      { kind: 'read', from, parts, isList: !parts.every(isSingle), text: text.slice(at, end), at },
      end,
    ),
  )
}

/** The message for a call in an operand that is not one of the reads. */
function notARead(name: string): string {
  const dot = name.lastIndexOf('.')
  if (name.endsWith('$'))
    return 'Expected an operand: a parameter is $name, and a path with $(name) needs quotes'
  if (name[0] === '$')
    return 'Expected a function straight after the parameter, which has no fields'
  if (/^(value|key)\.\w+$/.test(name))
    return `A function cannot follow a bare word: write ${name.slice(0, dot)}()${name.slice(dot)}(…)`
  return dot > 0
    ? `A function cannot follow a bare word: for a field, write sibling(${name.slice(0, dot)}); for text, quote it`
    : `There is no such read as ${name}(…): expected value, key, field, sibling or root; quote it if it is text`
}

/** A function's path to one field of each item. A parameter stands for a path of one key. */
export function pathOperand(shortcuts: Shortcuts): Parser<Operand> {
  return (text, at) => {
    const name = /^\$(.+)/.exec(bareText(text, at))?.[1]
    if (name && PARAMETER_NAME.test(name)) {
      return succeed(
        { kind: 'path', parts: fieldPath(`$(${name})`, shortcuts) },
        at + name.length + 1,
      )
    }
    return andThen(path(text, at, shortcuts), (parts, end) =>
      parts.every(isSingle)
        ? succeed({ kind: 'path', parts }, end)
        : fail(at, 'Expected the path of one field'),
    )
  }
}

function path(text: string, at: number, shortcuts: Shortcuts): Parsed<FieldPart[]> {
  const bare = bareText(text, at)
  const next = skipSpace(text, at + bare.length)
  if (text[next] === '(' && !startsQuote(text, at))
    return expected(text, next, 'the end of the path', mendBracketsInKey(text, at))
  const written = quotedOr(String, () => succeed(bare, at + bare.length))(text, at)
  return andThen(
    mapValue(written, (written) => fieldPath(written, shortcuts)),
    (parts, end) =>
      parts.includes('')
        ? fail(at, 'Expected a field in each part of the path')
        : succeed(withSkips(parts, false), end),
  )
}

function bareText(text: string, at: number): string {
  BARE_PATH.lastIndex = at
  return BARE_PATH.exec(text)![0].trimEnd()
}
