// Reads JSON as people paste it. The server bundles this file with its parser.
import { createScanner, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser'

const FENCED = /^([^]*?^[ \t]*(`{3,}|~{3,})[^\n]*\n)([^]*?)(?:^[ \t]*\2|(?![^]))/m

/** Mistakes that the parser calls only an invalid symbol, by how the text goes on from the fault. */
const CAUSES = [
  [/^[‘-‟]|^"[^"\n]*[“”]\s*([,:}\]]|\n|$)/, 'a curly quote, where a straight " belongs,'],
  [/^'/, 'a single quote, where a double one belongs,'],
  [/^[\p{L}\p{N}_$-]+\s*:/u, 'a key without double quotes'],
]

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
  const cause = CAUSES.find(([looks]) => looks.test(text.slice(offset)))?.[1] ?? words
  return { problem: `${cause} at line ${lines.length}, column ${lines.at(-1).length + 1}` }
}
