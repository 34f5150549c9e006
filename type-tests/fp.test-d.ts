import type { Either } from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { TraversalError } from 'immer-traversal'
import {
  migrate,
  modify,
  moveTo,
  pick,
  select,
  selectFirst,
  selectMatches,
  transform,
  tryTransform,
} from 'immer-traversal/fp'
import { expectAssignable, expectError, expectType } from 'tsd'
import type { State } from './state.js'

declare const state: State
declare const v2: { todos: { _id: string; created: string }[] }
interface V3 {
  todos: Record<string, { id: string; created: Date }>
}

export const v3: V3 = pipe(
  v2,
  migrate(['todos.*._id.setKey(id)']),
  modify('todos.*.created', (text) => new Date(text)),
  modify('todos', (list) => Object.fromEntries(list.map((todo) => [todo.id, todo]))),
)
expectError(pipe(v2, migrate(['todos.*._id.setKey(id)']), select('todos.*._id')))
expectError(pipe(v2, migrate(['todos.*.di.remove()'])))
expectError(pipe(v2, modify('todos.*.craeted', String)))

expectType<string[]>(pipe(state, select('users.*.email')))
expectType<Option<Date>>(pipe(state, selectFirst('created')))
expectType<number>(pipe(state, selectMatches('users.*.id'))[0]!.value)
expectType<number | undefined>(pipe(state, pick('users.*.id')).users?.[0]?.id)
expectType<State>(pipe(state, transform('users.*.id.increment()')))
expectType<State>(
  pipe(state, transform({ 'users.*.id': ({ value }) => expectType<number>(value) })),
)
expectType<Either<TraversalError, State>>(pipe(state, tryTransform(['extra.remove()'])))
expectType<State>(pipe(state, moveTo('users.0', 'users', { at: 1 })))
expectError(pipe(state, transform('users.*.emial.remove()')))
expectError(pipe(state, moveTo('users.0', 'mixed')))
expectError(pipe(state, select('users.({id: $id})', { params: { id: 'x' } })))

// A step that is made apart takes the type of what it is given.
const renamed = migrate(['todos.*._id.setKey(id)'])
const cleared = transform('extra.remove()')
expectType<string>(renamed(v2).todos[0]!.id)
expectType<string[]>(pipe(v2, renamed, select('todos.*.id')))
expectType<State>(cleared(state))
expectAssignable<(data: State) => string[]>(
  flow((data: State) => data, transform('extra.remove()'), select('users.*.email')),
)
