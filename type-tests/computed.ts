// The file behind the cost of a migration with functions in docs/types.md.
import { migrate } from 'immer-traversal'

export interface V1 {
  users: { id: string; name: string; email: string | null; age: string; roles: string | string[] }[]
  tasks: { id: string; title: string; status: 'open' | 'closed'; created: string }[]
  lines: { price: number; count: number }[]
}

export interface V2 {
  users: {
    id: string
    name: string
    first: string
    email: string | null
    age: number | null
    roles: string[]
  }[]
  tasks: Record<string, { id: string; title: string; status: 'todo' | 'done'; created: number }>
  order: string[]
  lines: { price: number; count: number; total: number }[]
}

declare const v1: V1

export const migrated = migrate(
  v1,
  [
    'users.*.email.trim().toLowerCase()',
    'users.*.first.set(sibling(name).split(" ").at(0).orElse(""))',
    'users.*.age.toNumber()',
    'users.*.roles.toArray()',
    'lines.*.total.set(sibling(price).times(sibling(count)))',
    'tasks.*.status.lookup({open: todo, closed: done})',
    'tasks.*.created.apply($parse)',
    'tasks.sortBy(created, desc)',
    'order.set(sibling(tasks.*.id))',
    'tasks.keyBy(id)',
  ],
  { params: { parse: Date.parse } },
)
export const v2: V2 = migrated
