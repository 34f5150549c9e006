import { configureStore, createSlice } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { current, enableMapSet, isDraft, produce } from 'immer'
import { select, transform } from 'immer-traversal'
import { describe, expect, test, vi } from 'vitest'
import {
  cannotDraftInCollections,
  deepFreeze,
  holdsDraft,
  nest,
  thrown,
  watched,
} from '../support/helpers'

enableMapSet()

const set = (make) => (match) => match.setValue(make(match.value, match))
const update = (recipe) => (match) => match.update((draft) => void recipe(draft))
const item = (id) => ({ id, meta: { n: 0 } })
const fresh = () => ({ l: [item(0), item(1)], done: [], map: new Map([['k', item(2)]]) })

describe.each([
  ['frozen', deepFreeze],
  ['unfrozen', (data) => data],
])('in a draft of %s state', (_name, prepare) => {
  function run(make, recipe) {
    const base = prepare(make())
    const next = produce(base, (draft) => void recipe(draft, base))
    expect(base).toEqual(make())
    expect(holdsDraft(next)).toBe(false)
    return next
  }

  test.each([
    [
      'a removal beside a rebuilt item',
      { 'l.*': (match) => (match.key ? match.setValue({ ...match.value }) : match.remove()) },
      (state) => state.l[0],
    ],
    [
      'a rename with a rebuild',
      { l: (match) => (match.setKey('m'), match.setValue([...match.value])) },
      (state) => state.m[1],
    ],
    ['a wrapped value', { 'l.1': set((value) => ({ wrapped: value })) }, (s) => s.l[1].wrapped],
    [
      'a frozen wrapper',
      { 'l.1': set((value) => Object.freeze([Object.freeze({ ...value })])) },
      (state) => state.l[1][0],
    ],
    ['a value in a Map', { 'l.1': set((value) => new Map([[0, value]])) }, (s) => s.l[1].get(0)],
    ['two items that swap', { 'l.*': set((_, m) => m.parent[1 - m.key]) }, (state) => state.l[0]],
    [
      'an item that is wrapped, and edited by a later rule',
      [['l.1', set((value) => [value])], 'l.1.0.id.setValue(9)', 'l.0.remove()'],
      (state) => state.l[0][0],
    ],
  ])('%s stays live', (_what, rules, find) => {
    const next = run(fresh, (draft) => {
      const held = draft.l[1].meta
      transform(draft, rules)
      held.held = true
      find(draft).meta.n = 5
    })
    expect(find(next).meta).toEqual({ n: 5, held: true })
  })

  test('an item that update moves and changes is the same draft', () => {
    const next = run(
      () => ({ board: fresh() }),
      (draft) => {
        const held = draft.board.l[0]
        const finish = (board) => board.done.push(Object.assign(board.l.shift(), { id: 7 }))
        transform(draft, { board: update(finish) })
        expect(draft.board.done[0]).toBe(held)
        held.meta.n = 5
        draft.board.l[0].meta.n = 6
      },
    )
    expect(select(next, 'board.(l,done).*.**.(id,n)')).toEqual([1, 6, 7, 5])
  })

  test('what update puts in a second place is a draft, and a copy of an earlier state is not', () => {
    const next = run(
      () => ({ board: fresh() }),
      (draft) => {
        const remember = (board) => {
          board.chosen = board.l[1]
          board.before = current(board.l[0])
          board.l[0].id = 9
        }
        transform(draft, { board: update(remember) })
        draft.board.chosen.meta.n = 5
        draft.board.before.id--
      },
    )
    expect(next.board.chosen).toBe(next.board.l[1])
    expect([next.board.before.id, next.board.l[0].id, next.board.chosen.meta.n]).toEqual([-1, 9, 5])
  })

  test('a value in two places takes a later rule at one alone', () => {
    const rules = [['l.0', set((value) => [value, value])], 'l.0.1.meta.n.setValue(1)']
    expect(
      select(
        run(fresh, (draft) => transform(draft, rules)),
        'l.0.*.meta.n',
      ),
    ).toEqual([0, 1])
  })

  test.skipIf(cannotDraftInCollections)('a rebuilt value of a Map stays live', () => {
    const next = run(fresh, (draft) => {
      transform(draft, { 'map.k': set((value) => ({ ...value })) })
      draft.map.get('k').meta.n = 5
    })
    expect(next.map.get('k').meta.n).toBe(5)
  })

  test.each([['l.0.remove()'], [{ l: set((list) => [0, ...list]) }]])(
    'of two equal items, the one that is held stays live: %#',
    (rules) => {
      const twice = () => ({ l: Array(2).fill(item(0)) })
      const next = run(twice, (draft) => {
        const held = draft.l[1]
        transform(draft, rules)
        held.id = 5
      })
      expect(next.l.at(-1).id).toBe(5)
    },
  )

  test('an item is found by identity, as plain data or as a draft', () => {
    for (const choose of [(_, base) => base.l[0], (draft) => draft.l[0]]) {
      const next = run(fresh, (draft, base) => {
        draft.l[1].id = 5
        transform(draft, 'l.({value: $it}).remove()', { params: { it: choose(draft, base) } })
      })
      expect(select(next, 'l.*.id')).toEqual([5])
    }
  })

  test('one draft in two places takes each edit once', () => {
    const next = run(fresh, (draft) => {
      draft.done = draft.l
      transform(draft, '(l,done).0.remove()')
    })
    expect([next.l, next.done]).toEqual([[item(1)], [item(1)]])
  })
})

test.each([
  ['a frozen copy', (d) => (d.u = Object.freeze({ ...d.u }))],
  ['a nested produce', (d) => (d.u = produce(d.u, (u) => void (u.id = 1)))],
  ['a cycle', (d) => Object.defineProperty((d.u = { ...d.u }), 'self', { value: d.u })],
  ['a cause', (d) => (d.u = Object.assign(new Error('e', { cause: d.u }), d.u))],
])('update leaves no draft in %s', (_name, recipe) => {
  for (const mutate of [false, true]) {
    const { u } = transform({ a: { u: item(0) } }, { a: update(recipe) }, { mutate }).a
    expect([u.meta, u.self?.meta, u.cause].some(isDraft)).toBe(false)
    expect(u.meta).toEqual({ n: 0 })
  }
})

test('mutate refuses what only a getter gives, and changes nothing', () => {
  const b = {
    get data() {
      return { token: 2 }
    },
  }
  const data = { a: { token: 1 }, b }
  const error = thrown(() => transform(data, '**.token.setValue(0)', { mutate: true }))
  expect(error).toMatchObject({ code: 'edit', path: ['b'] })
  expect(data).toEqual({ a: { token: 1 }, b: { data: { token: 2 } } })
  expect(Object.getOwnPropertyDescriptor(b, 'data').get).toBeTypeOf('function')
})

describe('Immer does the work', () => {
  function draftsMadeBy(run) {
    const revocable = vi.spyOn(Proxy, 'revocable')
    run()
    const { length } = revocable.mock.calls
    revocable.mockRestore()
    return length
  }
  const rule = 'l.1.meta.n.setValue(1)'
  const state = () => ({ l: [item(0), item(1)] })

  test('frozen input is drafted down to the edit, and other input at its root', () => {
    transform(deepFreeze(state()), rule)
    expect(draftsMadeBy(() => transform(deepFreeze(state()), rule))).toBe(4)
    expect(draftsMadeBy(() => transform(state(), rule))).toBe(1)
  })

  test('unfrozen data beside the edit is not searched, however deep or cyclic', () => {
    const reads = []
    const beside = { seen: watched({ n: 1 }, reads), deep: nest(50_000, {}) }
    beside.self = beside
    for (const prepare of [Object.freeze, (data) => data]) {
      const next = transform(prepare({ beside, ...deepFreeze(state()) }), [rule, 'l.0.remove()'])
      expect(next.beside).toBe(beside)
      expect(next.l[0].meta.n).toBe(1)
    }
    expect(reads).toEqual([])
  })

  test('a call on a changed draft reads no sibling on its way', () => {
    const reads = []
    produce(deepFreeze(state()), (draft) => {
      draft.extra = watched({ n: 1 }, reads)
      transform(draft, rule)
      expect(reads).toEqual([])
    })
  })

  test('0 and -0 differ', () => {
    expect(transform(deepFreeze({ a: { n: -0 } }), 'a.n.setValue(0)').a.n).toBe(0)
  })
})

test('a Redux Toolkit store does the everyday jobs', () => {
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: { rows: [0, 1, 2].map(item), byId: { a: item(0), b: item(1) } },
    reducers: { run: (state, { payload }) => void transform(state, payload) },
  })
  const store = configureStore({ reducer })
  for (const rule of [
    'rows.2.id.setValue(5)',
    'rows.({id: 0}).remove()',
    'rows.*.meta.n.setValue(1)',
    'byId.a.remove()',
    'byId.b.id.setValue(7)',
  ]) {
    store.dispatch(actions.run(rule))
  }
  expect(select(store.getState(), '**.(id,n)')).toEqual([1, 1, 5, 1, 7, 0])
})

test("undoing a rename in RTK Query keeps a later update of the key's sibling", async () => {
  const api = createApi({
    baseQuery: () => ({ data: { title: 'A', post: { text: 'a', likes: 0 } } }),
    endpoints: (build) => ({ page: build.query({ query: () => '' }) }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  })
  await store.dispatch(api.endpoints.page.initiate())
  const edit = (rules) =>
    store.dispatch(
      api.util.updateQueryData('page', undefined, (page) => void transform(page, rules)),
    )
  const page = () => api.endpoints.page.select()(store.getState()).data
  const first = edit(['title.setKey(heading)', 'post.text.setValue(b)'])
  edit('post.likes.setValue(1)')
  first.undo()
  expect(page()).toEqual({ title: 'A', post: { text: 'a', likes: 1 } })
})
