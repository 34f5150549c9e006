import {
  ArrayIterator,
  deepIterate,
  MethodIterator,
  PropertiesIterator,
  traverse,
  utils,
  VERSION,
  type Callback,
  type ChildContext,
  type Control,
  type DeepIterate,
  type EntriesIterator,
  type Options,
  type ParentContext,
  type Snapshot,
  type TraverseCallback,
  type TraverseCallbacks,
  type TraverseContext,
  type VisitLog,
  type VisitLogArray,
  type VisitLogMap,
  type VisitLogSet,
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

// A callback and its options, declared apart from the call.
type Scores = Record<string, number>
const typed: Callback<Scores, string, number> = function (child, parent, control) {
  expectType<[string, number, Scores, Scores]>([
    child.key,
    child.value,
    child.parentValue,
    parent.value,
  ])
  expectType<'array' | 'string'>(this.options.pathType)
  expectType<number>(control.useEntry() + control.useEntry('b'))
  expectError(control.useEntry('b', 'text'))
}
const loose = (child: ChildContext, parent: ParentContext, control: Control) =>
  (control.skipNode = child.value.any === parent.value.thing)
const options: Options<Scores, string, number> = {
  onCircular(parent) {
    return parent.visits < (this.maxParentVisits ?? 1) && parent.value.a === 1
  },
}
export const snapshots: Snapshot[] = [
  deepIterate(data, typed, options),
  deepIterate(data, loose, {
    pathType: 'string',
    visitLogType: 'weakmap',
    onCircular: () => false,
  }),
  deepIterate(
    data,
    typed as DeepIterate.Callback<Scores, string, number>,
    {} as DeepIterate.Options,
  ),
]
export const logs: [VisitLogMap, VisitLogSet, VisitLogArray, VisitLog, DeepIterate.VisitLog] = [
  deepIterate(data, loose, { visitLogType: 'map' }).visitLog,
  deepIterate(data, loose, { visitLogType: 'set' }).visitLog,
  deepIterate(data, loose, { visitLogType: 'array' }).visitLog,
  deepIterate(data, loose, { visitLogType: 'weakset' }).visitLog,
  result.visitLog,
]
expectType<Scores>(({} as DeepIterate.ParentContext<Scores>).value)

const enter: TraverseCallback = (_value, context: TraverseContext, next) => next(() => context.path)
const callbacks: TraverseCallbacks = { objectCallback: enter, arrayCallback: enter }
traverse(data, callbacks)

const entries: EntriesIterator = MethodIterator({ pairs: () => [['a', 1] as const] }, 'pairs')
expectType<true>(entries.reset() && entries.destroy())
expectType<[key: string, value: number, index: number][]>([
  ...MethodIterator(new Map<string, number>(), 'entries'),
])
expectType<number[]>([new Map()].map(MethodIterator).map(({ size }) => size))
expectType<typeof data | null>(PropertiesIterator(data).object)
expectError(MethodIterator(new Map(), 'pairs'))
expectType<string>(utils.toPathString('a', { notation: 'bracket', extraKey: 0 }))
expectType<string[]>([['a']].map(utils.toPathString))
expectError(utils.toPathString([], { notation: 'slash' }))
expectType<string[]>([VERSION, utils.toFunctionString(Map), utils.toFunctionString(Math.max)])
expectType<boolean[]>([utils.isIntegerLike(1), utils.isObject(1), utils.isArrowFunction(1)])

// deep-trails' type arguments, beside our own.
const rooted: Callback<Scores, string, number, typeof data> = function () {
  expectType<typeof data>(this.root)
}
deepIterate<typeof data, string, number>(data, rooted)
deepIterate<typeof data, string, number>(data, (child) => expectType<number>(child.value))
deepIterate<typeof data, 'string'>(data, (child) => expectType<string>(child.path))
expectType<Set<object>>(deepIterate(data, undefined, { visitLogType: 'set' }).visitLog)
