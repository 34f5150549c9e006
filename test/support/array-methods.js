// An application has loaded Immer's plugin whose array methods give the base's own items.
import { enableArrayMethods } from 'immer'
import { transform } from 'immer-traversal'

enableArrayMethods()
const data = { l: [{ n: 1 }, { n: 2 }] }
const next = transform(data, { l: ({ update }) => update((l) => void (l.shift().n = 9)) })
console.log(JSON.stringify({ data, next }))
