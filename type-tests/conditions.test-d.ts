import { createEntityAdapter } from '@reduxjs/toolkit'
import type { Node, Program } from 'estree'
import type { Draft } from 'immer'
import {
  adapter,
  compile,
  select,
  selectMatches,
  transform,
  transformer,
  type Condition,
  type Match,
  type Options,
} from 'immer-traversal'
import type { OpenAPIV3 } from 'openapi-types'
import { expectAssignable, expectError, expectType } from 'tsd'
import { Role, type Json, type State, type User } from './state.js'

type OrderId = string & { readonly brand: 'order' }
enum Level {
  Low,
  High,
}
interface Order {
  readonly id: number
  code: OrderId
  status: 'open' | 'closed'
  paid: boolean
  price: number
  cost?: number
  role: Role
  level: Level
  slug: `order-${string}`
  lines: readonly { sku: string; qty: number }[]
  notes: Map<string, { by: string }>
  extra: Record<string, unknown>
}
declare const shop: { orders: Order[]; byId: Record<string, Order> }
declare const state: State

// A field that no member has, and an equality that cannot hold.
expectError(transform(shop, 'orders.({"!piad": true}).remove()'))
expectError(transform(shop, { 'orders.({piad: true})': () => {} }))
expectError(transform(shop, [['orders.*.({piad: true})', () => {}]]))
expectError(select(shop, 'orders.({status: opne})'))
expectError(select(shop, 'orders.({status.oneOf: [open, clsoed]})'))
expectError(select(shop, 'orders.*.status.({value: opne})'))
expectError(select(shop, 'orders.({price.gt: 1})'))
expectError(select(shop, 'orders.({id: "1"})'))
expectError(select(shop, 'orders.({code: 1})'))
expectError(select(shop, 'orders.({role: user})'))
expectError(select(shop, 'orders.({level: 2})'))
expectError(select(shop, 'orders.({"lines.*.qyt": 0})'))
expectError(select(shop, 'orders.({"lines[0].qty": none})'))
expectError(select(shop, 'orders.({lines.some: {sku: a, qyt: 0}})'))
expectError(select(shop, 'orders.({"price.>": field(cots)})'))
expectError(select(shop, 'root().(?{odrers.length: 0})'))

expectType<Order[]>(select(shop, 'orders.({status: open, "!paid": true, cost: 1.50, id: -1})'))
expectType<Order[]>(select(shop, 'orders.({code: a1, role: admin, level: 1, slug: order-1})'))
expectType<Order[]>(select(shop, 'orders.({code: 007, "status.length.>": 4, lines.length: 0})'))
expectType<Order[]>(select(shop, 'orders.({notes.any.by: x, extra.any.thing: 1})'))
expectType<Order[]>(select(shop, 'orders.({legacy.exists: false})'))
expectType<Order[]>(select(shop, 'orders.({"lines.*.qty": 0, "**.sku": a, "lines.-1.qty.>": 1})'))
expectType<Order[]>(select(shop, 'orders.({"!lines[*].qty": 0, "lines[0].sku": a})'))
expectType<Order[]>(select(shop, 'orders.({lines.some: [{sku: a}, {"qty.>": 5}]})'))
expectType<Order[]>(select(shop, 'orders.({"!lines.every": {qty: 0}, some: {isNull: true}})'))
expectType<Order[]>(select(shop, 'orders.({price: field(cost), "id.>": field("lines.0.qty")})'))
expectType<(typeof shop)[]>(select(shop, 'root()'))
expectType<number[]>(select(shop, 'root().byId.$(id).price', { params: { id: 1 } }))

// Parameters.
declare const text: string
declare const maybe: number | undefined
declare const bag: Record<string, unknown>
declare const options: Options
expectError(select(shop, 'orders.({id: $id})', { params: { id: text } }))
expectError(select(shop, 'orders.({status: $s})', { params: { s: 'opne' } }))
expectError(select(shop, 'orders.({id.oneOf: $ids})', { params: { ids: [text] } }))
expectError(select(shop, 'orders.({id: $id})', { params: { di: 1 } }))
expectError(select(shop, 'byId.$(id)', { params: {} }))
expectError(select(shop, 'byId.$(id)', { params: { id: true } }))
expectError(transform(shop, ['orders.*.price.setValue([$p])'], { params: { id: 1 } }))
expectError(transform(shop, { 'orders.({id: $id})': () => {} }, { params: { id: text } }))
expectError(transform(shop, [['orders.({id: $id})', () => {}]], { params: { id: text } }))
select(shop, 'orders.({id: $id, code: $c, status: $c})', { params: { id: maybe, c: text } })
select(shop, 'orders.({role: $r, level: $l})', { params: { r: Role.Admin, l: 1 } })
select(shop, 'orders.({id: $id, code: "$quoted"})', { params: bag })
select(shop, 'orders.({id: $id})', options)
select(shop, 'orders.({id: $id})', { params: JSON.parse(text) })
transformer('orders.({id: $id, code: $later}).remove()', { params: { id: 1 } })
transform(
  shop,
  { 'orders.({id: $id}).paid': ({ value }) => expectType<boolean>(value) },
  { params: { id: 1 } },
)

// With custom conditions in play, the last part of a name may be one.
declare const isEven: Condition<'isEven'>
select(shop, 'orders.({price.isEven: true})', { injectedConditions: [isEven] })
select(shop, 'orders.({price.isEven: true})', options)
transform<typeof shop>(shop, 'orders.({isEven: true}).remove()', { injectedConditions: [isEven] })
transform(
  shop,
  { 'orders.({id.odd: true})': ({ value }) => expectType<number>(value.id) },
  { injectedConditions: [{ name: 'odd', action: (_key, _value, target) => target % 2 === 1 }] },
)
adapter().register([isEven]).select(shop, 'orders.({price.isEven: true})')
const compiled = compile('orders.({price.isEven: true})', { injectedConditions: [isEven] })
if (compiled._tag === 'Right') {
  select(shop, compiled.right)
  transform(shop, [[compiled.right, ({ value }) => expectType<number>(value.id)]])
}
expectError(select(shop, 'orders.({pirce.isEven: true})', { injectedConditions: [isEven] }))

// Unions at the root, and writes that leave a narrowed type.
type Block = { type: 'image'; src: string } | { type: 'box'; children: Block[] }
type Load = { s: 'loading' } | { s: 'ok'; data: number[] }
declare const block: Block
declare const load: Load
expectType<string[]>(select(block, '**.({type: image}).src'))
expectType<number[]>(select(load, '(?{s: ok}).data.*'))
expectType<number[]>(select(load as Draft<Load> | null, 'data.*'))
expectError(select(block, '**.({type: image}).children'))
transform(
  { load },
  {
    'load.(?{s: loading})': ({ value, setValue, update }) => {
      expectType<'loading'>(value.s)
      setValue({ s: 'ok', data: [] })
      update(() => ({ s: 'ok', data: [] }))
      expectError(setValue({ s: 'failed' }))
    },
  },
)
transform(load, { 'root().(?{s: loading})': ({ setValue }) => setValue({ s: 'ok', data: [] }) })
transform(state, {
  'users.*.phone': ({ setValue }) => setValue(undefined),
  'users.*.email': ({ setValue }) => expectError(setValue(undefined)),
  'mixed.({isNull: true})': ({ setValue }) => setValue('text'),
  'users.*.id': ({ parent }) => expectType<string>(parent.email),
  'users.({id: 1})': ({ parent }) => expectType<number>(parent.length),
  'shapes.*.radius': ({ parent }) => expectType<'circle'>(parent.kind),
  '**.note': ({ parent }) => expectAssignable<object>(parent),
  'root()': ({ parent, key }) => expectType<undefined>(parent ?? (key as typeof key & undefined)),
})
transform(state, { 'users.*.phone': (match: Match<string>) => match.setValue('') })
transform(state, { 'root()': (match: Match<State>) => match.stop() })
expectType<User>(selectMatches(state, 'users.*.id')[0]!.parent)

// The operands of the actions that create.
declare const order: Order
transform(
  shop,
  [
    'orders.*.cost.default(0)',
    'orders.*.role.upsert(admin)',
    'orders.*.code.upsert("a")',
    'orders.*.lines.append({sku: a, qty: 1})',
    'orders.*.lines.insert(-1, {sku: a, qty: $n})',
    'orders.*.merge({paid: true, extra: {any: [1]}})',
    'orders.*.notes.k.upsert({by: me})',
    'orders.*.move("price", "cost")',
    'root().copy("orders.0", "byId.$(id)")',
    'orders.*.price.setValue("*")',
  ],
  { params: { n: 1, id: 1 } },
)
transform(shop, ['orders.append($order)', 'byId.$(id).upsert($order)', 'byId.$(id).merge($some)'], {
  params: { order, id: 1, some: { paid: true } as Partial<Order> },
})
transform(state, 'users.append($user)', {
  params: { user: { id: 1, email: '', boss: null, tags: ['a'] } },
})
expectError(transform(shop, 'orders.*.cost.default(none)'))
expectError(transform(shop, 'orders.*.cots.default(0)'))
expectError(transform(shop, 'orders.*.lines.append({sku: a})'))
expectError(transform(shop, 'orders.*.lines.insert(0, {sku: a, qty: 1, note: b})'))
expectError(transform(shop, 'orders.*.price.append(1)'))
expectError(transform(shop, 'orders.*.merge({piad: true, price: 1})'))
expectError(transform(shop, 'orders.*.merge({paid: 1})'))
expectError(transform(shop, 'orders.merge({})'))
expectError(transform(shop, 'orders.*.move("pirce", "cost")'))
expectError(transform(shop, 'orders.*.copy("status", "cost")'))
expectError(transform(shop, 'orders.append($order)', { params: { order: { id: 1 } } }))
expectError(transform(shop, 'orders.insert($at, $order)', { params: { at: text, order } }))
expectError(transform(shop, 'root().move("byId.$(a)", "byId.$(b)")', { params: { a: 1 } }))

// Other people's types.
const entities = createEntityAdapter<User>().getInitialState({ busy: false })
declare const user: User
transform(entities as Draft<typeof entities>, ['entities.$(id).upsert($user)', 'ids.append($id)'], {
  params: { id: 1, user },
})
expectType<string[]>(select(entities, 'entities.({id: 1}).email'))
declare const program: Program
declare const node: Node
expectType<string[]>(select(program, '**.({type: Identifier}).name'))
expectType<string[]>(select(node, 'root().**.(?{type: Identifier}).name'))
select(program, '**.({type: CallExpression, callee.name: require, "arguments[0].value": fs})')
expectError(select(program, 'body.({type: Identifer})'))
declare const api: OpenAPIV3.Document
select(api, 'paths.*.(get,post).(?{deprecated: true, "parameters.*.in": query}).operationId')
select(api, 'components.schemas.({type: object, $ref.exists: false}).properties.*')
transform(api, ['**.$ref.remove()', 'paths.*.get.tags.append(read)', 'info.merge({version: "2"})'])
declare const json: Json
transform(json, ['**.({a.b: 1, c: x}).d.default([])', 'a.merge({b: 1})', 'a.append(1)'])

export function generic<Row extends { id: Id }, Id, Params extends { id: number }>(
  rows: Row[],
  row: Row,
  id: Id,
  params: Params,
) {
  transform({ rows }, ['rows.({id: $id}).remove()', 'rows.append($row)'], { params: { id, row } })
  transform(shop, 'orders.({id: $id}).remove()', { params: { id } })
  return transform(
    shop,
    { 'orders.({id: $id}).paid': ({ value }) => expectType<boolean>(value) },
    { params },
  )
}
