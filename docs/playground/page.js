import { createEvaluator } from './evaluator.js'
import { examples, sample } from './examples.js'

/** A text area takes seconds to lay out megabytes, so longer text is kept out of it. */
const MAX_EDITABLE = 200_000

const byId = (id) => document.getElementById(id)
const [patternInput, paramsInput, dataInput] = ['pattern', 'params', 'data'].map(byId)
const [copyLinkButton, copyResultButton] = ['copy', 'copy-result'].map(byId)
const textOf = (data) => JSON.stringify(data, null, 2)
const evaluate = createEvaluator(show)
let text = ''
let resultJson = ''
let activeRule = 0

/** Everything reaches the page through here, as text and never as markup. */
function element(tag, ...children) {
  const created = document.createElement(tag)
  created.append(...children)
  return created
}

function showOutline(id, { lines = [], note = '' } = {}) {
  byId(id).replaceChildren(...lines.map((line) => element(line.tag, line.text)))
  byId(`${id}-note`).textContent = note
}

function stepItem({ text, matched }) {
  const item = element('li', text, element('b', matched.toLocaleString('en')))
  item.classList.toggle('none', matched === 0)
  return item
}

function note(className, text) {
  return Object.assign(element('p', text), { className })
}

function errorBox(message) {
  // The sentence may wrap; the lines with the caret must not.
  const [sentence, ...pointer] = message.split('\n')
  const box = element('pre', element('span', sentence), ['', ...pointer].join('\n'))
  return Object.assign(box, { className: 'error' })
}

/** What is said of a rule stands straight below its steps. */
function ruleReport({ label, steps, error, warnings = [], hint }) {
  if (error) return [errorBox(label + error)]
  return [
    Object.assign(element('ol', ...steps.map(stepItem)), { className: 'chips' }),
    ...warnings.map((warning) => note('warning', `${label}Warning: ${warning}`)),
    ...(hint ? [note('hint', label + hint)] : []),
  ]
}

function show({ error, notice = '', rules = [], matches, result }) {
  resultJson = result?.json
  setBusy(false)
  byId('steps').replaceChildren(...(error ? [errorBox(error)] : rules.flatMap(ruleReport)))
  // The field of the rules is described by the first of each.
  document.querySelector('#steps .error')?.setAttribute('id', 'error')
  document.querySelector('#steps :is(.warning, .hint)')?.setAttribute('id', 'hint')
  Object.assign(byId('notice'), { textContent: notice, hidden: !notice })
  byId('result-pane').hidden = !result
  showOutline('matches', matches)
  showOutline('result', result)
}

const rulesIn = (text) => text.split('\n').filter((line) => line.trim() !== '')

function ruleAtCaret() {
  const { value, selectionStart } = patternInput
  const lineEnd = `${value}\n`.indexOf('\n', selectionStart)
  return Math.max(0, rulesIn(value.slice(0, lineEnd)).length - 1)
}

/** Until the report comes, the result on the page is that of other rules, and must not be copied. */
function setBusy(isBusy) {
  document.querySelector('main').ariaBusy = isBusy
  copyResultButton.disabled = isBusy
  copyResultButton.textContent = isBusy ? 'Working…' : 'Copy JSON'
}

function update() {
  setBusy(true)
  copyLinkButton.textContent = 'Copy link'
  patternInput.rows = Math.min(8, patternInput.value.split('\n').length)
  activeRule = ruleAtCaret()
  const rules = rulesIn(patternInput.value)
  evaluate({ text, rules, active: activeRule, params: paramsInput.value })
}

function setText(next) {
  text = next
  const isLarge = text.length > MAX_EDITABLE
  const shown = isLarge ? '' : text
  if (dataInput.value !== shown) dataInput.value = shown
  dataInput.placeholder = isLarge
    ? 'Loaded, but too large to edit here.\nPaste or type to replace it.'
    : ''
  byId('data-note').textContent = isLarge ? `${(text.length / 1e6).toFixed(1)} MB` : ''
  update()
}

function setRules([rules, params = '']) {
  patternInput.value = rules
  patternInput.setSelectionRange(0, 0)
  paramsInput.value = params
}

function writeLink() {
  const link = new URLSearchParams({ pattern: patternInput.value })
  if (paramsInput.value) link.set('params', paramsInput.value)
  history.replaceState(null, '', `#${link}`)
}

function readLink() {
  const link = new URLSearchParams(location.hash.slice(1))
  setRules(link.has('pattern') ? [link.get('pattern'), link.get('params') ?? ''] : examples.Redact)
}

async function copy(button, text, otherwise) {
  try {
    await navigator.clipboard.writeText(text)
    button.textContent = 'Copied'
  } catch {
    button.textContent = otherwise
  }
}

for (const [name, example] of Object.entries(examples)) {
  const button = byId('examples').appendChild(element('button', name))
  button.addEventListener('click', () => {
    setRules(example)
    writeLink()
    setText(textOf(example[2] ?? sample))
  })
}

for (const input of [patternInput, paramsInput]) {
  input.addEventListener('input', () => {
    update()
    writeLink()
  })
}
// As in a one-line field, tabbing in selects the text.
patternInput.addEventListener('keyup', ({ key }) => key === 'Tab' && patternInput.select())
document.addEventListener('selectionchange', () => ruleAtCaret() !== activeRule && update())
dataInput.addEventListener('input', () => setText(dataInput.value))
dataInput.addEventListener('paste', (event) => {
  const pasted = event.clipboardData.getData('text')
  if (pasted.length <= MAX_EDITABLE) return
  event.preventDefault()
  setText(pasted)
})
copyLinkButton.addEventListener('click', () => {
  writeLink()
  copy(copyLinkButton, location.href, 'Copy the address bar')
})
copyResultButton.addEventListener('click', () => copy(copyResultButton, resultJson, 'Not allowed'))
addEventListener('hashchange', () => {
  readLink()
  update()
})

readLink()
setText(textOf(sample))
