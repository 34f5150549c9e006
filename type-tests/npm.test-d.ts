// Types from npm, as their users have them.
import {
  createEntityAdapter,
  createSlice,
  type EntityState,
  type PayloadAction,
} from '@reduxjs/toolkit'
import type * as hast from 'hast'
import { migrate, modify, select, transform, transformer } from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import type * as mdast from 'mdast'
import { expectAssignable, expectError, expectType } from 'tsd'
import { z } from 'zod'

// Every node of mdast and hast may have `data`, which is an empty interface.
declare const markdown: mdast.Root
declare const html: hast.Root
expectType<string[]>(select(markdown, '**.({type: link}).url'))
expectType<string[]>(select(markdown, '**.(?{type: link}).url'))
expectType<string[]>(select(markdown, '**.url'))
expectType<mdast.Heading[]>(select(markdown, '**.({type: heading})'))
expectType<string[]>(select(html, '**.children.({type: element}).tagName'))
expectAssignable<(string | undefined)[]>(select(html, '**.({type: comment}).value'))
expectType<hast.Properties[]>(select(html, '**.children.({type: element, tagName: a}).properties'))
expectType<mdast.Root>(modify(markdown, '**.({type: link}).url', (url) => url.trim()))
transform(markdown, {
  '**.({type: link}).url': ({ value, parent, setValue }) => setValue(value + parent.title),
})
// A plugin may put any key into it.
expectType<unknown[]>(select(markdown, '**.hName'))
expectType<unknown[]>(select(markdown, '**.data.hName'))
expectType<unknown[]>(select(markdown, 'children.*.data.hName'))
transform(markdown, ['**.({type: heading}).data.id.set(top)', '**.({type: link}).move(url, href)'])
expectError(select(markdown, 'children.({type: haeding})'))

// zod: brands, enums, unions and records.
export const Order = z.object({
  id: z.string().brand<'Order'>(),
  status: z.enum(['open', 'paid']),
  note: z.string().nullish(),
  stock: z.partialRecord(z.enum(['eu', 'us']), z.number()),
  payment: z.discriminatedUnion('by', [
    z.object({ by: z.literal('card'), last4: z.string() }),
    z.object({ by: z.literal('cash'), change: z.number() }),
  ]),
})
export type Order = z.infer<typeof Order>
declare const orders: Order[]
expectType<Order['id'][]>(select(orders, '({status: open}).id'))
expectType<string[]>(select(orders, '*.payment.(?{by: card}).last4'))
expectType<Order[]>(transform(orders, ['({id: a1}).status.set(paid)', '*.stock.eu.increment()']))
expectType<number>(migrate(orders, '*.stock.eu.default(0)')[0]!.stock.eu)
expectError(transform(orders, '*.status.set(payed)'))

// Redux Toolkit.
interface Todo {
  id: string
  done: boolean
}
declare const todos: EntityState<Todo, string>
declare const numbered: EntityState<{ id: number; seen: number }, number>
expectType<boolean[]>(select(todos, 'entities.*.done'))
expectType<number>(migrate(numbered, 'entities.7.seen.default(0)').entities[7]!.seen)
expectAssignable<EntityState<{ id: string; isDone: boolean }, string>>(
  migrate(todos, 'entities.*.done.setKey(isDone)'),
)

const slice = createSlice({
  name: 'todos',
  initialState: createEntityAdapter<Todo>().getInitialState({ n: 0 }),
  reducers: {
    inc: transformer('n.increment()'),
    double: transformer({ n: ({ value, setValue }) => setValue(value * 2) }),
    reset: fp.transform('n.set(0)'),
    rotate: fp.moveTo('ids.0', 'ids'),
    toggle(state, { payload: id }: PayloadAction<string>) {
      transform(state, 'entities.$(id).done.toggle()', { params: { id } })
    },
  },
})
expectType<number>(slice.reducer(undefined, slice.actions.inc()).n)
