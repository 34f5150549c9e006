// Rules that compute, on 10,000 records, against other ways to compute with data or with code.
import { modify, transform } from 'immer-traversal'
import jsonata from 'jsonata'
import { aggregate, ProcessingMode } from 'mingo'
import * as L from 'partial.lenses'
import { records } from './inputs.js'

const upperCase = (text) => text.toUpperCase()
const state = (scale = 1) => ({ rows: records(10_000 * scale) })
const byLens = {
  name: 'partial.lenses',
  target: 1.5,
  run: (data) => L.modify(['rows', L.elems, 'contact', 'email'], upperCase, data),
}
const pipeline = [{ $set: { 'contact.email': { $toUpper: '$contact.email' } } }]
const expression = jsonata('$ ~> |rows.contact|{"email": $uppercase(email)}|')

/** The same order in every run, since 7,919 is prime. */
const shuffled = () => {
  const { rows } = state()
  return { rows: rows.map((_, at) => rows[(at * 7919) % rows.length]) }
}

const grouped = () => ({ rows: shuffled().rows.map((row) => ({ ...row, group: row.id % 7 })) })

const withFriends = (length) => ({
  rows: records(length).map((row) => ({ ...row, friend: row.id * 2 })),
})
const dropStrangers = (data) =>
  transform(data, 'rows.({"!friend.oneOf": root(rows.*.id)}).friend.remove()')
const tenth = withFriends(1000)

export const functionJobs = [
  {
    name: 'Upper-case that field with `toUpperCase()`',
    input: state,
    scales: true,
    comparable: JSON.stringify,
    ours: (data) => transform(data, 'rows.*.contact.email.toUpperCase()'),
    others: [
      byLens,
      // mingo's pipelines write to their input, unless they are told to clone it.
      {
        name: 'mingo',
        target: 0.2,
        run: ({ rows }) => ({
          rows: aggregate(rows, pipeline, { processingMode: ProcessingMode.CLONE_INPUT }),
        }),
      },
      { name: 'JSONata', target: 0.1, run: (data) => expression.evaluate(data) },
    ],
  },
  {
    name: 'Upper-case that field with `modify`',
    scales: true,
    input: state,
    ours: (data) => modify(data, 'rows.*.contact.email', upperCase),
    others: [byLens],
  },
  {
    name: '`sortBy` on 10,000 shuffled records',
    input: shuffled,
    ours: (data) => transform(data, 'rows.sortBy(id)'),
    others: [
      {
        name: '`toSorted`',
        target: 2,
        run: ({ rows }) => ({ rows: rows.toSorted((a, b) => a.id - b.id) }),
      },
    ],
  },
  {
    name: '`sortBy` with two keys',
    input: grouped,
    ours: (data) => transform(data, 'rows.sortBy(group, desc, id)'),
    others: [
      {
        name: '`toSorted`',
        target: 3,
        run: ({ rows }) => ({ rows: rows.toSorted((a, b) => b.group - a.group || a.id - b.id) }),
      },
    ],
  },
  {
    name: '`filter` on 10,000 records',
    input: grouped,
    ours: (data) => transform(data, 'rows.filter({group: 3})'),
    others: [
      {
        name: '`filter`',
        target: 3,
        run: ({ rows }) => ({ rows: rows.filter((row) => row.group === 3) }),
      },
    ],
  },
  {
    name: '`filter` with a comparison',
    input: grouped,
    ours: (data) => transform(data, 'rows.filter({"group.>": 3})'),
    others: [
      {
        name: '`filter`',
        target: 3,
        run: ({ rows }) => ({ rows: rows.filter((row) => row.group > 3) }),
      },
    ],
  },
  {
    name: '`root(…)` with a wildcard, read at each of 10,000 rows',
    input: () => withFriends(10_000),
    // The two inputs differ, so what is compared is the share of the rows that keep their friend.
    comparable: ({ rows }) => rows.filter((row) => 'friend' in row).length / rows.length,
    ours: dropStrangers,
    others: [{ name: 'a tenth of the rows', target: 15, run: () => dropStrangers(tenth) }],
  },
]
