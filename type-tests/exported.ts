// A library that is built on this one, and compiled with `declaration`.
import * as library from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import type { Root } from 'mdast'

const data = { users: [{ _id: 1, name: 'Ada' }] }
declare const tree: Root

export const renaming = fp.migrate(['users.*._id.setKey(id)'])
export const counting = fp.modify('users.*.name', (name: string) => name.length)
export const renamed = <Data>(data: Data) => library.migrate(data, ['users.*._id.setKey(id)'])
export const stamped = <Data>(data: Data) => library.modify(data, 'users.*._id', String)
export const picked = <Data>(data: Data) => library.pick(data, 'users.*.name')
export const names = <Data>(data: Data) => library.select(data, 'users.*.name')
export const firstName = <Data>(data: Data) => library.selectFirst(data, 'users.*.name')
export const matchesIn = <Data>(data: Data) => library.selectMatches(data, 'users.*.name')
export const boxed = <Item>(list: Item[]) => library.modify(list, '*', (item) => [item])
export const cleaned = <Item>(page: { items: Item[]; n: number }) =>
  library.migrate(page, ['items.*._id.remove()', 'n.setKey(count)'])
export const pickedItems = <Item>(page: { items: Item[] }) => library.pick(page, 'items.*.name')
export const clearing = <Data>() => library.transformer<Data>('users.*.remove()')

export const links = library.pick(tree, '**.url')
export const matches = library.selectMatches(data, 'users.*')
export const redact = library.redactor('**.password')
export const explanation = library.explain(data, 'users.*')
export const run = library.dryRun(data, ['users.remove()'])
export const report = run.rules[0]
export const compiled = library.compile('users.*')
export const operations = library.toJsonPatch(
  library.transformWithPatches(data, 'users.0.remove()')[1],
)
export const conditions = [...library.defaultConditions]
export const adapter = library.adapter()
export const registered = adapter.register([{ name: 'isEven', action: (_key, n) => n % 2 === 0 }])
export const {
  select,
  transform,
  transformer,
  migrate,
  modify,
  moveTo,
  traverseIn,
  dryRun,
  redactor,
} = registered
