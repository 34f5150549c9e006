// Everyday reducers on frozen state, each against the same reducer written by hand.
import { current, enablePatches, freeze, produce, produceWithPatches } from 'immer'
import { select, transform, transformWithPatches } from 'immer-traversal'
import { records } from './inputs.js'

enablePatches()

export const smallState = () =>
  freeze({ user: { name: 'Ada', settings: { theme: 'light', size: 12 } }, todos: records(3) }, true)
const list = () => freeze({ rows: records(10_000) }, true)
const table = () =>
  freeze({ byId: Object.fromEntries(records(10_000).map((row) => [`u${row.id}`, row])) }, true)

export const midway = (state) => state.rows.length / 2
export const setTheme = (draft) => void (draft.user.settings.theme = 'dark')
export const setDone = (id) => (draft) => void (draft.rows.find((row) => row.id === id).done = true)
const markDone = (row) => void (row.done = true)
const newRow = () => ({ id: -1, name: 'New', done: false })
const hundred = Array.from({ length: 100 }, (_, step) => step * 100)
const hundredRules = hundred.map((index) => `rows.${index}.done.setValue(true)`)
const params = { id: 5000 }
const app = () => freeze({ ...table(), ui: { n: 0 } }, true)
const markById = 'byId.$(k).done.setValue(1)'

function onState(name, input, target, ours, byHand) {
  const run = (state) => produce(state, (draft) => void byHand(draft))
  return { name, input, ours, others: [{ name: 'Immer', target, run }] }
}

export function inDraft(name, input, target, ours, byHand) {
  const run = (state) => produce(state, (draft) => void ours(draft))
  return onState(`In a draft: ${name}`, input, target, run, byHand)
}

/** A hundred calls on one draft, so that all but the first meet pending changes. */
function hundredTimes(name, input, target, ours, byHand) {
  const each = (call) => (draft) => hundred.forEach((i) => call(draft, { i, k: `u${i}` }))
  return inDraft(`100 calls, ${name}`, input, target, each(ours), each(byHand))
}

const NONE = Object.freeze([])
const FROZEN_ROW = freeze(newRow(), true)
const thirty = hundred.slice(0, 30)
const keysOfRules = Array.from({ length: 300 }, (_, step) => `u${step * 20}`)
const editingRules = keysOfRules.map((key) => `byId.${key}.done.set(true)`)
const removingRules = keysOfRules.map((key) => `byId.${key}.remove()`)
const smallTable = () =>
  freeze({ byId: Object.fromEntries(records(6000).map((row) => [`u${row.id}`, row])) }, true)

/** Immer freezes a payload, and then skips it. So each run makes a new one, on both sides. */
function afterPayload(name, ours, byHand) {
  const each = (call) => (draft) => {
    draft.rows = Array.from({ length: 3000 }, (_, id) => ({ id, name: 'Row', done: false }))
    for (const i of thirty) call(draft, i)
  }
  return inDraft(
    `assign 3,000 rows, then 30 calls ${name}`,
    () => freeze({ rows: [] }, true),
    15,
    each(ours),
    each(byHand),
  )
}

/** A frozen constant, against the same call with a new value. */
function withConstant(name, against, ours, other) {
  const on = (call) => (state) => produce(state, (draft) => void call(draft))
  const others = [{ name: against, target: 15, run: on(other) }]
  return { name: `In a draft: ${name}`, input: list, ours: on(ours), others }
}

const pushing = (row) => (draft) =>
  transform(draft, { rows: ({ update }) => update((rows) => void rows.push(row())) })

const panel = () => freeze({ ui: { panel: { open: false } }, ...smallState() }, true)
const openPanel = (draft) => void (draft.ui.panel.open = true)
const editor = () => freeze({ doc: { title: 'a', ...list() }, past: [], open: null }, true)
const retitled = (doc) => ({ ...doc, title: 'b' })
const page = () => records(20)
const afterWrite = (call) => (draft) => (markDone(draft.doc.rows[7]), call(draft))
const remember = (draft) => transform(draft, 'past.append(root(doc))')

/** Old data that a rule puts in a new place of a draft. */
const oldDataJobs = [
  inDraft('`past.append(root(doc))`', editor, 15, remember, (draft) => draft.past.push(draft.doc)),
  inDraft(
    'the same after a write to one row',
    editor,
    15,
    afterWrite(remember),
    afterWrite((draft) => draft.past.push(current(draft.doc))),
  ),
  inDraft(
    '`open.set(root(rows).at(7))`',
    editor,
    15,
    (draft) => transform(draft, 'open.set(root(doc.rows).at(7))'),
    (draft) => (draft.open = draft.doc.rows[7]),
  ),
  inDraft(
    '`lookup(root(byId))`',
    () => freeze({ ...table(), open: 'u7' }, true),
    15,
    (draft) => transform(draft, 'open.lookup(root(byId))'),
    (draft) => (draft.open = draft.byId[draft.open]),
  ),
  inDraft(
    '`doc.apply($f)`, which spreads it',
    editor,
    15,
    (draft) => transform(draft, 'doc.apply($retitled)', { params: { retitled } }),
    (draft) => (draft.doc = retitled(draft.doc)),
  ),
  inDraft(
    '`rows.slice(-20)`',
    list,
    15,
    (draft) => transform(draft, 'rows.slice(-20)'),
    (draft) => (draft.rows = draft.rows.slice(-20)),
  ),
  inDraft(
    '`rows.slice(-20)` after a write to one row',
    editor,
    15,
    afterWrite((draft) => transform(draft, 'doc.rows.slice(-20)')),
    afterWrite(({ doc }) => (doc.rows = doc.rows.slice(-20))),
  ),
  inDraft(
    '`rows.concat($page)`',
    list,
    3,
    (draft) => transform(draft, 'rows.concat($page)', { params: { page: page() } }),
    (draft) => (draft.rows = draft.rows.concat(page())),
  ),
]

export const reducerJobs = [
  onState(
    'A short path on frozen state',
    panel,
    1.8,
    (state) => transform(state, 'ui.panel.open.setValue(true)'),
    openPanel,
  ),
  onState(
    'A short path with a parameter',
    panel,
    undefined,
    (state) => transform(state, 'ui.panel.open.set($open)', { params: { open: true } }),
    openPanel,
  ),
  inDraft(
    'a short path with a parameter',
    panel,
    undefined,
    (draft) => transform(draft, 'ui.panel.open.set($open)', { params: { open: true } }),
    openPanel,
  ),
  ...oldDataJobs,
  inDraft(
    'one short path',
    smallState,
    2,
    (draft) => transform(draft, 'user.settings.theme.setValue("dark")'),
    setTheme,
  ),
  inDraft(
    'one known index',
    list,
    2,
    (draft) => transform(draft, 'rows.5000.done.setValue(true)'),
    (draft) => markDone(draft.rows[5000]),
  ),
  inDraft(
    'find by id and set',
    list,
    0.25,
    (draft) => transform(draft, 'rows.({id: $id}).done.setValue(true)', { params }),
    setDone(params.id),
  ),
  inDraft(
    'set in a table',
    table,
    1.25,
    (draft) => transform(draft, 'byId.u5000.done.setValue(true)'),
    (draft) => markDone(draft.byId.u5000),
  ),
  inDraft(
    'remove from a table',
    table,
    1.25,
    (draft) => transform(draft, 'byId.u5000.remove()'),
    (draft) => delete draft.byId.u5000,
  ),
  inDraft(
    'remove one item by id',
    list,
    1,
    (draft) => transform(draft, 'rows.({id: $id}).remove()', { params }),
    ({ rows }) =>
      rows.splice(
        rows.findIndex(({ id }) => id === params.id),
        1,
      ),
  ),
  inDraft(
    'set a field in every record',
    list,
    undefined,
    (draft) => transform(draft, 'rows.*.done.setValue(true)'),
    (draft) => draft.rows.forEach(markDone),
  ),
  inDraft(
    '100 calls, each on one index',
    list,
    5,
    (draft) => hundredRules.forEach((rule) => transform(draft, rule)),
    (draft) => hundred.forEach((index) => markDone(draft.rows[index])),
  ),
  hundredTimes(
    'each with a key test',
    list,
    15,
    (draft, params) => transform(draft, 'rows.({key: $i}).done.setValue(1)', { params }),
    (draft, { i }) => (draft.rows[i].done = 1),
  ),
  hundredTimes(
    'each with two rules',
    app,
    15,
    (draft, params) => transform(draft, [markById, 'ui.n.setValue($i)'], { params }),
    (draft, { i, k }) => ((draft.byId[k].done = 1), (draft.ui.n = i)),
  ),
  hundredTimes(
    'each a `select` after a write',
    app,
    15,
    (draft, { k }) => ((draft.byId[k].done = 1), select(draft, 'ui.n')),
    (draft, { k }) => ((draft.byId[k].done = 1), draft.ui.n),
  ),
  hundredTimes(
    'each with a callback on a record of a table',
    app,
    undefined,
    (draft, params) =>
      transform(draft, { 'byId.$(k)': (m) => m.setValue({ ...m.value, done: 1 }) }, { params }),
    (draft, { k }) => (draft.byId[k].done = 1),
  ),
  inDraft(
    '`append`',
    list,
    2.5,
    (draft) => transform(draft, 'rows.append($row)', { params: { row: newRow() } }),
    (draft) => draft.rows.push(newRow()),
  ),
  inDraft(
    '`upsert` into a table',
    table,
    1.25,
    (draft) =>
      transform(draft, 'byId.$(id).upsert($row)', { params: { id: 'new', row: newRow() } }),
    (draft) => (draft.byId.new = newRow()),
  ),
  onState(
    '`update` that pushes onto the list',
    list,
    undefined,
    (state) =>
      transform(state, { rows: ({ update }) => update((rows) => void rows.push(newRow())) }),
    (draft) => draft.rows.push(newRow()),
  ),
  onState(
    '`update` that pushes onto the list, beside a table',
    () => freeze({ ...list(), ...table() }, true),
    8,
    (state) =>
      transform(state, { rows: ({ update }) => update((rows) => void rows.push(newRow())) }),
    (draft) => draft.rows.push(newRow()),
  ),
  onState(
    '`update` on each record',
    list,
    2.5,
    (state) => transform(state, { 'rows.*': ({ update }) => update(markDone) }),
    (draft) => draft.rows.forEach(markDone),
  ),
  afterPayload(
    'by index',
    (draft, i) => transform(draft, 'rows.$(i).done.set(true)', { params: { i } }),
    (draft, i) => markDone(draft.rows[i]),
  ),
  afterPayload(
    'by id',
    (draft, id) => transform(draft, 'rows.({id: $id}).done.set(true)', { params: { id } }),
    (draft, id) => setDone(id)(draft),
  ),
  withConstant(
    'replace the list with a frozen constant',
    '`rows.set([])`',
    (draft) => transform(draft, 'rows.set($NONE)', { params: { NONE } }),
    (draft) => transform(draft, 'rows.set([])'),
  ),
  withConstant(
    '`update` pushes a frozen row',
    'a new row',
    pushing(() => FROZEN_ROW),
    pushing(newRow),
  ),
  onState(
    '300 rules, each on one of 6,000 records',
    smallTable,
    15,
    (state) => transform(state, editingRules),
    (draft) => keysOfRules.forEach((key) => markDone(draft.byId[key])),
  ),
  inDraft(
    '300 rules, each removing one of 6,000 records',
    smallTable,
    15,
    (draft) => transform(draft, removingRules),
    (draft) => keysOfRules.forEach((key) => delete draft.byId[key]),
  ),
  {
    name: 'Patches for one edit',
    input: list,
    ours: (state) => transformWithPatches(state, 'rows.5000.done.setValue(true)'),
    others: [
      {
        name: 'Immer',
        target: 2,
        run: (state) => produceWithPatches(state, (draft) => markDone(draft.rows[5000])),
      },
    ],
  },
]
