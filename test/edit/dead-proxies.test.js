// Immer does not finish a draft in every place where one can be put. None may be left in a result.
import { current, enableMapSet, isDraft, produce } from 'immer'
import { modify, select, transform, transformAsync, transformWithPatches } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { cannotDraftInCollections, deepFreeze, holdsDraft, objectsIn } from '../support/helpers'

enableMapSet()

class Row {
  tags = []
}
const symbol = Symbol('key')
const both = [
  ['frozen', deepFreeze],
  ['unfrozen', (data) => data],
]

/** Runs a reducer, and checks that it leaves no draft in the result and no mark on the base. */
function reduce(make, reducer) {
  const base = make()
  const next = produce(base, (draft) => void reducer(draft, base))
  expect(holdsDraft(next)).toBe(false)
  expect(base).toEqual(make())
  return [next, base]
}

describe.each(both)('on %s state', (_name, prepare) => {
  const state = () =>
    prepare({
      me: { name: 'Ada' },
      l: [{ n: 1 }, { n: 2 }],
      s: new Set([{ n: 1 }, { n: 2 }]),
      map: new Map([['k', { n: 1 }]]),
      rows: [new Row(), { tags: [] }, new Row()],
      out: [],
    })

  test.each([
    ['modify', (l, me) => modify(l, '*', (row) => ({ ...row, owner: me }))],
    ['freeze: true', (l, me) => modify(l, '*', (row) => ({ ...row, owner: me }), { freeze: true })],
    ['a parameter', (l, me) => transform(l, '*.owner.set($me)', { params: { me } })],
    [
      'a later rule',
      (l, me) => transform(l, ['*.owner.set(0)', '*.owner.set($me)'], { params: { me } }),
    ],
    [
      'an earlier rule',
      (l, me) => transform(l, ['*.owner.set($me)', '*.n.increment(0)'], { params: { me } }),
    ],
    ['patches', (l, me) => transformWithPatches(l, '*.owner.set($me)', { params: { me } })[0]],
  ])('a draft that %s puts in plain data is finished, as with map', (_name, edit) => {
    const [next] = reduce(state, (draft) => {
      draft.l = edit(current(draft.l), draft.me)
      draft.me.name = 'Bo'
    })
    expect(next.l).toEqual([1, 2].map((n) => ({ n, owner: { name: 'Bo' } })))
  })

  test('so is one in a bulk edit', () => {
    const many = () => prepare({ me: {}, l: Array.from({ length: 200 }, () => ({ in: { n: 0 } })) })
    const [next] = reduce(many, (draft) => {
      draft.l = modify(current(draft.l), '*.in.n', () => [draft.me])
    })
    expect(next.l[199].in.n[0]).toBe(next.me)
  })

  test('a new Set has the items themselves', () => {
    const [next, base] = reduce(state, (draft) =>
      modify(draft, 's', (s) => new Set([...s].filter(({ n }) => n > 1))),
    )
    expect([...next.s]).toHaveLength(1)
    expect([...next.s][0]).toBe([...base.s][1])
  })

  test.each([
    ['a new Set', (part) => new Set([part])],
    ['an object in a new Set', (part) => ({ set: new Set([{ part }]) })],
    ['a new Map', (part) => new Map([['k', part]])],
    ['a symbol key', (part) => ({ [symbol]: part })],
    ['a list under a symbol key', (part) => [{ [symbol]: [part] }]],
    ['a frozen object', (part) => Object.freeze({ inner: { part } })],
  ])('%s may hold the old value, an edited one, or a draft', (_name, wrap) => {
    const me = { name: 'Ada' }
    const run = (rules, params = () => ({})) =>
      reduce(state, (draft) => transform(draft, rules, { params: params(draft) }))[0]
    const wrapping = ['me', ({ value, setValue }) => setValue(wrap(value))]
    const pushing = ['me', ({ update }) => update((me) => wrap(me))]
    const given = (draft) => ({ it: wrap(draft.me) })

    expect(run([wrapping]).me).toEqual(wrap(me))
    expect(run([pushing]).me).toEqual(wrap(me))
    expect(run(['me.name.set(Bo)', wrapping]).me).toEqual(wrap({ name: 'Bo' }))
    expect(run('out.append($it)', given).out).toEqual([wrap(me)])
    expect(run('map.k.set($it)', given).map.get('k')).toEqual(wrap(me))
    expect([...run('s.append($it)', given).s][2]).toEqual(wrap(me))
    expect(run('rows.0.tags.append($it)', given).rows[0].tags).toEqual([wrap(me)])
  })

  test('a Set that the reducer has assigned can take a part of the state', () => {
    const [next] = reduce(state, (draft) => {
      draft.out = new Set([{ list: [] }])
      transform(draft, ['root().move(me, out.0.me)', 'out.append($l)'], { params: { l: draft.l } })
    })
    expect([...next.out]).toEqual([{ list: [], me: { name: 'Ada' } }, [{ n: 1 }, { n: 2 }]])
  })

  test('rows do not share a supplied object, though some are class instances', () => {
    const [{ rows }, base] = reduce(state, (draft) =>
      transform(draft, 'rows.*.tags.append($v)', { params: { v: { n: 1 } } }),
    )
    expect(rows.map(({ tags }) => tags)).toEqual([[{ n: 1 }], [{ n: 1 }], [{ n: 1 }]])
    expect(new Set(rows.map(({ tags }) => tags[0])).size).toBe(3)
    expect([rows[0] instanceof Row, rows[0] === base.rows[0]]).toEqual([true, false])
  })

  describe.each([
    ['update', (item) => [[['out', ({ update }) => update((out) => void out.push(item()))]]]],
    [
      'append',
      (item) => [
        'out.append($item)',
        {
          params: {
            get item() {
              return item()
            },
          },
        },
      ],
    ],
    [
      'a list in a parameter',
      (item) => [
        'out.set($l)',
        {
          params: {
            get l() {
              return [item()]
            },
          },
        },
      ],
    ],
    ['setValue', (item) => [[['out', ({ setValue }) => setValue([item()])]]]],
    [
      'merge',
      (item) => [
        'root().merge({out: [$item]})',
        {
          params: {
            get item() {
              return item()
            },
          },
        },
      ],
    ],
  ])('an item that update pops and %s adds', (_name, adding) => {
    let item
    const pop = ['l', ({ update }) => update((l) => void ((item = l.pop()).n += 10))]
    const runs = {
      'in the same call': (data, options) => {
        const [rules, more] = adding(() => item)
        return transform(data, [pop, ...(typeof rules === 'string' ? [rules] : rules)], {
          ...more,
          ...options,
        })
      },
      'in the next call': (data, options) => {
        const popped = transform(data, [pop], options)
        const [rules, more] = adding(() => item)
        return transform(popped, rules, { ...more, ...options })
      },
    }

    test.each(Object.entries(runs))('%s is plain data', (_name, run) => {
      const mutated = { l: [{ n: 1 }, { n: 2 }], out: [] }
      for (const next of [
        run(state()),
        reduce(state, (draft) => run(draft))[0],
        run(mutated, { mutate: true }),
      ]) {
        expect(holdsDraft(next)).toBe(false)
        expect([next.l, next.out]).toEqual([[{ n: 1 }], [{ n: 12 }]])
      }
    })
  })

  test('a kept draft is plain data for modify, replaceWith and transformAsync too', async () => {
    let row
    const base = state()
    transform(base, { rows: ({ update }) => update((rows) => void (row = rows.pop())) })
    expect(isDraft(row)).toBe(true)
    for (const { l } of [
      modify(base, 'l', () => [row]),
      transform(base, { 'l.0': ({ replaceWith }) => replaceWith(row) }),
      await transformAsync(base, { l: async ({ setValue }) => setValue([await row]) }),
    ]) {
      expect(l[0]).toBe(base.rows[2])
    }
  })

  test('a value that was selected from another part of the state is not tied to the base', () => {
    const make = () => prepare({ items: [{ n: 0 }], ui: { sel: null } })
    const [next] = reduce(make, (draft) => {
      const [v] = select(draft.items, '0')
      transform(draft.ui, 'sel.set($v)', { params: { v } })
      if (!Object.isFrozen(draft.ui.sel)) draft.ui.sel.n = 1
    })
    expect(next.items).toEqual([{ n: 0 }])
    expect(next.ui.sel.n).toBe(prepare === deepFreeze ? 0 : 1)
  })
})

test('a call inside a recipe leaves the drafts of that recipe live', () => {
  const next = transform(
    { o: { a: { n: 1 }, b: null } },
    {
      o: ({ update }) =>
        update((o) => {
          transform(o, 'b.set($a)', { params: { a: o.a } })
          o.a.n = 2
        }),
    },
  )
  expect(next).toEqual({ o: { a: { n: 2 }, b: { n: 2 } } })
})

test('a result that holds no draft is still frozen all through', () => {
  const next = modify(deepFreeze({ l: [{ n: 1 }] }), 'l.*', (row) => ({ ...row, more: [] }))
  expect(objectsIn(next).every(Object.isFrozen)).toBe(true)
})

test.skipIf(cannotDraftInCollections).each([
  [
    ['s.1.0.set(5)', 's.0.set(1)'],
    [1, [5, {}]],
  ],
  [
    ['l.0.set(5)', 's.append($l)'],
    [[0], [1, {}], [5, {}]],
  ],
])('an edited array can be added to a Set: %j', (rules, items) => {
  const make = () => ({ s: new Set([[0], [1, {}]]), l: [1, {}] })
  const [next] = reduce(make, (draft) => transform(draft, rules, { params: { l: draft.l } }))
  expect([...next.s]).toEqual(items)
})

test('a part that goes in as plain data is not also live in a second place', () => {
  const [next, base] = reduce(
    () => ({ o: { a: { n: 1 } } }),
    (draft) => {
      const held = draft.o.a
      modify(draft, 'o', ({ a }) => ({ hidden: { [symbol]: { a } }, list: [[[a]]] }))
      held.n = 2
    },
  )
  expect(next.o.list[0][0][0]).toEqual({ n: 1 })
  expect(base.o.a).toEqual({ n: 1 })
})
