import { createEvaluator } from './evaluator.js'
import { examples, sample } from './examples.js'

/** A text area takes seconds to lay out megabytes, so longer text is kept out of it. */
const MAX_EDITABLE = 200_000

const byId = (id) => document.getElementById(id)
const [patternInput, dataInput, copyButton] = ['pattern', 'data', 'copy'].map(byId)
const sampleText = JSON.stringify(sample, null, 2)
const evaluate = createEvaluator(show)
let text = ''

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

function show({ error = '', hint = '', steps = [], matches, result }) {
  // The sentence may wrap; the lines with the caret must not.
  const [sentence, ...pointer] = error.split('\n')
  byId('error').replaceChildren(element('span', sentence), ['', ...pointer].join('\n'))
  byId('error').hidden = !error
  Object.assign(byId('hint'), { textContent: hint, hidden: !hint })
  byId('steps').replaceChildren(...steps.map(stepItem))
  byId('result-pane').hidden = !result
  showOutline('matches', matches)
  showOutline('result', result)
}

function update() {
  copyButton.textContent = 'Copy link'
  evaluate({ text, pattern: patternInput.value })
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

function writeLink() {
  history.replaceState(null, '', `#${new URLSearchParams({ pattern: patternInput.value })}`)
}

function readLink() {
  patternInput.value = new URLSearchParams(location.hash.slice(1)).get('pattern') ?? examples.Redact
}

for (const [name, pattern] of Object.entries(examples)) {
  const button = byId('examples').appendChild(element('button', name))
  button.addEventListener('click', () => {
    patternInput.value = pattern
    writeLink()
    setText(sampleText)
  })
}

patternInput.addEventListener('input', () => {
  update()
  writeLink()
})
dataInput.addEventListener('input', () => setText(dataInput.value))
dataInput.addEventListener('paste', (event) => {
  const pasted = event.clipboardData.getData('text')
  if (pasted.length <= MAX_EDITABLE) return
  event.preventDefault()
  setText(pasted)
})
copyButton.addEventListener('click', async () => {
  writeLink()
  try {
    await navigator.clipboard.writeText(location.href)
    copyButton.textContent = 'Copied'
  } catch {
    copyButton.textContent = 'Copy the address bar'
  }
})
addEventListener('hashchange', () => {
  readLink()
  update()
})

readLink()
setText(sampleText)
