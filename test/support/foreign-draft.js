// Edits a draft from a chosen copy of Immer with the built package, and prints what came of it.
import { createRequire } from 'node:module'

const [ours, theirs, name] = process.argv.slice(2)
const load = (how, id) => (how === 'import' ? import(id) : createRequire(import.meta.url)(id))
const { select, transform } = await load(ours, 'immer-traversal')
const { produce } = await load(theirs, name)

// Nobody enables Maps and Sets here.
const base = {
  todos: [{ n: 1 }, { n: 2 }, { n: 3 }],
  map: new Map([['k', { n: 4 }]]),
  set: new Set([{ n: 5 }]),
  rest: { deep: {} },
}
let seen
const next = produce(base, (draft) => {
  const held = draft.todos[1]
  held.n = 20
  seen = select(draft, '**.n')
  transform(draft, [
    ['map', ({ update }) => update((map) => void map.set('extra', 0))],
    ['**.n', ({ value, setValue }) => setValue(value + 1)],
    'todos.0.remove()',
    ['todos.0', ({ update }) => update((todo) => void (todo.updated = true))],
  ])
  if (held.updated) draft.todos[1].n *= 10
})

const withoutFirst = produce(base, (draft) => {
  draft.todos[1].n = draft.todos[0].n
  transform(draft, 'todos.({value: $it}).remove()', { params: { it: base.todos[0] } })
})

console.log(
  JSON.stringify({
    seen,
    todos: next.todos,
    inCollections: select(next, '(map,set).*.n'),
    withoutFirst: withoutFirst.todos,
    sharesRest: next.rest === base.rest,
    noOpKeepsState: produce(next, (draft) => transform(draft, 'todos.1.n.setValue(40)')) === next,
    baseIsUnchanged: select(base, '**.n').join() === '1,2,3,4,5',
  }),
)
