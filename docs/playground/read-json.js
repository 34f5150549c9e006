// Reads JSON as people paste it. The server bundles this file with its parser.
import { createScanner, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser'

const FENCED = /^([^]*?^[ \t]*(`{3,}|~{3,})[^\n]*\n)([^]*?)(?:^[ \t]*\2|(?![^]))/m

/** Gives `{ data, rounded }`, or `{ problem }` with its line and column. */
export function readJson(pasted) {
  const text = pasted.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  try {
    return { data: JSON.parse(text), rounded: roundedIn(text) }
  } catch {
    return readLeniently(withoutFence(text))
  }
}

/** The first integer that would not be printed again as it is written. */
function roundedIn(text) {
  if (!/\d{16}/.test(text)) return undefined
  for (const scanner = createScanner(text, true); scanner.getPosition() < text.length;) {
    scanner.scan()
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition())
    if (/^-?\d{16,}$/.test(token) && String(Number(token)) !== token) return token
  }
}

/** What stands before the fence is blanked, so that lines keep their numbers. */
function withoutFence(text) {
  const [, before, , inside] = FENCED.exec(text) ?? []
  return before === undefined ? text : before.replace(/[^\n]/g, ' ') + inside
}

function readLeniently(text) {
  const errors = []
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true })
    if (errors.length === 0) return { data: getNodeValue(tree), rounded: roundedIn(text) }
  } catch {
    return { problem: 'it is nested too deeply to find the fault' }
  }
  const [{ error, offset }] = errors
  const lines = text.slice(0, offset).split('\n')
  const words = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
  return { problem: `${words} at line ${lines.length}, column ${lines.at(-1).length + 1}` }
}
