// An application that has not loaded Immer's plugin for Maps and Sets meets an `update` that needs it.
import { createRequire } from 'node:module'

const load = (id) =>
  process.argv[2] === 'import' ? import(id) : createRequire(import.meta.url)(id)
const { transform } = await load('immer-traversal')
const { enableMapSet, produce } = await load('immer')

const first = produce({ map: new Map(), set: new Set([{ n: 1 }, { n: 2 }]) }, (draft) => {
  transform(draft, { map: ({ update }) => update((map) => void map.set('k', 1)) })
  transform(draft, 'set.0.n.setValue(3)')
})
const stillFreezes = Object.isFrozen(produce({ n: 1 }, (draft) => void draft.n++))

enableMapSet()
const second = produce({ set: new Set([1, 2]) }, (draft) => {
  const held = draft.set
  transform(draft, 'set.0.remove()')
  held.add(3)
})

console.log(JSON.stringify({ stillFreezes, first: [...first.set], second: [...second.set] }))
