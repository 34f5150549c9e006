// An application that never loads Immer's plugin for Maps and Sets.
import { produce } from 'immer'
import { transform } from 'immer-traversal'

const edited = (value, rule) => [...produce({ value }, (draft) => transform(draft, rule)).value]

console.log(
  JSON.stringify([
    edited(new Set([1]), 'value.append(2)'),
    edited(new Map([['a', 1]]), 'value.a.increment()'),
  ]),
)
