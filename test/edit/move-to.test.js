import { produce } from 'immer'
import { moveTo } from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { describe, expect, test } from 'vitest'
import { deepFreeze, thrown } from '../support/helpers'

describe.each([
  ['plain data', (data, ...rest) => moveTo(deepFreeze(data), ...rest)],
  ['a draft', (data, ...rest) => produce(deepFreeze(data), (draft) => void moveTo(draft, ...rest))],
  ['mutate', (data, from, to, options) => moveTo(data, from, to, { ...options, mutate: true })],
  ['pipe', (data, ...rest) => fp.moveTo(...rest)(data)],
])('on %s', (_name, move) => {
  const lists = () => ({ l: ['a', 'b', 'c', 'd'], m: ['x'] })
  const tree = () => ({
    nodes: [
      { id: 1, kids: [{ id: 2 }] },
      { id: 3, kids: null },
      { id: 4, text: '' },
    ],
  })

  test.each([
    ['l.0', 'l.2', 'before', 'bacd'],
    ['l.0', 'l.2', 'after', 'bcad'],
    ['l.3', 'l.0', 'before', 'dabc'],
    ['m.0', 'l.3', 'after', 'abcdx'],
    ['l.(0,3)', 'l.1', 'after', 'badc'],
    ['l.(0,2)', 'l.2', 'before', 'bacd'],
  ])('%s goes to %s, %s it', (from, to, at, expected) => {
    expect(move(lists(), from, to, { at }).l.join('')).toBe(expected)
  })

  test.each([
    ['l.1', 'before'],
    ['l.1', 'after'],
    ['l.2', 'before'],
    ['l.0', 'after'],
    ['l.9', 'after'],
  ])('dropping l.1 at %s, %s it, changes nothing', (to, at) => {
    const data = lists()
    expect(move(data, 'l.1', to, { at })).toBe(data)
    expect(data).toEqual(lists())
  })

  test.each([
    ['**.({id: 2}).kids', (next) => next.nodes[0].kids[0].kids],
    ['**.({id: 3}).kids', (next) => next.nodes[1].kids],
    ['**.({id: 3}).more.kids', (next) => next.nodes[1].more.kids],
  ])('create makes the list at %s', (to, find) => {
    const next = move(tree(), 'nodes.({id: 4})', to, { create: true })
    expect([find(next), next.nodes.length]).toEqual([[{ id: 4, text: '' }], 2])
  })

  test('create makes nothing if there is nothing to move, or no node to hold the list', () => {
    const data = tree()
    expect(move(data, 'nodes.({id: 9})', '**.({id: 2}).kids', { create: true })).toBe(data)
    expect(move(data, 'nodes.0', '**.({id: 9}).kids', { create: true })).toBe(data)
    expect(data).toEqual(tree())
  })

  test.each([
    ['nodes.0', '**.({id: 2})', { at: 'after' }, 'edit'],
    ['nodes.0', 'nodes', { at: 'after' }, 'edit'],
    ['nodes.0', 'root()', { at: 'after' }, 'edit'],
    ['nodes.0', 'nodes.*', { at: 'before' }, 'edit'],
    ['nodes.0', '**.({id: 2}).kids', { create: true }, 'edit'],
    ['nodes.0', 'nodes.2.text.kids', { create: true }, 'edit'],
    ['nodes.0', 'nodes.1.kids', {}, 'edit'],
    ['nodes.0', 'nodes.1', { at: 'after', create: true }, 'argument'],
    ['nodes.0', 'nodes', { at: 'inside' }, 'argument'],
  ])('%s to %s with %j is an error', (from, to, options, code) => {
    const data = tree()
    expect(thrown(() => move(data, from, to, options)).code).toBe(code)
    expect(data).toEqual(tree())
  })
})
