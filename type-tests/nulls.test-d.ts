// `null` and missing members. Each line also holds without `strictNullChecks`, where no type shows them.
import { migrate, select, transform } from 'immer-traversal'
import { expectError, expectType } from 'tsd'

interface Task {
  id: number
  state?: 'open'
  owner: { name: string } | null
  note?: string
  meta: { rank: number }
}
declare const app: { tasks: Task[]; cells: (string | null)[] }
declare const task: Task

expectType<null>(migrate(task, 'id.setValue(null)').id)
expectType<null>(migrate(task, ['made.set(null)', 'made.setKey(kept)']).kept)
expectType<string | 0>(migrate(task, 'note.default(0)').note)
expectType<string>(migrate(task, 'note.default(none)').note)
expectType<'high'>(migrate(task, 'meta.mergePatch({rank: high})').meta.rank)
expectType<(string | 0)[]>(migrate(app, 'cells.({isNull: true}).setValue(0)').cells)
expectType<(string | 0)[]>(migrate(app, 'cells.({value: null}).setValue(0)').cells)
expectError(migrate(task, 'root().mergePatch({id: null})').id)

expectType<number[]>(select(app, 'tasks.({owner: null}).id'))
expectType<number[]>(select(app, 'tasks.({owner.isNull: true}).id'))
expectType<number[]>(select(app, 'tasks.({note.exists: false}).id'))
expectType<number[]>(select(app, 'tasks.({"!state": open}).id'))
expectError(select(app, 'tasks.({key.startsWith: a})'))

transform(app, ['tasks.*.owner.set(null)', 'tasks.*.mergePatch({note: null, meta: {rank: 1}})'])
transform(task, 'root().mergePatch({meta: {}})')
