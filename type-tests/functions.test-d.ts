import { expectAssignable, expectError, expectType } from 'tsd'
import { pipe } from 'fp-ts/lib/function.js'
import {
  compile,
  migrate,
  moveTo,
  select,
  transform,
  transformAsync,
  transformer,
  tryTransform,
} from 'immer-traversal'
import * as fp from 'immer-traversal/fp'

export interface Task {
  id: string
  status: 'open' | 'closed'
  due?: Date
  tags: string[]
}
export interface User {
  id: number
  name: string
  email: string | null
  first?: string
  online?: boolean
}
export interface App {
  currentUser: number
  users: User[]
  tasks: Task[]
  order: string[]
  lines: { price: number; count: number; total?: number }[]
  accounts: Record<string, { address: string }>
  byStatus: Record<Task['status'], { status: Task['status'] }>
  pair: [number, number]
  extra: unknown
}
export interface Tree {
  id: string
  kids: Tree[]
  drafts?: Tree[]
}
declare const app: App
declare const tree: Tree
declare const tasks: Task[]
declare const camelCase: (key: string) => string
declare const parseDate: (text: string, zone?: string) => Date | undefined

// Rules that keep the data's type.
expectType<App>(
  transform(app, [
    'users.*.email.trim().toLowerCase()',
    'users.*.first.set(sibling(name).split(" ").at(0))',
    'users.*.name.set([sibling(first), sibling(email)].join(" "))',
    'users.*.name.replace(/[)(]/g, "").replaceAll(")", "")',
    'users.*.name.set(value().split(")").join(",").concat("!", 1))',
    'users.({id: root(currentUser)}).online.set(true)',
    'users.({"!id.oneOf": root(lines.*.count)}).remove()',
    'users.({"id.oneOf": [1, 2].concat(root(currentUser))}).remove()',
    'lines.*.total.set(sibling(price).times(sibling(count)).round(2))',
    'lines.*.total.set(value().orElse(0).plus(root(tasks.length)))',
    'lines.*.count.increment(root(users.0.name.length))',
    'order.set(sibling(tasks.*.id))',
    'order.append(root(tasks.-1.id))',
    'tasks.sortBy(due, desc).uniqueBy(id).slice(0, 10)',
    'tasks.*.status.lookup({open: closed})',
    'tasks.*.tags.unique().sort()',
    'accounts.*.setKey(field(address))',
    'accounts.sortKeys()',
    'byStatus.*.merge({status: key()})',
    '**.({isString: true}).trim()',
    'pair.reverse()',
    'extra.trim()',
    'currentUser.set(root(extra.id))',
    // `setValue` is not checked against its place.
    'tasks.setValue(value().keyBy(id))',
  ]),
)
expectType<App>(transform(app, '**.*_*.setKey(key().apply($camelCase))', { params: { camelCase } }))
expectType<App>(transform(app, 'users.*.name.set("Hi ".concat($n, "!"))', { params: { n: 'Bo' } }))
expectType<App>(transform(app, 'order.concat($more).slice(-3)', { params: { more: ['a'] } }))
expectType<App>(transform(app, 'tasks.sortBy($by)', { params: { by: 'id' } }))
expectType<App>(transform(app, 'order.move($from, $to)', { params: { from: 2, to: 0 } }))
expectType<App>(transform(app, 'order.append(root("accounts.$(k).address"))', { params: { k: 1 } }))
expectType<Task[]>(transform(tasks, 'root().uniqueBy(id)'))
expectType<Tree>(transform(tree, '**.kids.sortBy(id)'))
expectType<Promise<App>>(transformAsync(app, 'users.*.name.trim()'))
expectType<App>(transformer('users.*.name.trim()')(app))
expectType<App>(pipe(app, fp.transform('users.*.name.trim()')))
expectAssignable<{ _tag: string }>(compile('users.*.name.trim()'))
expectAssignable<{ _tag: string }>(tryTransform(app, 'users.*.name.trim().shout()'))
expectType<User[]>(select(app, 'users.({email: $typed.trim()})', { params: { typed: ' a' } }))
expectType<Task[]>(select(app, 'tasks.({status: "OPEN".toLowerCase()})'))
expectType<App[]>(select(app, 'root().(?{"accounts.$(k).address": a})', { params: { k: 'a' } }))
expectType<App[]>(select(app, 'root().(?{"users.$(k).name": a})', { params: { k: 0 } }))

// What is refused.
expectError(transform(app, 'tasks.keyBy(id)'))
expectError(transform(app, 'users.*.id.toString()'))
expectError(transform(app, 'users.*.name.set(sibling(email))'))
expectError(transform(app, 'users.*.name.set(sibling(nmae))'))
expectError(transform(app, 'users.*.merge({name: field(nmae)})'))
expectError(transform(app, 'users.*.id.trim()'))
expectError(transform(app, 'users.*.name.split(" ").trim()'))
expectError(transform(app, 'users.*.id.plus(sibling(name))'))
expectError(transform(app, 'tasks.sortBy(deu)'))
expectError(transform(app, 'tasks.*.status.lookup({open: todo})'))
expectError(transform(app, 'users.*.name.trim().remove()'))
expectError(transform(app, 'users.*.name.set(name.trim())'))
expectError(transform(app, 'users.*.id.plus($n)'))
expectError(transform(app, 'users.*.id.plus($n)', { params: { m: 1 } }))
expectError(transform(app, 'users.*.id.plus($n)', { params: { n: '1' } }))
expectError(transform(app, 'users.*.id.setValue(value().apply($f))', { params: { f: camelCase } }))
expectError(transform(app, 'users.*.name.apply($f)', { params: { f: parseDate } }))
expectError(transform(app, 'users.*.name.apply($f)', { params: { f: 'trim' } }))
expectError(transform(app, 'tasks.sortBy($by)', { params: { by: true } }))
expectError(transform(app, 'order.move($from, $to)', { params: { from: 2 } }))
expectError(transform(app, 'order.append(root("accounts.$(k).address"))'))
expectError(select(app, 'users.({id: root(currentUsr)})'))
expectError(select(app, 'users.({name: root(currentUser)})'))
expectError(select(app, 'users.({name: field(first).lowercase()})'))
expectError(select(app, 'users.*.name.trim()'))
expectError(migrate(app, ['tasks.keyBy(id)', 'tasks.reverse()']))
expectError(migrate(app, ['users.*.last.set(sibling(nmae))']))

// `migrate` follows the result.
expectType<Record<string, Task>>(migrate(app, 'tasks.keyBy(id)').tasks)
expectType<Record<string, Task[]>>(migrate(tasks, 'root().groupBy(status)'))
expectType<Record<string, Task>>(pipe(app, fp.migrate(['tasks.keyBy(id)'])).tasks)
expectType<{ address: string }[]>(migrate(app, 'accounts.values()').accounts)
expectType<App['accounts']>(migrate(app, 'accounts.*.setKey(field(address))').accounts)
expectType<string[]>(migrate(app, 'ids.set(sibling(tasks.*.id))').ids)
expectType<number[]>(migrate(app, 'ids.set(root(lines.**.price))').ids)

declare const row: { name: string; state: 'open' | 'closed'; n: number; tags?: string | string[] }
expectType<'todo' | 'done'>(migrate(row, 'state.lookup({open: todo, closed: done})').state)
expectType<'todo' | 'closed'>(migrate(row, 'state.lookup({open: todo})').state)
expectType<boolean>(migrate(row, 'name.lookup({yes: true}, false)').name)
expectType<1 | 2>(migrate(row, 'state.lookup($t)', { params: { t: { open: 1, closed: 2 } } }).state)
expectType<'OPEN' | 'CLOSED'>(migrate(row, 'state.toUpperCase()').state)
expectType<number | null>(migrate(row, 'name.toNumber()').name)
expectType<number>(migrate(row, 'name.toNumber().orElse(0)').name)
expectType<string[] | undefined>(migrate(row, 'tags.toArray()').tags)
expectType<string[]>(migrate(row, 'tags.set(value().toArray().orElse([]))').tags)
expectType<{ name: string[]; n: number[] }>(migrate({ name: 'a', n: 1 }, '*.toArray()'))
expectType<number>(migrate(row, 'name.apply($f)', { params: { f: Date.parse } }).name)
expectType<string | Date>(migrate(row, 'name.apply($f, UTC)', { params: { f: parseDate } }).name)

declare const person: { name: string }
expectType<{ name: string; first?: string }>(
  migrate(person, 'first.set(sibling(name).split(" ").at(0))'),
)
expectType<{ name: string; first: string }>(
  migrate(person, 'first.set(sibling(name).split(" ").at(0).orElse(""))'),
)
expectType<{ name: { full: string; key: 'name'; initial?: string } }>(
  migrate(person, 'name.set({full: value(), key: key(), initial: value().at(0)})'),
)

// Where matches lie inside each other, the type is kept or widens.
expectType<Tree>(migrate(tree, '**.kids.reverse()'))
expectType<unknown>(migrate(tree, '**.kids.keyBy(id)').kids)
expectType<string[]>(migrate(tree, '**.id.split("/")').kids[0]!.id)

export interface Loose {
  id: string
  extra: unknown
  kids: Loose[]
}
declare const loose: Loose
expectType<string[]>(migrate(loose, '**.id.split("/")').kids[0]!.id)
expectAssignable<Loose>(migrate(loose, '**.kids.sortBy(id)'))
expectType<string>(migrate(loose, '**.kids.keyBy(id)').kids.a!.kids.b!.id)

// `moveTo` beside an item, and into a list that may be absent.
const params = { a: 'a', b: 'b' }
expectType<Tree>(moveTo(tree, '**.kids.({id: $a})', '**.kids.({id: $b})', { params, at: 'before' }))
expectType<Tree>(moveTo(tree, 'kids.0', '**.({id: $b}).drafts', { params, create: true }))
expectType<Tree>(pipe(tree, fp.moveTo('kids.0', 'kids.1', { at: 'after' })))
declare const at: number | 'before' | 'after'
expectType<Tree>(moveTo(tree, 'kids.0', 'kids.1', { at }))
expectType<Tree>(moveTo(tree, 'kids.0', 'kids', { at }))
expectType<Tree>(moveTo<Tree>(tree, 'kids.0', 'kids.1', { at: 'after' }))
expectType<Tree>(moveTo(tree, 'kids.0', 'kids', { at: JSON.parse('0') }))
expectType<Tree>(moveTo(tree, 'kids.0', 'kids', JSON.parse('{}')))
expectError(moveTo(tree, 'kids.0', 'kids.1'))
expectError(moveTo(tree, 'kids.0', 'kids.1', { at: 0 }))
expectError(moveTo(tree, 'kids.0', 'kids', { at: 'before' }))
expectError(moveTo(app, 'tasks.0', 'order.0', { at: 'before' }))
expectError(moveTo(tree, 'kids.0', 'drfats', { create: true }))
