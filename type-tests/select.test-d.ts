import type { Option } from 'fp-ts/lib/Option.js'
import {
  adapter,
  compile,
  pick,
  select,
  selectFirst,
  selectMatches,
  type ValueAt,
} from 'immer-traversal'
import { expectAssignable, expectError, expectType } from 'tsd'
import type { Json, State, Tree, User } from './state.js'

declare const state: State

expectType<string[]>(select(state, 'users.*.email'))
expectType<string[]>(select(state, 'users[0].phone'))
expectType<string[]>(select(state, 'users.(1:).boss.name'))
expectType<string[]>(select(state, 'extra.note'))
expectType<User[]>(select(state, 'byId.anything'))
expectType<User[]>(select(state, 'users.({id: $id})', { params: { id: 1 } }))
expectType<User[]>(select(state, 'users.({myCondition: true})'))
expectType<boolean[]>(select(state, 'byBrand.x'))
expectType<bigint[]>(select(state, 'byRole.admin'))
expectType<number[]>(select(state, 'scores.ada'))
expectType<symbol[]>(select(state, 'flags.*'))
expectType<number[]>(select(state, 'shapes.**.radius'))
expectType<number[]>(select(state, 'shapes.({kind: "circle"}).radius'))
expectType<string[]>(select(state, 'mixed.({isString: true})'))
expectType<(string | number)[]>(select(state, ['users.*.id', 'extra.note']))
expectType<Option<Date>>(selectFirst(state, 'created'))
expectType<number>(selectMatches(state, 'users.*.id')[0]!.value)
expectType<number[]>(adapter().register([]).select(state, 'users.*.id'))
expectType<string | undefined>(pick(state, 'users.*.email').users?.[0]?.email)

const compiled = compile('users.*.id')
if (compiled._tag === 'Right') expectType<number[]>(select(state, compiled.right))

expectError(select(state, 'users.*.emial'))
expectError(select(state, 'users.email'))
expectError(select(state, 'users.length'))
expectError(select(state, 'users.*.(id,nmae)'))
expectError(select(state, 'created.day'))
expectError(select(state, 'shapes.({kind: "circle"}).side'))
expectError(select(state, ['users', 'uesrs']))
expectError(selectFirst(state, 'uesrs'))
expectError(selectMatches(state, 'uesrs'))
expectError(pick(state, 'uesrs'))
expectError(select(state, 'users', { singelPass: true }))

// Never a false alarm.
declare const text: string
declare const index: number
declare const json: Json
declare const tree: Tree
expectType<unknown[]>(select(state, text))
expectType<unknown[]>(select(state, [text]))
expectType<string[]>(select(state, `users.${index}.email`))
expectType<unknown[]>(select(state, 'users..email'))
expectType<unknown[]>(select(state as unknown, 'a.**.b'))
expectType<unknown[]>(select(state as object, 'a.b'))
expectType<string[]>(select(state as unknown, '**.({isString: true})'))
expectAssignable<symbol[]>(select(JSON.parse(text), 'a.**.b'))
expectAssignable<Json[]>(select(json, 'a.**.b.0'))
expectType<string[]>(select(tree, '**.label'))
expectType<string[]>(select(tree, '(*1000*).children.-1.label'))

export function generic<Data, Known extends State, Text extends string>(
  data: Data,
  known: Known,
  text: Text,
) {
  const emails: string[] = select(known, 'users.*.email')
  return [
    select(data, 'a.b'),
    select(data, ['a', 'b']),
    select(state, text),
    pick(data, 'a'),
    emails,
  ]
}

declare const indexed: Record<string, { a: 1 }> & { known?: { b: 2 } }
expectType<2[]>(select(indexed, '*.b'))

type Endless<Item> = { item: Item; next: Endless<[Item]> }
declare const endless: ValueAt<Endless<1>, '**.item'>
expectType<unknown>(endless)

type Ten =
  'children.0.children.0.children.0.children.0.children.0.children.0.children.0.children.0.children.0.children.0'
declare const long: ValueAt<Tree, `${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.label`>
declare const tooLong: ValueAt<Tree, `${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.${Ten}.label`>
expectType<string>(long)
expectType<unknown>(tooLong)
