import { ObjectId } from 'bson'
import dayjs from 'dayjs'
import { enableMapSet, produce } from 'immer'
import { pick, select, transform, transformWithPatches } from 'immer-traversal'
import { DateTime } from 'luxon'
import { observable, toJS } from 'mobx'
import moment from 'moment'
import { runInNewContext } from 'node:vm'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { proxyMap, proxySet } from 'valtio/vanilla/utils'
import { describe, expect, test } from 'vitest'
import { deepFreeze, paths, thrown } from '../support/helpers'

enableMapSet()

const MASK = '**.(/authorization|password|token/i).setValue("*")'
const rename = ({ key, setKey }) => typeof key === 'string' && setKey(key.toUpperCase())

describe('a value object', () => {
  test.each([new ObjectId(), dayjs(0), moment(0), DateTime.fromMillis(0)])(
    '%s is one value',
    (value) => {
      const text = JSON.stringify(value)
      for (const rules of [
        { '**': rename },
        ['**.({isNull: true}).remove()', '**.({isEmpty: true}).remove()', '*.(!x).remove()'],
        ['*.*.remove()', '*.added.default(1)', '({some: {exists: true}}).remove()'],
      ]) {
        expect(Object.values(transform({ value }, rules))[0]).toBe(value)
      }
      transform(Object.freeze({ a: 0 }), 'a.setValue([$value])', { params: { value } })
      transform({ value }, [], { freeze: true })
      expect([Object.isFrozen(value), JSON.stringify(value)]).toEqual([false, text])
    },
  )

  class Money {
    token = 't'
    inner = { token: 'u' }
    toJSON = () => '1 EUR'
  }

  test('still answers to a step that names keys', () => {
    const data = { m: new Money() }
    for (const step of ['token', '(token,x)', 'tok*', '(/^tok/)', '({key: token})', '$(k)']) {
      expect(paths(data, `**.${step}`, { params: { k: 'token' } })).toEqual(['m.token'])
    }
    expect(paths(data, ['m.inner.*', '({token: t})'])).toEqual(['m', 'm.inner.token'])
    expect(transform(data, 'm.added.upsert(1)').m.added).toBe(1)
    expect(thrown(() => transform(data, 'm.merge({a: 1})')).code).toBe('edit')
  })

  test('is an ordinary instance if its toJSON throws or gives an object', () => {
    for (const toJSON of [() => ({}), () => JSON.parse('')]) {
      expect(select([Object.assign(new Money(), { toJSON })], '**.token')).toEqual(['t', 'u'])
    }
  })
})

test('isLeaf makes any object a leaf for one call', () => {
  const geo = { type: 'Point', at: [], token: 1 }
  const [data, options] = [{ geo }, { isLeaf: (value) => value.type === 'Point' }]
  const rules = [MASK, 'geo.at.remove()', '({token: 1}).remove()', '({isEmpty: false}).remove()']
  expect(transform(data, rules, options)).toBe(data)
  expect(select(geo, '*', options)).toEqual([])
  expect(thrown(() => transform(data, 'geo.x.upsert(1)', options)).code).toBe('edit')
  expect(thrown(() => select(data, '*', { isLeaf: true })).code).toBe('argument')
})

test('isEmpty does not apply to what keeps its state out of sight', () => {
  const hidden = [
    new File(['x'], 'x'),
    new Error('e'),
    new Headers({ a: 1 }),
    new URLSearchParams('a'),
  ]
  expect(select([...hidden, new (class {})()], '({isEmpty: true})')).toHaveLength(1)
  expect(select([Object.assign(new Error('e'), { code: 1 })], '({isEmpty: false})')).toEqual([])
})

describe.each([
  ['MobX', observable.map, observable.set],
  ['Valtio', proxyMap, proxySet],
])('a map or a set of %s', (_name, makeMap, makeSet) => {
  test.each([
    [MASK, [['token', '*']], [{ token: '*' }]],
    ['**.token.remove()', [], [{}]],
    [
      {
        m: ({ update }) => update((map) => void map.set('token', 1)),
        's.0': ({ remove }) => remove(),
      },
      [['token', 1]],
      [],
    ],
  ])('becomes a real one with the edit: %#', (rules, entries, items) => {
    const data = { m: makeMap([['token', 'S']]), s: makeSet([{ token: 'S' }]) }
    const [patched, patches] = transformWithPatches(data, rules)
    for (const result of [
      transform(data, rules),
      patched,
      produce(data, (d) => transform(d, rules)),
    ]) {
      expect(result).toStrictEqual({ m: new Map(entries), s: new Set(items) })
    }
    expect(patches.map(({ path }) => path)).toEqual([['m'], ['s']])
    expect([data.m.get('token'), [...data.s][0].token]).toEqual(['S', 'S'])
  })
})

test('a copy of an observable object does not lead back to it', () => {
  expect(toJS(transform(observable({ token: 'S', a: 1 }), 'token.remove()'))).toEqual({ a: 1 })
})

test('a React element that is set into frozen state still renders', () => {
  const element = createElement('ul', null, createElement('li'), createElement('li'))
  const { view } = transform(deepFreeze({ view: 0 }), { view: ({ setValue }) => setValue(element) })
  expect(Object.isFrozen(view._store)).toBe(false)
  expect(renderToString(createElement('div', null, view))).toContain('<ul><li>')
})

test('a DOMException is copied, and another built-in is a working copy or an error', () => {
  const error = Object.assign(new DOMException('boom', 'AbortError'), { token: 'S' })
  for (const rule of [MASK, 'token.remove()']) {
    const copy = transform(error, rule)
    expect([copy.message, copy.name, copy.code, copy instanceof DOMException]).toEqual([
      'boom',
      'AbortError',
      20,
      true,
    ])
  }
  expect(pick(error, 'token').message).toBe('')
  for (const builtIn of [new URLSearchParams('a=1'), new Intl.NumberFormat(), [].values()]) {
    const data = { builtIn: Object.assign(builtIn, { token: 'S' }) }
    expect(thrown(() => transform(data, MASK))).toMatchObject({ code: 'edit', path: ['builtIn'] })
    expect(transform(data, MASK, { mutate: true }).builtIn.token).toBe('*')
  }
})

test('update guards a Date, a Map and a Set from another realm', () => {
  const data = runInNewContext('({ at: new Date(0), m: new Map([["n", 1]]), s: new Set([1]) })')
  const next = transform(data, {
    at: ({ update }) => update((date) => void date.setTime(5)),
    m: ({ update }) => update((map) => void map.set('n', 2)),
    s: ({ update }) => update((set) => void set.add(2)),
  })
  const read = ({ at, m, s }) => [at.getTime(), m.get('n'), s.size]
  expect([read(data), read(next)]).toEqual([
    [0, 1, 1],
    [5, 2, 2],
  ])
})
