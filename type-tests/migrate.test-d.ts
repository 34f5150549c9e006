import { adapter, migrate, modify, type Migrated, type Options, type Rules } from 'immer-traversal'
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd'
import type { V1, V2 } from './migration.js'
import type { Json, Role, Shape, State, Tree } from './state.js'

/** Compiles only if each type is assignable to the other. */
declare function same<A, B>(
  ...proof: [A, B] extends [B, A] ? (0 extends 1 & A ? [never] : []) : [never]
): void

// Each action, through each kind of step.
same<Migrated<{ a: 1; b?: 2 }, ['a.setKey(x)', 'b.setKey("y")']>, { x: 1; y?: 2 }>()
same<Migrated<{ a: 1; b: 2 }, 'a.setValue([x, {y: null}])'>, { a: ['x', { y: null }]; b: 2 }>()
same<Migrated<{ l: { a: 1; b: 2; c: 3 }[] }, 'l.*.(a,b).remove()'>, { l: { c: 3 }[] }>()
same<Migrated<{ a: 1; b: 2; c: 3 }, '(!a).remove()'>, { a: 1 }>()
same<Migrated<{ a: 1; b?: 2; c: 3 }, '(a,b).removeNears()'>, { a: 1; b?: 2 }>()
same<Migrated<{ b?: 2; c: 3 }, 'b.removeNears()'>, { b?: 2; c?: 3 }>()
same<
  Migrated<{ a?: { x: 1 } | null }, 'a.b.c.upsert(1)'>,
  { a: { x: 1; b: { c: 1 } } | { b: { c: 1 } } }
>()
same<Migrated<{ a?: string; n: null }, '(a,b,n).default(0)'>, { a: string | 0; b: 0; n: null }>()
same<Migrated<{ a?: Role }, 'a.default(admin)'>, { a: Role }>()
same<
  Migrated<{ u: { a: { x: 1 }; l: 1[] } }, 'u.merge({a: {y: 2}, l: 0})'>,
  { u: { a: { x: 1; y: 2 }; l: 0 } }
>()
same<
  Migrated<{ l: number[] }, ['l.append(x)', 'm.insert(0, 1)']>,
  { l: (number | 'x')[]; m: 1[] }
>()
same<Migrated<{ s: Set<1> }, 's.append(2)'>, { s: Set<1 | 2> }>()
same<Migrated<{ home: string }, 'root().move(home, home.street)'>, { home: { street: string } }>()
same<Migrated<{ a?: 1 }, 'root().move(a, b.c)'>, { b?: { c: 1 } }>()
same<Migrated<{ a: { b: 1 } }, 'root().copy("a.b", c)'>, { a: { b: 1 }; c: 1 }>()
same<Migrated<{ a: 1 }, 'root().setValue(2)'>, 2>()
same<Migrated<Map<string, { a: 1 }>, '*.a.setKey(b)'>, Map<string, { b: 1 }>>()
same<Migrated<[{ a: 1 }, { a: 2 }], '1.a.remove()'>[0], { a: 1 }>()
same<Migrated<{ a: 1 }, 'b.upsert($p)', { p: readonly Date[] }>, { a: 1; b: Date[] }>()
same<Migrated<{ a: 1 }, 'b.upsert($p)'>, { a: 1; b: unknown }>()

// What is not certain is a union, or optional.
type Rows = { rows: { n: number; old: string }[] }
same<Migrated<Rows, 'rows.({n: 1}).old.remove()'>, { rows: { n: number; old?: string }[] }>()
same<Migrated<Rows, 'rows.0.old.setKey(x)'>, { rows: { n: number; old?: string; x?: string }[] }>()
same<Migrated<Rows, 'rows.({n: 1}).old.setValue(0)'>, { rows: { n: number; old: string | 0 }[] }>()
same<
  Migrated<{ r: Record<string, { a: 1 }> }, 'r.$(id).b.upsert(2)'>,
  { r: Record<string, { a: 1; b?: 2 }> }
>()
same<Migrated<{ r: Record<string, 1> }, 'r.$(id).upsert(2)'>, { r: Record<string, 1 | 2> }>()
same<Migrated<{ r: Record<string, 1> }, 'r.*.setValue(2)'>, { r: Record<string, 2> }>()
same<Migrated<{ a_id: 1; b: 2 }, '*_id.remove()'>, { a_id?: 1; b?: 2 }>()
same<Migrated<{ v?: 1 }, 'root().(?{v: 1}).x.upsert(1)'>, { v?: 1; x?: 1 }>()
same<
  Migrated<Shape[], '({kind: circle}).radius.setKey(r)'>,
  ({ kind: 'circle'; r: number } | { kind: 'square'; side: string })[]
>()
same<Migrated<Shape[], '({kind: circle}).remove()'>, { kind: 'square'; side: string }[]>()
same<
  Migrated<{ a: 1 | null; l: (1 | null)[] }, '**.({isNull: true}).remove()'>,
  { a?: 1; l: 1[] }
>()
same<
  Migrated<{ v: 1; a: 0 } | { v: 2; b: 0 }, ['(?{v: 1}).a.setKey(b)', 'v.setValue(2)']>,
  { v: 2; b: 0 }
>()

// `**` on types that repeat.
interface Named {
  name: string
  children: Named[]
  seen: false
}
declare const tree: Tree
declare const json: Json
expectAssignable<Named>(
  migrate(tree, ['**.label.setKey(name)', '**.(?{name.exists: true}).seen.default(false)']),
)
expectError(migrate(tree, ['**.label.setKey(name)']).children[0]!.label)
expectAssignable<Json>(migrate(json, ['**._id.setKey(id)', '**.a.remove()']))

// Each rule is checked against the result of the one before.
declare const v1: V1
declare const text: string
declare const rules: Rules
expectNotAssignable<V2>(migrate(v1, ['**._id.setKey("id")']))
expectType<number>(migrate(v1, 'users.*._id.setKey("id")').users[0]!.id)
expectError(migrate(v1, 'users.*._id.setKey("id")').users[0]!._id)
expectError(migrate(v1, ['users.setKey(people)', 'users.*.name.remove()']))
expectError(migrate(v1, ['usres.*.role.default(guest)']))
expectError(migrate(v1, ['users.({amdin: true}).role.default(admin)']))
expectError(migrate(v1, ['users.*.move(ctiy, home.city)']))
expectError(migrate(v1, ['settings.append(1)']))
expectError(migrate(v1, ['at.upsert($now)'], { params: { then: 1 } }))
expectType<Date>(migrate(v1, ['at.upsert($now)'], { params: { now: new Date() } }).at)
expectType<2>(adapter().register([]).migrate(v1, ['version.setValue(2)']).version)

// What cannot be followed.
expectType<unknown>(migrate(v1, [text]))
expectType<unknown>(migrate(v1, [text] as string[]))
expectType<unknown>(migrate(v1, rules))
expectType<unknown>(migrate(v1, ['version.remove()', ['users', ({ remove }) => remove()]]))
expectType<unknown>(migrate(v1, { users: ({ remove }) => remove() }))
expectType<unknown>(migrate(v1, ['version.remove()'], { exclude: 'users' }))
expectType<unknown>(migrate(v1, ['version.remove()'], { singlePass: true }))
expectType<unknown>(migrate(v1 as unknown, ['a.b.upsert(1)']))
export const generic = <Data>(data: Data) => migrate(data, ['a.remove()'])
export const partlyGeneric = <Item>(page: {
  items: Item[]
  n: number
}): { items: Item[]; count: number } => migrate(page, ['n.setKey(count)'])

type Five<Key extends string> = [
  `${Key}1.upsert(1)`,
  `${Key}1.setKey(${Key}2)`,
  `users.*.${Key}.default([])`,
  `settings.merge({${Key}: 1})`,
  `root().move(${Key}2, settings.${Key}3)`,
]
declare const long: Migrated<
  V1,
  [
    ...Five<'a'>,
    ...Five<'b'>,
    ...Five<'c'>,
    ...Five<'d'>,
    ...Five<'e'>,
    ...Five<'f'>,
    ...Five<'g'>,
    ...Five<'h'>,
  ]
>
expectType<string>(long.posts.any!.comments[0]!.text)
expectType<string>(long.users[0]!.name)
expectType<1>(long.settings.a3)

// modify
declare const state: State
expectType<State>(modify(state, 'users.*.email', (email) => email.trim()))
expectType<State>(modify(state, 'users.*', (user) => ({ ...user, id: 1 })))
expectType<number>(modify(state, 'users.*.email', (email) => email.length).users[0]!.email)
expectType<string[]>(modify(state, 'users.*', (user) => ({ ...user, n: 1 })).users[0]!.tags)
expectType<string | undefined>(modify(state, 'users.*.phone', String).users[0]!.phone)
expectType<string | number>(modify(state, 'users.0.id', (id) => `${id}`).users[0]!.id)
expectType<(number | null)[]>(modify(state, 'mixed.({isString: true})', Number).mixed)
expectType<string | number>(
  modify(state, 'users.*.id', String, { exclude: 'users.0' }).users[0]!.id,
)
const both = modify(state, ['created', 'users.*.id'], (value, key) => `${key}${+value}`)
expectType<[string, string]>([both.created, both.users[0]!.id])
expectType<unknown>(modify(state, text, (value) => expectType<unknown>(value)))
expectError(modify(state, 'users.*.emial', String))
expectError(modify(state, 'users.({id: $id})', String, { params: { id: 'x' } }))
expectError(modify(state, 'users.*.id', (id: string) => id))
export const genericModify = <Data extends State>(data: Data): Data =>
  modify(data, 'users.*.id', (id) => id + 1)

declare const options: Options
expectType<unknown>(migrate(v1, ['version.remove()'], options))
expectType<2 | 3>(
  migrate(v1, text ? (['version.setValue(2)'] as const) : (['version.setValue(3)'] as const))
    .version,
)
expectType<string[]>(migrate(v1, 'posts.*.tags.default([])').posts.any!.tags)
expectType<string[]>(migrate(v1, 'posts.*.tags.append(a)').posts.any!.tags)
modify(state, text ? 'created' : 'extra', (value) => value)

// A transfer under `**` passes over the lists of a tree, which lack its source.
export interface Outline {
  meta: { title: string }
  parts: Outline[]
}
declare const outline: Outline
expectType<string>(migrate(outline, '**.move(meta.title, title)').parts[0]!.parts[0]!.title)

// Its destination may be the recursive member itself. One inside a recursive list widens.
export interface Folder {
  meta: { link: { to: string } }
  parts: Folder[]
  byRank: Record<number, Folder>
}
declare const folder: Folder
expectType<{ to: string }>(migrate(folder, '**.move(meta.link, parts)').parts[0]!.parts)
expectType<{ to: string }>(migrate(folder, '**.copy(meta.link, byRank)').parts[0]!.byRank)
expectType<{ to: string }>(migrate(folder, '**.copy(meta.link, byRank.0)').parts[0]!.byRank[0])
expectType<unknown>(migrate(folder, '**.move(meta.link, parts.0)'))
expectType<unknown>(migrate(folder, '**.copy(meta.link, parts.0.link)'))
