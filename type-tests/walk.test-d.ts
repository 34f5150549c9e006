import {
  ArrayIterator,
  deepIterate,
  MethodIterator,
  PropertiesIterator,
  traverse,
  utils,
} from 'immer-traversal/walk'
import { expectError, expectType } from 'tsd'

const data = { a: [1] }

const result = deepIterate(data, function (child, parent, control) {
  expectType<typeof data>(this.root)
  expectType<number>(child.path.push(child.key))
  expectType<'root' | 'value' | 'key'>(parent.role)
  expectType<number>(control.useEntry(child.key, child.value.anything))
  control.skipNode = true
  expectError((control.skipAll = true))
})
expectType<null>(result.visitLog)
deepIterate(data, (child) => expectType<string>(child.path), { pathType: 'string' })
expectType<Set<object>>(deepIterate(data, () => {}, { visitLogType: 'set' }).visitLog)
expectError(deepIterate(data, () => {}, { order: 'sideways' }))
expectError(deepIterate(5, () => {}))
deepIterate.options.maxParentVisits = 2
expectError((deepIterate.options = { ...deepIterate.options }))

traverse(data, {
  objectCallback: (_value, context, next) => {
    expectType<string[]>(context.path)
    context.mine = 1
    next((key) => expectType<string>(key), { deep: true })
  },
  arrayCb: (_value, _context, next) => next((_item, index) => expectType<number>(index)),
  instanceCallbacks: [[Date, (date) => date.getTime()]],
})
expectError(traverse(data, { objectCalback: () => {} }))

expectType<[key: number, value: string, index: number][]>([...ArrayIterator(['a'])])
expectType<[key: 'a', value: number[], index: number][]>([...PropertiesIterator(data)])
expectType<number>(MethodIterator(new Map()).size)
expectType<string>(utils.toPathString(['a', 1]))
