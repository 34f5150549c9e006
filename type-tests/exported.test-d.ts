// A user of `exported.ts`. It also runs against the declaration file that is made from that one.
import { expectError, expectType } from 'tsd'
import * as built from './exported.js'

declare const data: { users: { _id: number; name: string }[] }

expectType<number>(built.renaming(data).users[0]!.id)
expectType<number>(built.counting(data).users[0]!.name)
expectType<number>(built.renamed(data).users[0]!.id)
expectType<string>(built.stamped(data).users[0]!._id)
expectType<string | undefined>(built.picked(data).users?.[0]?.name)
expectType<number[][]>(built.boxed([1]))
expectType<{ name: string }[]>(built.cleaned({ items: data.users, n: 1 }).items)
expectType<string | undefined>(built.pickedItems({ items: data.users }).items?.[0]?.name)
expectType<string[]>(built.names(data))
expectType<number>(built.matchesIn(data)[0]!.parent._id)
expectType<typeof data>(built.clearing<typeof data>()(data))
expectType<'root' | undefined>(built.links.type)
expectType<string[]>(built.select(data, 'users.({_id.isEven: true}).name'))
expectError(built.transform(data, 'users.*.nmae.remove()'))
