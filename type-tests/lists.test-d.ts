import { pipe } from 'fp-ts/lib/function.js'
import { migrate, select, transform } from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { expectError, expectType } from 'tsd'

type Circle = { kind: 'circle'; radius: number }
type Card = { id: string; title: string; done: boolean; due: string; listId?: number; desc: string }
type Tree = { id: number; parent?: number; kids: Tree[] }
declare const state: {
  name: string
  lists: { id: number; cards: Card[] }[]
  byId: Record<string, { id: string; n: number; home: { city: string; zip: string } }>
  shapes: (Circle | { kind: 'square'; side: number })[]
  cells: (string | null)[]
  open: number
  tree: Tree
  table: { 'No.': number }[]
}

// Keys.
transform(state, 'lists.*.cards.sortBy(done, desc, title.toLowerCase(), natural, [desc])')
transform(state, 'lists.*.cards.sortBy(done, field(title), value().get(id))')
transform(state, 'lists.sortBy(cards.filter({done: true}).count(), "desc")')
transform(state, 'lists.*.cards.uniqueBy("title".trim(), due)')
transform(state, 'table.sortBy(["No."])')
transform(state, 'lists.sortBy($column, $way, id)', { params: { column: 'id', way: 'desc' } })
transform(state, 'cells.sort(natural, desc)')
// The second key is misspelt.
expectError(transform(state, 'lists.*.cards.sortBy(done, titel)'))
// So is a key with a function.
expectError(transform(state, 'lists.*.cards.uniqueBy(id, titel.trim())'))
// The key is no text.
expectError(transform(state, 'lists.*.cards.sortBy(done.trim())'))
// The parameter is missing.
expectError(transform(state, 'lists.sortBy(id, asc, $other)', { params: { column: 'id' } }))

// A direction that may be missing leaves the list as it is.
declare const way: 'asc' | undefined
expectType<string[] | Record<string, string>>(
  migrate({ l: [''] }, ['l.sortBy(length, $way).keyBy(value())'], { params: { way } }).l,
)
expectType<Record<string, string>>(
  migrate({ l: [''] }, ['l.sortBy(length, field(length)).keyBy(value())']).l,
)

// filter, get, count, keys, sum and toDate.
expectType<Circle[]>(migrate(state, ['shapes.filter({kind: circle})']).shapes)
expectType<string[]>(migrate(state, ['cells.filter({isString: true})']).cells)
expectType<number>(migrate(state, ['sum.set(sibling(byId.*.n).sum())']).sum)
expectType<string[]>(migrate(state, ['byId.keys()']).byId)
expectType<number[]>(migrate(state, ['lists.get(*.id)']).lists)
expectType<Date | null>(migrate(state, ['name.toDate()']).name)
transform(state, 'open.set(root(lists.*.cards.*).filter({done: $done}).count())', {
  params: { done: true },
})
transform(state, 'name.set($user.get(home.city))', { params: { user: { home: { city: 'Oslo' } } } })
transform(state, 'lists.filter({id.isOdd: true})', {
  injectedConditions: [{ name: 'isOdd', action: () => true }],
})
// The field is misspelt.
expectError(transform(state, 'lists.*.cards.filter({dnoe: true})'))
// So it is in a test's operand.
expectError(select(state, 'lists.({id: field(cards).filter({dnoe: true}).count()})'))
// The value is misspelt.
expectError(migrate(state, ['shapes.filter({kind: cirlce})']))
// The parameter has no such field.
expectError(
  transform(state, 'name.set($user.get(home.cty))', {
    params: { user: { home: { city: 'Oslo' } } },
  }),
)
// The parameter is missing.
expectError(transform(state, 'lists.filter({id: $id})', { params: { other: 1 } }))

// Above the match.
transform(state, 'lists.*.cards.*.listId.set(ancestor(3, id))')
transform(state, 'byId.*.id.set(key(1))')
transform(state, 'tree.**.kids.*.parent.set(ancestor(3, id))')
transform(state, 'tree.**.kids.append({id: ancestor(3, id), kids: []})')
expectType<string>(migrate(state, ['lists.*.owner.set(ancestor(3, name))']).lists[0]!.owner)
expectType<number>(migrate(state, ['lists.*.at.set(key(1))']).lists[0]!.at)
// A list has no id.
expectError(transform(state, 'lists.*.cards.*.listId.set(ancestor(2, id))'))
// A number does not fit there.
expectError(transform(state, 'lists.*.cards.*.title.set(ancestor(3, id))'))

// assign, and keys in brackets.
transform(state, 'byId.$(id).assign($changes)', { params: { id: 'a', changes: { n: 1 } } })
expectType<{ city: 1 }>(migrate(state, ['byId.*.assign({home: {city: 1}})']).byId.a!.home)
expectType<number>(migrate(state, ['table.*.move(["No."], no)']).table[0]!.no)
// The key is misspelt.
expectError(transform(state, 'byId.*.assign({m: 1})'))
// Assign does not merge, so the zip would be lost.
expectError(transform(state, 'byId.*.assign({home: {city: Oslo}})'))

// Calls that work.
declare const shop: {
  todos: { id: string; n: number }[]
  first: { id: string; n: number }
  price: number & { readonly brand: 'Price' }
  names: [string, ...string[]]
  at: Date
  on: boolean
  text: string
  any: object
}
const params = { t: ' a' }
transform(shop, 'todos.append({id: $t.trim(), n: 0})', { params })
transform(shop, ['first.set({id: $t.trim(), n: 0})', 'todos.insert(0, {id: $t.trim(), n: 0})'], {
  params,
})
transform(shop, 'todos.concat([{id: $t.trim(), n: 0}])', { params })
pipe(shop, fp.transform('todos.append({id: $t.trim(), n: 0})', { params }))
transform(shop, ['price.times(2)', 'price.round(2)', 'price.set(value().plus(1))'])
transform(shop, ['names.concat([z])', 'names.unique()', 'names.sort()'])
transform(shop, ['on.toNumber(0).apply($f)', 'any.toArray()'], { params: { f: Boolean } })
// The member is still checked against the real parameter.
expectError(transform(shop, 'todos.append({id: $t.plus(1), n: 0})', { params: { t: 1 } }))

// Results that say what may be there.
expectType<string>(migrate(shop, ['text.apply($f)'], { params: { f: (): void => {} } }).text)
expectType<(string | undefined)[]>(migrate(shop, ['text.split(/(a)?b/)']).text)
expectType<string[]>(migrate(shop, ['text.split(/(?:a)?b/)']).text)
expectType<string[]>(migrate(shop, ['text.split(/(,|;)/)']).text)
expectType<unknown[]>(migrate(shop, ['any.toArray()']).any)
