// Reads JSON as people paste it. The server bundles this file with its parser.
import { getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser'

const FENCED = /^([^]*?^[ \t]*(`{3,}|~{3,})[^\n]*\n)([^]*?)(?:^[ \t]*\2|(?![^]))/m

/** Gives `{ data }`, or `{ problem }` with its line and column. */
export function readJson(pasted) {
  const text = pasted.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  try {
    return { data: JSON.parse(text) }
  } catch {
    return readLeniently(withoutFence(text))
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
    if (errors.length === 0) return { data: getNodeValue(tree) }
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
