import { current, immerable, isDraft, nothing } from 'immer'
import { transform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, holdsDraft, objectsIn, thrown } from '../support/helpers'

test('a match describes the node as the rule found it, also after the call', () => {
  const data = { list: ['a', { n: 1 }] }
  const matches = []
  transform(data, { 'list.*': (match) => (matches.push(match), match.remove()) })
  const { key, objectPath, depth, value, parent } = matches[1]
  expect({ key, objectPath, depth }).toEqual({ key: 1, objectPath: ['list', 1], depth: 2 })
  expect(value).toBe(data.list[1])
  expect(parent).toBe(data.list)
})

test('children come first, and value holds the edits below', () => {
  const seen = []
  const result = transform(
    { a: { b: { c: null }, d: 1 } },
    {
      '**': ({ key, value, remove }) => {
        seen.push(key)
        if (value === null || (typeof value === 'object' && Object.keys(value).length === 0))
          remove()
      },
    },
  )
  expect(seen).toEqual(['c', 'b', 'd', 'a'])
  expect(result).toEqual({ a: { d: 1 } })
})

test('rebuilding every node loses nothing, and a replacement is not walked', () => {
  const result = transform(
    { kid: { kid: {} } },
    {
      '**.kid': ({ value, setValue }) => setValue({ ...value, extra: { kid: 1 } }),
    },
  )
  expect(result).toEqual({ kid: { kid: { extra: { kid: 1 } }, extra: { kid: 1 } } })
})

test('undefined is a value, the same value is no change, and a return value is ignored', () => {
  expect(transform({ a: 1 }, { a: ({ setValue }) => setValue(undefined) })).toStrictEqual({
    a: undefined,
  })
  const data = { a: NaN, b: { c: 1 } }
  expect(transform(data, { '**': ({ value, setValue }) => (setValue(value), 5) })).toBe(data)
  expect(transform(data, { a: ({ setKey }) => (setKey('x'), setKey('a')) })).toBe(data)
  expect(transform(data, 'b.c.removeNears()')).toBe(data)
})

test('remove wins over the other edits of its node', () => {
  const rules = { a: (match) => (match.setKey('b'), match.remove(), match.setValue(5)) }
  expect(transform({ a: 1, b: 2 }, rules)).toEqual({ b: 2 })
})

test('two keys can swap names, and an overwriting entry keeps its own place', () => {
  const swapped = transform(
    { a: 1, b: 2 },
    { '*': ({ key, setKey }) => setKey(key === 'a' ? 'b' : 'a') },
  )
  expect(Object.entries(swapped)).toEqual([
    ['b', 1],
    ['a', 2],
  ])
  const result = transform({ id: 1, x: 2, ID: 3 }, 'ID.setKey("id")', {
    onKeyConflict: 'overwrite',
  })
  expect(Object.entries(result)).toEqual([
    ['x', 2],
    ['id', 3],
  ])
  expect(thrown(() => transform({ u: { id: 1, ID: 3 } }, 'u.ID.setKey(id)')).path).toEqual([
    'u',
    'ID',
  ])
  expect(thrown(() => transform({ a: 1 }, { a: ({ setKey }) => setKey() })).code).toBe('edit')
})

test('stop ends its own rule and keeps the edits so far', () => {
  const first = ({ setValue, stop }) => (setValue(0), stop())
  const rules = [
    ['*.*', first],
    ['*.1', ({ setValue }) => setValue(9)],
  ]
  for (const singlePass of [false, true]) {
    expect(
      transform(
        [
          [1, 2],
          [3, 4],
        ],
        rules,
        { singlePass },
      ),
    ).toEqual([
      [0, 9],
      [3, 9],
    ])
  }
})

test('with singlePass, rules match the input and meet at a node in order', () => {
  const rules = ['a.setValue(2)', ['({value: 1})', ({ value, setValue }) => setValue(value * 10)]]
  expect(transform({ a: 1 }, rules)).toEqual({ a: 2 })
  expect(transform({ a: 1 }, rules, { singlePass: true })).toEqual({ a: 20 })
})

test('an edit after the callback has returned is an error that says so', async () => {
  let late
  const data = { a: 1 }
  const edit = async ({ setValue }) => setValue(await 2)
  expect(transform(data, { a: (match) => (late = edit(match)) })).toBe(data)
  await expect(late).rejects.toMatchObject({
    code: 'edit',
    path: ['a'],
    message: expect.stringContaining('async'),
  })
})

test("a callback's exception passes through, and a callback may call the library", () => {
  const error = new Error('mine')
  expect(
    thrown(() =>
      transform([1], {
        0: () => {
          throw error
        },
      }),
    ),
  ).toBe(error)
  const inner = ({ value, setValue }) => setValue(transform(value, '*.setValue(0)'))
  expect(transform([[1], [2]], { '*': inner })).toEqual([[0], [0]])
})

test('a literal from an action is a new object each time', () => {
  const [first, second] = transform([1, 2], '*.setValue({list: []})')
  expect(first.list).not.toBe(second.list)
})

describe('update', () => {
  const update = (value, recipe, options) =>
    transform({ value }, { value: (match) => match.update(recipe) }, options).value

  test('takes a mutation or a replacement', () => {
    const value = { list: [1], other: {} }
    const next = update(
      value,
      (draft) => void draft.list.push(isDraft(draft), current(draft).list.length),
    )
    expect(next.list).toEqual([1, true, 1])
    expect(next.other).toBe(value.other)
    expect(update(value, (draft) => void draft.list.length)).toBe(value)
    expect(update(value, (draft) => [draft.other])[0]).toBe(value.other)
    expect(update(1, (number) => number + 1)).toBe(2)
    expect(update(value, () => nothing)).toBe(undefined)
    expect(objectsIn(value).some(Object.isFrozen)).toBe(false)
  })

  test('refuses what Immer refuses', () => {
    for (const recipe of [(draft) => draft.push(1), async () => {}, 5]) {
      expect(thrown(() => update([], recipe))).toMatchObject({ code: 'edit', path: ['value'] })
    }
  })

  test('never writes into a class instance, however deep', () => {
    class Counter {
      count = 0
      add() {
        this.count++
      }
    }
    class Sealed {
      #secret = 7
      read() {
        return this.#secret
      }
    }
    const [edited, untouched, sealed] = [new Counter(), new Counter(), new Sealed()]
    const value = { a: [edited], b: [untouched], sealed, map: new Map([['k', edited]]) }
    const next = update(value, (draft) => {
      draft.a[0].add()
      draft.map.get('k').count = draft.sealed.read()
    })
    expect([edited.count, next.a[0].count, next.map.get('k').count]).toEqual([0, 1, 7])
    expect(next.a[0]).toBeInstanceOf(Counter)
    expect(immerable in next.a[0] || holdsDraft(next)).toBe(false)
    expect(next.b).toBe(value.b)
    expect(update(edited, (draft) => draft.add()).count).toBe(1)
    expect(edited.count).toBe(0)
  })

  test('gets a copy of a Date, and of an instance with nothing in it', () => {
    const date = new Date(0)
    expect(update(date, (draft) => void draft.setTime(5))).toEqual(new Date(5))
    expect(update(date, (draft) => void draft.getTime())).toBe(date)
    const empty = new (class {})()
    expect(update([empty], (draft) => void (draft[0].n = 1))[0].n).toBe(1)
    expect([date.getTime(), empty.n]).toEqual([0, undefined])
  })

  test("reaches Sets, and an Error's message", () => {
    expect(update(new Set([{ n: 1 }]), (set) => set.forEach((item) => item.n++))).toEqual(
      new Set([{ n: 2 }]),
    )
    for (const mutate of [false, true]) {
      const error = new Error('secret')
      expect(update(error, (draft) => void (draft.message = '*'), { mutate }).message).toBe('*')
      expect(error.message).toBe('secret')
    }
  })
})

describe('freeze', () => {
  const rules = ['a.b.setValue({c: [1]})']
  const fresh = () => ({ a: { b: 1 }, other: {}, m: new Map([['k', 1]]) })

  test('auto follows the input', () => {
    expect(objectsIn(transform(fresh(), rules)).some(Object.isFrozen)).toBe(false)
    const result = transform(deepFreeze(fresh()), [...rules, 'm.k.setValue(2)'])
    expect(objectsIn(result).every(Object.isFrozen)).toBe(true)
    expect(() => result.m.set('k', 3)).toThrow()
    expect(transform(result, 'm.k.setValue(4)', { freeze: false }).m.set('k', 5).get('k')).toBe(5)
  })

  test('auto freezes nothing of an input that is frozen only at its top', () => {
    const data = Object.freeze({ a: { inner: {} }, other: {} })
    const result = transform(data, {
      a: ({ value, parent, setValue }) => setValue([value, parent.other]),
    })
    expect(Object.isFrozen(result.a)).toBe(true)
    expect(objectsIn(data).filter(Object.isFrozen)).toEqual([data])
  })

  test('auto spares the unfrozen parts of frozen input that an edit puts in a new place', () => {
    class Box {
      inside = {}
    }
    const [box, sibling, fresh] = [new Box(), {}, new Box()]
    const { freeze } = Object
    const data = freeze({ far: freeze([freeze({ box })]), near: freeze({ sibling, a: 0, b: 0 }) })
    transform(data, {
      'near.a': ({ parent, setValue }) => setValue(parent.sibling),
      'near.b': ({ setValue }) => setValue([box, fresh]),
    })
    expect([box, box.inside, sibling, fresh].map(Object.isFrozen)).toEqual([
      false,
      false,
      false,
      true,
    ])
  })

  test('true and false ignore the input', () => {
    expect(objectsIn(transform(fresh(), rules, { freeze: true })).every(Object.isFrozen)).toBe(true)
    expect(Object.isFrozen(transform(deepFreeze(fresh()), rules, { freeze: false }))).toBe(false)
  })
})
