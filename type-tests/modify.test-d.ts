import { pipe } from 'fp-ts/lib/function.js'
import { modify } from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { expectAssignable, expectError, expectType } from 'tsd'
import type { State, Tree } from './state.js'

interface Post {
  text: string
  replies: Post[]
}
declare const thread: Post
declare const tree: Tree
declare const state: State

// Inner matches are replaced first, so the result may hold new values where the function's type has old ones.
const box = modify(thread, '**.replies', (replies) => ({ items: replies }))
expectType<string>(box.text)
expectAssignable<typeof box>({
  text: '',
  replies: { items: [{ text: '', replies: { items: [] } }] },
})
expectError(box.replies.items.length)

const size = modify(tree, '**.children.*', (node) => ({ ...node, label: node.label.length }))
expectType<number>(size.children[0]!.label)
expectType<string | number>(size.children[0]!.children[0]!.label)

// Nothing widens if the type stays, if the result holds no inner match, or if matches cannot nest.
expectType<Post>(modify(thread, '**.replies', (replies) => replies.slice(1)))
expectType<number>(modify(thread, '**.replies', (replies) => replies.length).replies)
expectType<string>(
  modify(tree, '**.children.*', (node) => ({ ...node, seen: true })).children[0]!.children[0]!
    .label,
)
expectType<number>(
  modify(thread, 'replies', (replies) => ({ items: replies })).replies.items[0]!.replies.length,
)
expectType<string>(modify({ a: { b: { c: '' } } }, '**.b', (b) => ({ old: b })).a.b.old.c)

// Data with a type parameter inside it.
export function mapItems<Item>(
  list: { items: Item[] },
  change: (item: Item) => Item,
): { items: Item[] } {
  return modify(list, 'items.*', change)
}
export function mapValues<Value, Next>(
  rows: { id: number; value: Value }[],
  change: (value: Value) => Next,
) {
  const same: typeof rows = modify(rows, '*.id', (id) => id + 1)
  return modify(same, '*.value', change)
}
expectType<string>(mapValues([{ id: 1, value: 1 }], String)[0]!.value)
export const inPipe = <Item>(
  list: { items: Item[] },
  change: (item: Item) => Item,
): { items: Item[] } => pipe(list, fp.modify('items.*', change))

// A step that is made apart takes its function's word for the value, and checks it against the data.
const asText = fp.modify('users.*.id', (id: number) => id.toFixed())
expectType<string>(asText(state).users[0]!.id)
expectType<string>(pipe(state, asText).users[0]!.id)
expectError(asText({ users: [{ id: 'a' }] }))
expectError(
  pipe(
    state,
    fp.modify('users.*.id', (id: string) => id),
  ),
)
expectType<unknown>(asText(state as unknown))
fp.modify('users.*.id', (id) => expectType<unknown>(id))
export const onAny = <Data extends State>(data: Data): Data =>
  pipe(
    data,
    fp.modify('users.*.id', (id) => id + 1),
  )
