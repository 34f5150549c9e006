import * as main from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { expect, test } from 'vitest'
import { thrown } from '../support/helpers'

const data = { l: [{ id: 1 }, { id: 2 }], done: [] }
const options = { params: { id: 2 } }
const calls = {
  migrate: [['l.({id: $id}).id.setKey(n)']],
  modify: ['l.({id: $id}).id', String],
  moveTo: ['l.({id: $id})', 'done'],
  pick: ['l.({id: $id})'],
  select: ['l.({id: $id})'],
  selectFirst: ['l.({id: $id})'],
  selectMatches: ['l.({id: $id})'],
  transform: ['l.({id: $id}).remove()'],
  tryTransform: ['l.({id: $id}).remove()'],
}

test('the exports are the documented ones', () => {
  expect(Object.keys(fp).sort()).toEqual(Object.keys(calls))
})

test.each(Object.entries(calls))('%s is the main function with the data last', (name, args) => {
  const step = fp[name](...args, options)
  const expected = main[name](data, ...args, options)
  expect([step(data), step(data, { id: 1 })]).toEqual([expected, expected])
})

test.each(Object.entries(calls))(
  'a bad pattern fails when the step of %s is made',
  (name, args) => {
    const make = () => fp[name]('a..b', ...args.slice(1))
    expect((name === 'tryTransform' ? make()(data).left : thrown(make)).code).toBe('pattern')
  },
)
