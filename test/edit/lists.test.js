import { produce } from 'immer'
import {
  adapter,
  compile,
  moveTo,
  select,
  transform,
  transformAsync,
  transformWithPatches,
} from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, objectsIn, thrown } from '../support/helpers'

const letters = (text) => ({ l: [...text] })
const spelt = ({ l }) => l.join('')

test.each([
  [(match) => match.replaceWith('x', 'y'), 'axyc'],
  [(match) => match.replaceWith(), 'ac'],
  [(match) => (match.replaceWith('x', 'y'), match.setValue('z')), 'azc'],
  [(match) => (match.replaceWith(), match.setValue('z')), 'azc'],
  [(match) => (match.setValue('z'), match.replaceWith('x', match.value)), 'axbc'],
  [(match) => (match.remove(), match.replaceWith('x')), 'ac'],
])('replaceWith, case %#', async (callback, expected) => {
  expect(spelt(transform(letters('abc'), { 'l.1': callback }))).toBe(expected)
  expect(spelt(await transformAsync(letters('abc'), { 'l.1': callback }))).toBe(expected)
})

test('replaceWith needs an item of an array, and its own value is no change', () => {
  const data = { a: [1], s: new Set([1]) }
  for (const pattern of ['a', 's.0', 'root()']) {
    expect(thrown(() => transform(data, { [pattern]: (m) => m.replaceWith(1) })).code).toBe('edit')
  }
  expect(transform(data, { 'a.0': (m) => m.replaceWith(m.value) })).toBe(data)
})

test.each([3, 45, 200])('in one pass over %i items, what is inserted stays', async (length) => {
  const data = { l: Array.from({ length }, (_, n) => n) }
  const rules = ['l.*.insertAfter(a)', 'l.*.insertBefore(b)', 'l.(1:).remove()', 'l.0.increment(5)']
  const expected = data.l.flatMap((n) => (n === 0 ? ['b', 5, 'a'] : ['b', 'a']))
  expect(transform(data, rules, { singlePass: true }).l).toEqual(expected)
  expect((await transformAsync(data, rules, { singlePass: true })).l).toEqual(expected)
})

test('an inserted item survives removeNears, and an excluded one gets no neighbour', () => {
  const rules = ['l.0.insertAfter(x)', 'l.2.removeNears()']
  expect(spelt(transform(letters('abc'), rules, { singlePass: true }))).toBe('xc')
  expect(spelt(transform(letters('ab'), 'l.*.insertAfter(x)', { exclude: 'l.0' }))).toBe('abx')
})

test.each([
  ['l.move(-1, 0)', 'cab'],
  ['l.move(0, -2)', 'bac'],
  ['l.copy(0, 3)', 'abca'],
  ['l.copy(0, -1)', 'abca'],
  ['l.copy(1, 1)', 'abbc'],
  ['l.move(0, "$(last)")', 'bca'],
])('%s', (rule, expected) => {
  expect(spelt(transform(letters('abc'), rule, { params: { last: -1 } }))).toBe(expected)
})

test.each([
  'l.move(2, -1)',
  'l.move(1, 1)',
  'l.move("$(none)", 0)',
  'l.0.mergePatch($nothing)',
  'a.b.mergePatch($nothing)',
])('%s changes nothing', (rule) => {
  const data = letters('abc')
  expect(transform(data, rule, { params: { none: -1, nothing: undefined } })).toBe(data)
})

test('mergePatch passes over undefined members, and changes no prototype', () => {
  const params = { saved: { host: undefined, ...JSON.parse('{"__proto__": {"x": 1}}') } }
  const { a } = transform({ a: { host: 'h' } }, 'a.mergePatch($saved)', { params })
  expect([JSON.stringify(a), a.x]).toEqual(['{"host":"h","__proto__":{"x":1}}', undefined])
})

test.each([
  ['l.1.insertAfter(x)', ['add l.2']],
  ['l.move(2, 0)', ['add l.0', 'remove l.3']],
  ['l.0.unwrap(kids)', ['replace l.0', 'add l.1']],
  ['o.mergePatch({a: null, b: 1})', ['remove o.a']],
  ['o.b.increment()', ['replace o.b']],
])('the patches of %s name only what changed', (rule, expected) => {
  const [, patches] = transformWithPatches({ l: [{ kids: [1, 2] }, 3, 4], o: { a: 1, b: 1 } }, rule)
  expect(patches.map(({ op, path }) => `${op} ${path.join('.')}`)).toEqual(expected)
})

test.each([
  ['n.increment($text)', 'param', undefined],
  ['n.increment($endless)', 'param', undefined],
  ['l.0.toggle()', 'edit', ['l', 0]],
  ['l.0.unwrap()', 'edit', ['l', 0]],
  ['n.unwrap(absent)', 'edit', ['n']],
  ['l.move(0, -5)', 'edit', ['l', '-3']],
])('%s is an error', (rule, code, path) => {
  const params = { text: '1', endless: Infinity }
  const error = thrown(() => transform({ n: 1, l: ['a', 'b', 'c'] }, rule, { params }))
  expect([error.code, error.path]).toEqual([code, path])
})

test.each([
  ['a.rename(b)', '"setKey"'],
  ['a.decrement()', '"increment"'],
  ['move(a, b)', 'start with root().'],
])('%s is answered with %s', (pattern, says) => {
  expect(compile(pattern).left.message).toContain(says)
})

test('unwrapped items stay live in a draft', () => {
  const next = produce(deepFreeze({ l: [{ kids: [{ n: 1 }, { n: 2 }] }] }), (draft) => {
    const held = draft.l[0].kids[1]
    transform(draft, 'l.*.unwrap(kids)')
    held.n = 5
    draft.l[0].n = 4
  })
  expect(next).toEqual({ l: [{ n: 4 }, { n: 5 }] })
})

describe('moveTo', () => {
  const column = (id, cards) => ({ id, cards: [...cards].map((id) => ({ id })) })
  const board = () => ({ columns: [column(1, 'abc'), column(2, 'de')] })
  const shown = ({ columns }) =>
    columns.map((each) => select(each, 'cards.*.id').join('')).join(' ')
  const move = (data, ids, to, options) =>
    moveTo(data, 'columns.*.cards.({id.oneOf: $ids})', 'columns.({id: $to}).cards', {
      params: { ids: [...ids], to },
      ...options,
    })

  test.each([
    ['b', 2, undefined, 'ac deb'],
    ['b', 2, 0, 'ac bde'],
    ['a', 1, 1, 'bac de'],
    ['c', 1, -1, 'acb de'],
    ['ace', 1, 1, 'bace d'],
    ['ad', 2, 99, 'bc ead'],
  ])('moves %s to column %i at %s', (ids, to, at, expected) => {
    const data = deepFreeze(board())
    const next = move(data, ids, to, { at })
    expect(objectsIn(next).every(Object.isFrozen)).toBe(true)
    const cards = (state) => new Set(select(state, '**.cards.*'))
    expect([...cards(next)].every((card) => cards(data).has(card))).toBe(true)
    const drafted = produce(data, (draft) => move(draft, ids, to, { at }))
    const mutated = move(board(), ids, to, { at, mutate: true })
    expect([next, drafted, mutated].map(shown)).toEqual([expected, expected, expected])
  })

  test.each([
    ['b', 1, 1],
    ['bc', 1, undefined],
    ['b', 9, 0],
    ['z', 2, 0],
  ])('moving %s to column %i at %s changes nothing', (ids, to, at) => {
    const data = board()
    expect(move(data, ids, to, { at })).toBe(data)
    expect(produce(data, (draft) => move(draft, ids, to, { at }))).toBe(data)
  })

  test('keeps a held draft live', () => {
    const next = produce(deepFreeze(board()), (draft) => {
      const held = draft.columns[0].cards[1]
      move(draft, 'b', 2)
      held.id = 'B'
    })
    expect(shown(next)).toBe('ac deB')
  })

  test('matches both patterns against the input, and moves the outer of nested sources', () => {
    const tree = { kids: [{ go: 1, kids: [{ go: 2 }] }, { kids: [] }] }
    expect(moveTo(tree, '**.({go.exists: true})', 'kids.1.kids')).toEqual({
      kids: [{ kids: [tree.kids[0]] }],
    })
    expect(moveTo([1, 2, 3], '0', 'root()')).toEqual([2, 3, 1])
    expect(moveTo([1, 2, 3], '*', 'root()', { exclude: '1' })).toEqual([2, 1, 3])
  })

  test.each([
    ['columns.0.cards.0', 'columns.*.cards', {}, 'edit'],
    ['columns.0.cards.0', 'columns.1', {}, 'edit'],
    ['columns.0', 'columns.0.cards', {}, 'edit'],
    ['columns.0.id', 'columns', {}, 'edit'],
    ['root()', 'columns', {}, 'edit'],
    ['columns.0', 'rows', { mustMatch: true }, 'no-match'],
    ['columns.0', 'columns', { at: 1.5 }, 'argument'],
    ['columns.0.remove()', 'columns', {}, 'argument'],
    ['columns.0', 'columns.$(to)', {}, 'param'],
  ])('from %s to %s with %o is an error', (from, to, options, code) => {
    const data = board()
    expect(thrown(() => moveTo(data, from, to, { ...options, mutate: true })).code).toBe(code)
    expect(data).toEqual(board())
  })

  test('is on an adapter', () => {
    const bound = adapter().register([{ name: 'isOdd', action: (_key, n) => n % 2 === 1 }])
    expect(bound.moveTo([1, 2, 3, 4], '({isOdd: true})', 'root()')).toEqual([2, 4, 1, 3])
  })
})

test('moveTo within one list agrees with splice, for each choice of two items and each position', () => {
  const list = ['a', 'b', 'c', 'd']
  for (const from of ['0,1', '0,2', '1,3', '2,3']) {
    const moved = list.filter((_, index) => from.includes(index))
    const rest = list.filter((item) => !moved.includes(item))
    for (const at of [0, 1, 2]) {
      expect(moveTo({ list }, `list.(${from})`, 'list', { at }).list).toEqual(
        rest.toSpliced(at, 0, ...moved),
      )
    }
  }
})
