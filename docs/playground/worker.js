// Parses and matches away from the page, so that large data or a slow pattern cannot block typing.
/* global importScripts, ImmerTraversal */
importScripts('../../dist/immer-traversal.iife.js')

const { compile, explain, selectMatches, transformWithPatches } = ImmerTraversal
const layout = import('./outline.js')
const MAX_MARKS = 200

let parsed

function parse(text) {
  if (text.trim() === '') return { error: 'Paste some JSON, or choose an example.' }
  try {
    return { data: JSON.parse(text.replace(/^\uFEFF/, '')) }
  } catch (error) {
    return { error: `The data is not valid JSON: ${error.message}` }
  }
}

/** The pattern without its action. A look-alike inside quotes leaves text that does not compile. */
function selectorOf(pattern) {
  const candidates = [...pattern.matchAll(/\.\s*(setKey|setValue|remove|removeNears)\s*\(/g)]
  return (
    candidates.map(({ index }) => pattern.slice(0, index)).find((text) => compile(text).right) ??
    pattern
  )
}

function counted(count, [one, many]) {
  const note = `${count.toLocaleString('en')} ${count === 1 ? one : many}`
  return count > MAX_MARKS ? `${note}, the first ${MAX_MARKS} marked` : note
}

function resultOf(data, pattern, { Marks, outline }) {
  const [next, patches, inverse] = transformWithPatches(data, pattern)
  const marks = new Marks()
  patches.slice(0, MAX_MARKS).forEach(({ op, path }, index) => {
    if (op !== 'remove') marks.at(path).tag = 'ins'
    else marks.at(path.slice(0, -1)).removed.push([path.at(-1), inverse.at(-1 - index).value])
  })
  return { lines: outline(next, marks), note: counted(patches.length, ['change', 'changes']) }
}

function evaluate(data, pattern, { Marks, outline }) {
  const report = {}
  const marks = new Marks()
  let note = ''
  try {
    const compiled = compile(pattern)
    if (compiled.left) throw compiled.left
    const selector = selectorOf(pattern)
    Object.assign(report, explain(data, selector))
    const matches = selectMatches(data, selector)
    for (const { objectPath } of matches.slice(0, MAX_MARKS)) marks.at(objectPath).tag = 'mark'
    note = counted(matches.length, ['match', 'matches'])
    if (selector !== pattern) report.result = resultOf(data, pattern, { Marks, outline })
  } catch (error) {
    report.error = error.message
  }
  return { ...report, matches: { lines: outline(data, marks), note } }
}

// The text is sent only when it has changed.
onmessage = async ({ data: { text, pattern } }) => {
  if (text !== undefined) parsed = parse(text)
  postMessage(parsed.error ? parsed : evaluate(parsed.data, pattern, await layout))
}
