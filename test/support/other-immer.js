// Edits drafts from a copy of Immer that is another version, or whose private fields were changed.
import { select, transform } from 'immer-traversal'
import { readFileSync } from 'node:fs'

const CHANGES = {
  'as it is': (code) => code,
  renamed: (code) => code.replaceAll('copy_', 'working_').replaceAll('base_', 'start_'),
  widened: (code) => code.replace(/(?=base_: base,)/, 'isOdd: false, other: {}, '),
  unreadable: (code) => code.replace('modified_: false', 'modified_: 0'),
}
const [name, change] = process.argv.slice(2)
const code = CHANGES[change](readFileSync(`node_modules/${name}/dist/immer.mjs`, 'utf8'))
const { produce, enableMapSet } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
enableMapSet()

try {
  const next = produce(
    { l: [{ n: 1 }, { n: 2 }], map: new Map([['a', { in: { n: 3 } }]]) },
    (draft) => {
      draft.l[0].n = 10
      transform(draft, ['l.({n: 10}).n.setValue(11)', 'map.a.setKey(b)'])
      transform(draft, { 'map.b': ({ value, setValue }) => setValue({ ...value }) })
    },
  )
  console.log(JSON.stringify(select(next, '**.n')))
} catch (error) {
  console.log(JSON.stringify({ code: error.code, message: error.message }))
}
