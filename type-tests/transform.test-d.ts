import type { Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { produce, type Draft, type Patch } from 'immer'
import library, {
  adapter,
  compile,
  defaultConditions,
  redactor,
  transform,
  transformAsync,
  transformer,
  transformWithPatches,
  traverseIn,
  tryTransform,
  type Callback,
  type Condition,
  type ICustomEachOptions,
  type Match,
  type Options,
  type Rule,
  type Rules,
  type TraversalError,
} from 'immer-traversal'
import { expectError, expectType } from 'tsd'
import type { Json, State, Tree, User } from './state.js'

declare const state: State

expectType<State>(
  transform(
    state,
    {
      'users.*.email': ({ value, setValue }) => {
        expectType<string>(value)
        setValue(value.toLowerCase())
        expectError(setValue(5))
      },
      'users.*': ({ value, setValue, update }) => {
        expectType<readonly string[]>(value.tags)
        expectError((value.id = 1))
        expectError(value.tags.push('x'))
        setValue({ ...value, id: 1 })
        update((draft) => {
          expectType<Draft<User>>(draft)
          draft.tags.push('x')
        })
      },
      scores: ({ value }) => expectType<ReadonlyMap<string, number>>(value),
      'users.({id: $id}).id': ({ update }) => update((id) => id + 1),
    },
    { params: { id: 1 } },
  ),
)

transform(state, [
  'users.*.phone.remove()',
  ['users.*.id', ({ value }) => expectType<number>(value)],
  ['extra.note', ({ value }) => expectType<string>(value)],
])
transform([1], { 0: ({ value }) => expectType<number>(value) })
expectType<State>(transform(state, 'users.*.phone.setValue("(a.b)")'))
expectType<Either<TraversalError, State>>(
  tryTransform(state, { created: ({ value }) => expectType<Date>(value) }),
)
expectType<[next: State, patches: Patch[], inversePatches: Patch[]]>(
  transformWithPatches(state, ['extra.remove()']),
)
produce(state, (draft) =>
  transform(draft, { 'users.*.id': ({ value }) => expectType<number>(value) }),
)

const ids = compile('users.*.id')
if (ids._tag === 'Right') transform(state, [[ids.right, ({ value }) => expectType<number>(value)]])

const trim = ({ value, setValue }: Match<string>) => setValue(value.trim())
transform(state, { 'users.*.email': trim })
transform(state, { 'users.*': ({ remove }: Match) => remove() })
expectError(transform(state, { 'users.*.id': trim }))
expectError(transform(state, { 'users.*.emial': () => {} }))
expectError(transform(state, 'users.*.emial.remove()'))
expectError(transform(state, ['extra.remove()', 'users.*.emial.remove()']))
expectError(transform(state, [['users.*.emial', () => {}]]))
expectError(transform(state, { users: 5 }))
expectError(transform(state, 5))

// A transformer takes its type from where it is used, or from an annotation.
expectType<State>(
  pipe(state, transformer({ 'users.*.id': ({ value }) => expectType<number>(value) })),
)
export const annotated: (state: State) => State = transformer({
  'users.*.id': ({ value }) => expectType<number>(value),
})
expectType<State[]>([state].map(transformer('extra.remove()')))
const loose = transformer({ 'a.b': ({ value, setValue }) => setValue(value + 1) })
expectType<State>(loose(state, { id: 1 }))
expectType<State>(
  transformer<State>({ 'users.*.id': ({ value, setValue }) => setValue(value + 1) })(state),
)

// The way out, for a migration.
expectType<unknown>(
  transform<unknown>(state, [
    'users.setKey("people")',
    ['people.*.id', ({ value, setValue }) => setValue(String(value))],
  ]),
)

// Never a false alarm.
declare const text: string
declare const rules: Rules
declare const list: Rule<string>[]
declare const options: Options
declare const json: Json
declare const tree: Tree
transform(state, rules, options)
transform(state, list)
transform(state, [text])
transform(state, { [text]: ({ value }) => expectType<unknown>(value) })
transform(state, { [text]: trim })
transform(JSON.parse(text), { 'a.b': ({ value, setValue }) => setValue(value.anything) })
transform(json, {
  '**.a': ({ value, setValue }) => setValue([value]),
  '*': ({ update }) => update(() => null),
})
transform(tree, { '**.children.*': ({ update }) => update((node) => void node.children.pop()) })

export function generic<Data, Known extends State>(data: Data, known: Known): [Data, Known] {
  transform(data, ['a.remove()', ['b', ({ setValue }) => setValue(1)]])
  transform(data, 'a.remove()')
  return [
    transform(data, { 'a.b': ({ setValue }) => setValue(1) }),
    transform(known, { 'users.*.email': ({ value, setValue }) => setValue(value.trim()) }),
  ]
}

// km-traversal's signatures.
const isEven: Condition<'isEven'> = { name: 'isEven', action: (_key, value) => value % 2 === 0 }
expectType<State>(
  traverseIn(
    state,
    {},
    ['any.key', ['a', 'b']],
    [({ key, value, setValue }) => setValue(value.x[key])],
  ),
)
library.traverseIn(state, { injectedConditions: [...defaultConditions, isEven] }, [
  ({ setCondName }) =>
    `({${setCondName('isEven')}: true, ${setCondName('isNumber')}: true}).remove()`,
])
expectError(traverseIn(state, {}, [({ setCondName }) => setCondName('isEven')]))

const bound = adapter().register([
  isEven,
  { name: 'isOdd', action: (_key, value) => value % 2 === 1 },
])
bound.traverseIn(state, [({ setCondName }) => setCondName('isOdd')], ({ value }) => value.x)
bound.transform(state, { 'users.*.id.({isEven: true})': ({ value }) => expectType<number>(value) })
expectError(bound.traverseIn(state, [({ setCondName }) => setCondName('isPrime')]))

const callback: Callback = ({ key, value, setValue }) => setValue(value[key])
const eachOptions: ICustomEachOptions<'isEven'> = { injectedConditions: [isEven], mutate: true }
traverseIn(state, eachOptions, ['a'], [callback])
bound.traverseIn(state, ['a'], [callback], { mutate: true })
adapter().register([{ name: 'quiet', action: (_key, value) => (value ? true : undefined) }])

expectType<Promise<State>>(
  transformAsync(
    state,
    { 'users.({id: $id}).email': async ({ value, setValue }) => setValue(await value.trim()) },
    { concurrency: 2, params: { id: 1 } },
  ),
)
expectType<Promise<State>>(bound.transformAsync(state, 'extra.remove()', { concurrency: 2 }))
expectError(transformAsync(state, { 'users.*.emial': async () => {} }))
expectError(transform(state, 'extra.remove()', { concurrency: 2 }))

const redact = redactor(['a'], { censor: (value, path) => `${path.length}${value.length}` })
expectType<Record<string, unknown>>(redact({ a: 1 }))
expectType<unknown>(redact(new Error('e') as unknown))
expectError(redactor('a', { mutate: true }))
