import { configureStore, createSlice } from '@reduxjs/toolkit'
import { enableMapSet, enablePatches, isDraft, produce, produceWithPatches } from 'immer'
import {
  explain,
  pick,
  select,
  selectMatches,
  transform,
  transformer,
  transformWithPatches,
} from 'immer-traversal'
import { describe, expect, test, vi } from 'vitest'
import { createStore } from 'zustand/vanilla'
import { cannotDraftInCollections, deepFreeze, holdsDraft, thrown } from '../support/helpers'

enableMapSet()
enablePatches()

const fresh = () => ({
  todos: [1, 2, 3].map((id) => ({ id, done: id === 1, tags: [] })),
  users: { ada: { age: 1 }, bo: { age: 2 } },
})
const toggle = { 'todos.({id: $id}).done': ({ value, setValue }) => setValue(!value) }

test('in a Redux Toolkit store, a reducer may ignore the result or return it', () => {
  const complaints = vi.spyOn(console, 'error')
  const { reducer, actions } = createSlice({
    name: 'todos',
    initialState: fresh(),
    reducers: {
      ignored: (state, { payload }) => void transform(state, toggle, { params: payload }),
      returned: (state, { payload }) => transform(state, toggle, { params: payload }),
      mixed(state) {
        state.todos.push({ id: 4, done: true })
        transform(state, 'todos.({done: true}).remove()')
        state.todos[0].tags.push('moved')
      },
    },
  })
  const store = configureStore({ reducer })
  const initial = store.getState()
  store.dispatch(actions.returned({ id: 9 }))
  expect(store.getState()).toBe(initial)
  store.dispatch(actions.ignored({ id: 2 }))
  store.dispatch(actions.returned({ id: 1 }))
  expect(select(store.getState(), 'todos.*.done')).toEqual([false, true, false])
  store.dispatch(actions.mixed())
  expect(select(store.getState(), 'todos.*.(id,tags)')).toEqual([1, ['moved'], 3, []])
  expect(store.getState().users).toBe(initial.users)
  expect(complaints).not.toHaveBeenCalled()
})

test("a transformer fits Zustand's setState, and a no-op tells no listener", () => {
  const store = createStore(fresh)
  const listener = vi.fn()
  store.subscribe(listener)
  const clear = transformer('todos.({done: true}).remove()')
  store.setState(clear)
  store.setState(clear)
  expect(store.getState().todos).toHaveLength(2)
  expect(listener).toHaveBeenCalledTimes(1)
})

describe.each([
  ['frozen', () => deepFreeze(fresh())],
  ['unfrozen', fresh],
])('a draft of %s state', (_name, make) => {
  function run(recipe) {
    const base = make()
    const next = produce(base, (draft) => void recipe(draft, base))
    expect(base).toEqual(fresh())
    expect(holdsDraft(next)).toBe(false)
    return next
  }

  test('is read with its pending changes, as plain data', () => {
    run((draft, base) => {
      draft.users.ada.age = 5
      draft.extra = { held: draft.users.bo }
      expect(select(draft, '**.age')).toEqual([5, 2, 2])
      expect(select(draft, 'todos')[0]).toBe(base.todos)
      expect(explain(draft, 'extra').steps[0].matched).toBe(1)
      const kept = [selectMatches(draft, '**'), pick(draft, 'extra'), select([draft.users], '*')]
      transform(draft, { '**': ({ value, parent }) => kept.push(value, parent) })
      expect(holdsDraft(kept)).toBe(false)
    })
  })

  test('keeps held drafts live through removals, renames and updates', () => {
    const next = run((draft) => {
      const [third, ada] = [draft.todos[2], draft.users.ada]
      const result = transform(draft, [
        'todos.0.remove()',
        'users.ada.setKey("eve")',
        'users.*.age.setValue(7)',
        ['todos', ({ update }) => update((todos) => void (todos.reverse()[0].done = true))],
      ])
      expect(result).toBe(draft)
      expect([ada.age, third.done]).toEqual([7, true])
      third.id = 30
      ada.age++
      draft.todos[1].tags.push('moved')
      draft.users.bo.age++
    })
    expect(select(next, 'todos.*.(id,tags)')).toEqual([30, [], 2, ['moved']])
    expect(Object.entries(next.users)).toEqual([
      ['eve', { age: 8 }],
      ['bo', { age: 8 }],
    ])
  })

  test('keeps drafts live inside a plain array, and copies what the reducer assigned', () => {
    const payload = { id: 4, done: false }
    const next = run((draft) => {
      draft.todos = [...draft.todos.filter((todo) => todo.id > 2), payload]
      const held = draft.todos[0]
      transform(draft, 'todos.*.done.setValue(true)')
      held.id = 30
    })
    expect(select(next, 'todos.*.(id,done)')).toEqual([30, true, 4, true])
    expect(payload.done).toBe(false)
  })

  test('gets drafts for the old children of a spread or filtered replacement', () => {
    const next = run((draft) => {
      const held = draft.users.bo
      transform(draft, {
        todos: ({ value, setValue }) => setValue(value.filter(({ done }) => !done)),
        users: ({ value, setValue }) => setValue({ ...value, eve: { age: 3 } }),
      })
      draft.todos[0].tags.push('kept')
      held.age = 20
    })
    expect(select(next, ['todos.*.tags.*', '**.age'])).toEqual(['kept', 1, 20, 3])
  })

  test('is untouched by a call that fails', () => {
    const rules = ['todos.0.remove()', 'users.ada.setKey("bo")']
    expect(run((draft) => thrown(() => transform(draft, rules, { mutate: true })))).toEqual(fresh())
  })

  test('may be a part of the state, or come from a nested produce', () => {
    const next = run((draft) => {
      transform(draft.todos, '0.remove()')
      draft.users.ada.age = 5
      draft.users = produce(draft.users, (users) => {
        users.bo.age = 6
        transform(users, { '*.age': ({ value, setValue }) => setValue(value * 2) })
      })
    })
    expect([next.todos.length, ...select(next, '**.age')]).toEqual([2, 10, 12])
  })
})

test("the caller's patches, and ours, name only what changed", () => {
  const [, patches] = produceWithPatches(deepFreeze(fresh()), (draft) => {
    const [, own] = transformWithPatches(draft, toggle, { params: { id: 2 } })
    expect(own).toEqual([{ op: 'replace', path: ['todos', 1, 'done'], value: true }])
    transform(draft, 'users.ada.setKey("eve")')
  })
  const names = patches.map(({ op, path }) => `${op} ${path.join('.')}`)
  expect(names.sort()).toEqual(['add users.eve', 'remove users.ada', 'replace todos.1.done'])
})

test('untouched data is never drafted', () => {
  const revocable = vi.spyOn(Proxy, 'revocable')
  const state = deepFreeze({ rows: Array.from({ length: 100 }, (_, id) => ({ id, meta: {} })) })
  produce(state, (draft) => void transform(draft, '**.({id: 50}).id.setValue(0)'))
  expect(revocable).toHaveBeenCalledTimes(3)
  revocable.mockRestore()
})

test.skipIf(cannotDraftInCollections)(
  'Maps, Sets and instances in a draft are edited, and the base is not',
  () => {
    class Box {
      n = 1
    }
    const make = () => ({
      map: new Map([['a', { n: 1 }]]),
      set: new Set([0, { n: 1 }]),
      box: new Box(),
    })
    const base = make()
    const next = produce(base, (draft) => {
      transform(draft, ['**.n.setValue(2)', 'map.a.setKey("b")', 'set.0.remove()'])
      expect(isDraft(draft.map.get('b'))).toBe(true)
      draft.set.forEach((item) => item.n++)
      expect(select(draft, '**.n')).toEqual([2, 3, 2])
      expect(transform([draft.map], '0.b.remove()')[0]).toEqual(new Map())
    })
    expect(select(next, '**.n')).toEqual([2, 3, 2])
    expect(base).toEqual(make())
  },
)

test('__proto__ becomes an own key below the top of a draft, and is an error at the top', () => {
  const next = produce({ a: { b: { x: 1 } } }, (draft) => {
    transform(draft, 'a.b.setKey("__proto__")')
    expect(thrown(() => transform(draft, 'a.setKey("__proto__")')).code).toBe('edit')
    transform(draft, 'a.setKey("constructor")')
  })
  expect(JSON.stringify(next)).toBe('{"constructor":{"__proto__":{"x":1}}}')
})

test('a Set that Immer could not finish as a draft is replaced whole', () => {
  const bare = Object.create(null)
  const next = produce(deepFreeze({ set: new Set([bare, 1]) }), (draft) =>
    transform(draft, 'set.1.remove()'),
  )
  expect([...next.set]).toEqual([bare])
})
