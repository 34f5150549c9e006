// A callback that writes to the reducer's draft: both writes count, or the call fails.
import { current, produce } from 'immer'
import { transform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, thrown } from '../support/helpers'

const state = () =>
  deepFreeze({ l: [{ n: 1 }, { n: 2 }], total: 0, stats: { sum: 0, count: 0 }, other: 0 })

describe.each([
  ['unchanged', () => {}],
  ['changed', (draft) => void (draft.l[0].seen = true)],
  ['assigned', (draft) => void (draft.l = [{ n: 1 }, { n: 2 }])],
])('when the list is %s', (_name, before) => {
  const run = (write) =>
    produce(state(), (draft) => {
      before(draft)
      transform(draft, { 'l.0.n': ({ setValue }) => (write(draft), setValue(10)) })
    })

  test('a callback may push onto it', () => {
    expect(run((draft) => draft.l.push({ n: 3 })).l.map(({ n }) => n)).toEqual([10, 2, 3])
  })

  test('but may not move the row', () => {
    expect(thrown(() => run((draft) => draft.l.unshift({ n: 0 }))).code).toBe('edit')
  })
})

test('a list that a callback shortens is an error, since an equal row may have moved up', () => {
  const twin = { n: 1 }
  const error = thrown(() =>
    produce(deepFreeze({ l: [twin, twin, { n: 0 }] }), (draft) => {
      draft.l[2].n = 5
      transform(draft, { 'l.0.n': ({ setValue }) => (draft.l.shift(), setValue(9)) })
    }),
  )
  expect(error.code).toBe('edit')
})

test('a row that is in the list twice cannot hide that it has moved', () => {
  const twin = { n: 1 }
  const error = thrown(() =>
    produce(deepFreeze({ l: [twin, twin, { n: 0 }] }), (draft) => {
      draft.l[2].n = 5
      transform(draft, { 'l.1.n': ({ setValue }) => (draft.l.unshift({}), setValue(9)) })
    }),
  )
  expect(error.code).toBe('edit')
})

describe.each([
  ['an unchanged', () => {}],
  ['a changed', (draft) => void (draft.other = 1)],
])('on %s draft, a later rule', (_name, before) => {
  const spreading = ['stats', ({ value, setValue }) => setValue({ ...value, count: 1 })]
  const updating = ['stats', ({ update }) => update((stats) => void stats.sum++)]

  test.each([
    [(d) => (d.total += 5), 'total.increment()', { total: 6 }],
    [(d) => (d.total += 5), ['total', (m) => m.setValue(m.value + 1)], { total: 6 }],
    [(d) => (d.total += 5), 'root().move(total, sum)', { sum: 5 }],
    [(d) => (d.stats.sum += 5), 'stats.sum.increment()', { stats: { sum: 6 } }],
    [(d) => (d.stats.sum += 5), spreading, { stats: { sum: 5, count: 1 } }],
    [(d) => (d.stats.sum += 5), updating, { stats: { sum: 6 } }],
    [(d) => (d.made = 5), 'made.increment()', { made: 6 }],
    [(d) => (d.made = 5), 'made.default(1)', { made: 5 }],
  ])('never loses the write %s to %j', (write, rule, expected) => {
    produce(state(), (draft) => {
      before(draft)
      let written
      try {
        transform(draft, [['l.0', () => (write(draft), (written = current(draft)))], rule])
      } catch (error) {
        expect([error.code, current(draft)]).toEqual(['edit', written])
        return
      }
      expect(current(draft)).toMatchObject(expected)
    })
  })

  test.each([
    [['total.set(1)'], { total: 1 }],
    [['total.set(1)', 'total.increment()'], { total: 2 }],
    [['total.increment()', 'total.set(7)'], { total: 7 }],
    [['stats.count.increment()'], { total: 5, stats: { sum: 5, count: 1 } }],
    [['root().move(stats, moved)'], { moved: { sum: 5 } }],
    [[['l', (m) => m.setValue(m.value.slice(0, 1))]], { l: [{ n: 5 }] }],
    [[['l.0', (m) => m.remove()]], { l: [{ n: 2 }] }],
  ])('that does not build on the old value is no error: %j', (rules, expected) => {
    const next = produce(state(), (draft) => {
      before(draft)
      const write = () => (draft.total = draft.stats.sum = draft.l[0].n = 5)
      transform(draft, [['other', write], ...rules])
    })
    expect(next).toMatchObject(expected)
  })
})

test('a later callback cannot lose its write to an earlier action, and the error names the key', () => {
  produce(state(), (draft) => {
    const rules = ['total.increment()', ['l.*', () => (draft.total += 5)]]
    expect(thrown(() => transform(draft, rules))).toMatchObject({ code: 'edit', path: ['total'] })
  })
})
