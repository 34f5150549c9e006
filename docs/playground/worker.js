// Parses and matches away from the page, so that large data or a slow pattern cannot block typing.
/* global importScripts, ImmerTraversal */
importScripts('../../dist/immer-traversal.iife.js')

const { dryRun, explain, selectMatches, transformWithPatches, tryTransform } = ImmerTraversal
const modules = Promise.all([import('./outline.js'), import('./read-json.js')])
const MAX_MARKS = 200

let parsed

function counted(count, [one, many]) {
  const note = `${count.toLocaleString('en')} ${count === 1 ? one : many}`
  return count > MAX_MARKS ? `${note}, the first ${MAX_MARKS} marked` : note
}

function matchesOf(data, steps, options, { Marks, outline }) {
  const marks = new Marks()
  const matches = selectMatches(data, steps.map(({ text }) => text).join('.'), options)
  for (const { objectPath } of matches.slice(0, MAX_MARKS)) marks.at(objectPath).tag = 'mark'
  return { lines: outline(data, marks), note: counted(matches.length, ['match', 'matches']) }
}

function resultOf(data, rules, options, { Marks, outline }) {
  const [next, patches, inverse] = transformWithPatches(data, rules, options)
  const marks = new Marks()
  patches.slice(0, MAX_MARKS).forEach(({ op, path }, index) => {
    if (op !== 'remove') marks.at(path).tag = 'ins'
    else marks.at(path.slice(0, -1)).removed.push([path.at(-1), inverse.at(-1 - index).value])
  })
  const note = counted(patches.length, ['change', 'changes'])
  return { lines: outline(next, marks), note, json: JSON.stringify(next, null, 2) }
}

/** Each rule sees the result of those above it. Matches are shown for the one at the caret. */
function evaluate(input, { rules, active }, options, layout) {
  const report = { rules: [], matches: { lines: layout.outline(input, new layout.Marks()) } }
  const edits = []
  // A rule with no action only selects, which it does with a callback that does nothing.
  const onlySelects = (rule) => tryTransform(null, rule, options).left?.code === 'argument'
  const runnable = rules.map((rule) => (onlySelects(rule) ? [rule, () => {}] : rule))
  // One rule may show that another is meant as it is written, so the list is checked as a whole.
  const run = dryRun(input, runnable, options)
  let data = input
  for (const [index, rule] of rules.entries()) {
    const label = rules.length > 1 ? `Rule ${index + 1}: ` : ''
    const { hint, warnings, error } = run.rules[index]
    if (error) {
      // The last line names the rule by its place in the list.
      report.rules.push({ label, error: error.message.replace(/\n.*$/, '') })
      continue
    }
    const { steps } = explain(data, rule, options)
    report.rules.push({ label, steps, warnings, hint: warnings.length > 0 ? undefined : hint })
    if (index === active) {
      report.matches = matchesOf(data, steps, options, layout)
      report.matches.note = label + report.matches.note
    }
    if (onlySelects(rule)) continue
    edits.push(rule)
    if (index < rules.length - 1) data = tryTransform(data, rule, options).right
  }
  const isWhole = edits.length > 0 && !report.rules.some(({ error }) => error)
  return isWhole ? { ...report, result: resultOf(input, edits, options, layout) } : report
}

function reportOn(request, layout, readJson) {
  // The text is sent only when it has changed.
  if (request.text !== undefined) parsed = request.text.trim() && readJson(request.text)
  if (!parsed) return { error: 'Paste some JSON, or choose an example.' }
  if (parsed.problem) return { error: `The data is not valid JSON: ${parsed.problem}.` }
  const { data: params, problem, rounded } = readJson(request.params.trim() || '{}')
  if (problem) return { error: `The params are not valid JSON: ${problem}.` }
  const lost = parsed.rounded ?? rounded
  const notice =
    lost &&
    `JavaScript rounds ${lost} to ${Number(lost)}, here and in "Copy JSON". To keep such an integer, put it in quotes.`
  return { ...evaluate(parsed.data, request, { params }, layout), notice }
}

onmessage = async ({ data: request }) => {
  const [layout, { readJson }] = await modules
  try {
    postMessage(reportOn(request, layout, readJson))
  } catch (error) {
    postMessage({ error: error.message })
  }
}
