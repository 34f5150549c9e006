// Each job makes its input at a given scale, and lists contenders that must agree on the result.
// `target` is the most that our time may be, as a multiple of that contender's.
import { Immer, freeze, produce } from 'immer'
import { dryRun, select, transform, transformAsync } from 'immer-traversal'
import { deepIterate, traverse } from 'immer-traversal/walk'
import cleanDeep from 'clean-deep'
import { JSONPath } from 'jsonpath-plus'
import mapObject from 'map-obj'
import { create } from 'mutative'
import { forEach } from 'neotraverse'
import objectScan from 'object-scan'
import * as L from 'partial.lenses'
import { functionJobs } from './functions.js'
import { compatData, records, webhooks } from './inputs.js'
import { logJobs } from './logs.js'
import { collect, countNodes, replaceDeep, withoutKeys } from './plain.js'
import { midway, reducerJobs, setDone, setTheme, smallState } from './reducers.js'
import { treeJobs } from './trees.js'

const noFreeze = new Immer({ autoFreeze: false })
const sorted = (values) => values.map((value) => JSON.stringify(value)).sort()
const REDACTED = '[redacted]'

function selecting(name, key, input, scanTarget) {
  const scanner = objectScan([`**.${key}`], { rtn: 'value' })
  // `L.query` does not look inside an object that has the key, and so would miss matches here.
  const optic = L.satisfying((_value, found) => found === key)
  return {
    name,
    input,
    scales: true,
    comparable: sorted,
    ours: (data) => select(data, `**.${key}`),
    others: [
      { name: 'object-scan', target: scanTarget, run: (data) => scanner(data) },
      { name: 'jsonpath-plus', target: 0.33, run: (json) => JSONPath({ path: `$..${key}`, json }) },
      { name: 'partial.lenses', target: 1, run: (data) => L.collect(optic, data) },
      { name: 'plain JavaScript', run: (data) => collect(data, key, []) },
    ],
  }
}

function walking(name, ours) {
  const run = (data) => {
    let count = 0
    forEach(data, () => void count++)
    return count
  }
  return {
    name,
    input: webhooks,
    ours,
    others: [
      { name: 'neotraverse', target: 1, run },
      { name: 'plain JavaScript', run: countNodes },
    ],
  }
}

const upperCase = (text) => text.toUpperCase()
const upperCaseEmails = (state) =>
  transform(state, {
    'rows.*.contact.email': ({ value, setValue }) => setValue(upperCase(value)),
  })
const upperCaseByLens = (state) => L.modify(['rows', L.elems, 'contact', 'email'], upperCase, state)
const upperCaseAll = (draft) => {
  for (const { contact } of draft.rows) contact.email = upperCase(contact.email)
}
const redactScanner = objectScan(['**.email'], {
  rtn: 'count',
  filterFn: ({ parent, property }) => void (parent[property] = REDACTED),
})
const emails = L.query('email')
const redactEmail = `**.email.setValue("${REDACTED}")`
const absentKeys =
  `password passwd pin ssn iban cvv otp salt cookie session jwt bearer apiKey api_key
  passphrase credit_card birthday phone passport`.split(/\s+/)
const twentyRules = [redactEmail, ...absentKeys.map((key) => `**.${key}.setValue("${REDACTED}")`)]

const newNames = new Map()
function renamed(key) {
  if (!newNames.has(key))
    newNames.set(
      key,
      key.replace(/_(.)/g, (_, letter) => upperCase(letter)).replace(/^./, upperCase),
    )
  return newNames.get(key)
}
const ONLY_NULLS = {
  emptyArrays: false,
  emptyObjects: false,
  emptyStrings: false,
  undefinedValues: false,
}
const orders = (scale) => ({
  rows: records(10_000 * scale).map((row) => ({
    ...row,
    lines: [{ qty: row.id % 3 }, { qty: 1 }],
  })),
})

/** Timed only against itself, at two sizes. */
const scaling = (name, rules) => ({
  name,
  input: orders,
  scales: true,
  ours: (data) => transform(data, rules),
  others: [],
})

export const jobs = [
  {
    name: 'Set a field on 1 of 10,000 frozen records',
    input: () => freeze({ rows: records(10_000) }, true),
    ours: (state) =>
      transform(state, 'rows.({id: $id}).done.setValue(true)', { params: { id: midway(state) } }),
    others: [
      { name: 'Immer', target: 0.2, run: (state) => produce(state, setDone(midway(state))) },
      { name: 'mutative', run: (state) => create(state, setDone(midway(state))) },
      {
        name: 'partial.lenses',
        run: (state) => L.set(['rows', L.whereEq({ id: midway(state) }), 'done'], true, state),
      },
      {
        name: 'plain JavaScript',
        run(state) {
          const [rows, id] = [[...state.rows], midway(state)]
          const at = rows.findIndex((row) => row.id === id)
          rows[at] = { ...rows[at], done: true }
          return { ...state, rows }
        },
      },
    ],
  },
  {
    name: 'Upper-case a field in 10,000 records',
    input: (scale) => ({ rows: records(10_000 * scale) }),
    scales: true,
    ours: upperCaseEmails,
    others: [
      {
        name: 'Immer, no auto-freeze',
        run: (state) => noFreeze.produce(state, upperCaseAll),
      },
      { name: 'mutative', run: (state) => create(state, upperCaseAll) },
      { name: 'partial.lenses', run: upperCaseByLens },
      {
        name: 'plain JavaScript',
        run: (state) => ({
          ...state,
          rows: state.rows.map((row) => ({
            ...row,
            contact: { ...row.contact, email: upperCase(row.contact.email) },
          })),
        }),
      },
    ],
  },
  ...functionJobs,
  {
    name: 'Rename every key of the webhooks',
    input: webhooks,
    scales: true,
    ours: (data) =>
      transform(data, {
        '**': ({ key, setKey }) => typeof key === 'string' && setKey(renamed(key)),
      }),
    others: [
      {
        name: 'map-obj',
        run: (data) =>
          mapObject({ data }, (key, value) => [renamed(key), value], { deep: true }).Data,
      },
    ],
  },
  {
    name: 'Remove `**.*_url` from the webhooks',
    input: webhooks,
    scales: true,
    ours: (data) => transform(data, '**.*_url.remove()'),
    others: [{ name: 'plain JavaScript', run: (data) => withoutKeys(data, '_url') }],
  },
  {
    name: 'Remove the nulls of the webhooks',
    input: webhooks,
    scales: true,
    ours: (data) => transform(data, '**.({isNull: true}).remove()'),
    others: [{ name: 'clean-deep', run: (data) => cleanDeep(data, ONLY_NULLS) }],
  },
  scaling('`upsert` and `default` in every record', [
    'rows.*.a.b.upsert(1)',
    'rows.*.c.default(1)',
  ]),
  scaling('`merge`, `append` and `insert` in every record', [
    'rows.*.merge({contact: {zip: 1}})',
    'rows.*.lines.append(1)',
    'rows.*.lines.insert(0, 1)',
  ]),
  scaling('`move` and `copy` in every record', [
    'rows.*.move(name, contact.name)',
    'rows.*.copy(contact, billing)',
  ]),
  scaling('Tests that look inside lists', [
    'rows.({"lines.*.qty": 0, lines.every: {"qty.<": 2}, "id.>": field(lines.0.qty)}).remove()',
  ]),
  {
    name: 'Redact `**.email` in the webhooks',
    input: webhooks,
    scales: true,
    ours: (data) => transform(data, redactEmail),
    others: [
      { name: 'partial.lenses', target: 0.67, run: (data) => L.set(emails, REDACTED, data) },
      {
        name: 'structuredClone + object-scan',
        target: 0.125,
        run(data) {
          const copy = structuredClone(data)
          redactScanner(copy)
          return copy
        },
      },
      { name: 'plain JavaScript', run: (data) => replaceDeep(data, 'email', REDACTED) },
    ],
  },
  ...[
    [redactEmail],
    ['**.({value: null}).remove()', '**.({"!login.startsWith": a, id.exists: true}).id.remove()'],
    ['*.examples.*.move(sender, actor)', '*.examples.*.repository.stats.downloads.default(0)'],
  ].map((rules) => ({
    name: `\`dryRun\` of \`${rules.join('`, `')}\``,
    input: webhooks,
    ours: (data) => dryRun(data, rules).result,
    others: [{ name: '`transform`', target: 3, run: (data) => transform(data, rules) }],
  })),
  selecting('Select `**.login` in the webhooks', 'login', webhooks, 0.33),
  selecting('Select `**.version_added` in the compat data', 'version_added', compatData),
  {
    name: 'Twenty `**.key` rules with `singlePass`',
    input: webhooks,
    scales: true,
    ours: (data) => transform(data, twentyRules, { singlePass: true }),
    others: [
      { name: 'the one rule alone', target: 1.5, run: (data) => transform(data, redactEmail) },
      { name: 'plain JavaScript, one key', run: (data) => replaceDeep(data, 'email', REDACTED) },
    ],
  },
  {
    name: 'Remove half of 100,000 records',
    input: (scale) => ({ rows: records(100_000 * scale) }),
    scales: true,
    ours: (state) => transform(state, 'rows.({archived: true}).remove()'),
    others: [
      {
        name: 'plain `Array.filter`',
        target: 10,
        run: (state) => ({ ...state, rows: state.rows.filter((row) => row.archived !== true) }),
      },
    ],
  },
  {
    name: 'One three-step path in a small frozen state',
    input: smallState,
    ours: (state) => transform(state, 'user.settings.theme.setValue("dark")'),
    others: [
      { name: 'Immer', run: (state) => produce(state, setTheme) },
      { name: 'mutative', run: (state) => create(state, setTheme) },
      {
        name: 'partial.lenses',
        run: (state) => L.set(['user', 'settings', 'theme'], 'dark', state),
      },
      {
        name: 'plain JavaScript',
        run: (state) => ({
          ...state,
          user: { ...state.user, settings: { ...state.user.settings, theme: 'dark' } },
        }),
      },
    ],
  },
  ...reducerJobs,
  ...treeJobs,
  ...logJobs,
  {
    name: '10,000 async callbacks that resolve at once',
    input: () => ({ rows: records(10_000) }),
    ours: (state) =>
      transformAsync(state, {
        'rows.*.contact.email': async ({ value, setValue }) => setValue(upperCase(value)),
      }),
    others: [{ name: '`transform`', target: 5, run: upperCaseEmails }],
  },
  walking('`deepIterate` over the webhooks', (data) => {
    let count = 1
    deepIterate(data, () => void count++)
    return count
  }),
  walking('`traverse` over the webhooks', (data) => {
    let count = 0
    const enter = (_value, _context, next) => (count++, next())
    traverse(data, {
      objectCallback: enter,
      arrayCallback: enter,
      primitiveCallback: () => count++,
    })
    return count
  }),
]
