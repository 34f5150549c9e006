import {
  adapter,
  compile,
  migrate,
  modify,
  moveTo,
  select,
  transform,
  tryTransform,
  type Migrated,
} from 'immer-traversal'
import { expectError, expectType } from 'tsd'
import type { Json, Tree } from './state.js'

declare function same<A, B>(
  ...proof: [A, B] extends [B, A] ? (0 extends 1 & A ? [never] : []) : [never]
): void

interface Card {
  id: number
  key: string
  value: number
  title: string
  done?: boolean
  tags: string[]
  kids: Card[] | null
}
declare const board: {
  columns: { id: string; cards: Card[] }[]
  counts: Record<string, number>
  ui: { theme: string; font?: { size: number } }
  schema: Record<string, unknown> & { $id: string }
}
declare const card: Card
declare const tree: Tree
declare const json: Json
declare const saved: unknown
declare const index: number

// The checks of each action.
transform(
  board,
  [
    'columns.*.cards.*.done.set(true)',
    'columns.*.cards.*.done.toggle()',
    'counts.any.increment()',
    'counts.any.increment($by)',
    'ui.mergePatch({font: null, theme: dark})',
    'ui.mergePatch($saved)',
    '**.kids.({id: 1}).insertAfter($card)',
    'columns.*.cards.*.tags.0.insertBefore(new)',
    '**.({id: 1}).unwrap(kids)',
    'columns.move(0, -1)',
    'columns.move("$(by)", 1)',
    'root().move(columns.0.cards.0, columns.1.cards.-1)',
  ],
  { params: { by: 2, card, saved } },
)
transform(json, [
  '**.({isArray: true}).unwrap()',
  'a.toggle()',
  '*.insertAfter(1)',
  'a.mergePatch({b: null})',
])
expectError(transform(board, 'columns.*.cards.*.done.set(yes)'))
expectError(transform(board, 'columns.*.id.toggle()'))
expectError(transform(board, 'columns.*.id.increment()'))
expectError(transform(board, 'counts.a.increment($by)', { params: { by: '1' } }))
expectError(transform(board, 'ui.mergePatch({theme: 1})'))
expectError(transform(board, 'ui.mergePatch({tehme: null})'))
expectError(transform(board, 'ui.theme.insertAfter(x)'))
expectError(transform(board, 'columns.*.insertBefore($card)', { params: { card } }))
expectError(transform(board, 'columns.*.unwrap(cards)'))
expectError(transform(board, 'columns.*.cards.*.unwrap(kdis)'))
expectError(transform(board, 'columns.*.cards.*.unwrap(title)'))
transform(board, {
  'columns.*.cards.*': ({ value, replaceWith }) => {
    replaceWith(value, card)
    replaceWith(...(value.kids ?? []))
    expectError(replaceWith('text'))
  },
})

const params = { card: 1, to: 'a' }
expectType<typeof board>(
  moveTo(board, 'columns.*.cards.({id: $card})', 'columns.({id: $to}).cards', { params, at: 0 }),
)
expectType<Tree>(adapter().register([]).moveTo(tree, '**.({label: a})', 'children'))
expectType<unknown>(moveTo(saved, 'a.0', 'b'))
expectError(moveTo(board, 'columns.*.cards.0', 'columns'))
expectError(moveTo(board, 'columns.*.cards.0', 'columns.0'))
expectError(moveTo(board, 'ui.theme', 'columns.0.cards.0.tags'))
expectError(moveTo(board, 'columns.*.crads.0', 'columns.0.cards'))
expectError(moveTo(board, 'columns.0', 'columns.$(to).cards', { params: { from: 1 } }))
export const generic = <Data>(data: Data): Data => moveTo(data, 'a.0', 'b')

// Their effects.
same<
  Migrated<{ a?: boolean; n: 1 | null }, ['a.toggle()', 'n.increment()']>,
  { a: boolean; n: number }
>()
same<
  Migrated<{ a: 1; b: { c: 2; d: 3 } }, 'root().mergePatch({a: null, b: {c: x}})'>,
  { b: { c: 'x'; d: 3 } }
>()
same<Migrated<{ a: 1 }, 'b.mergePatch($p)', { p: { c: 1 } | undefined }>, { a: 1; b?: { c: 1 } }>()
same<Migrated<{ l: [1] }, 'l.*.insertAfter(x)'>, { l: (1 | 'x')[] }>()
same<Migrated<{ page: { items: 1[] } }[], '*.unwrap(page.items)'>, 1[]>()
same<Migrated<{ x: 1; l: [2] }, 'root().move(x, l.0)'>, { l: (1 | 2)[] }>()
expectType<Tree>(migrate(tree, '**.children.*.unwrap(children)'))
expectType<string>(
  migrate(tree, 'root().**.(?{label.exists: true}).move(children, kids)').kids[0]!.kids[0]!.label,
)

// Exact where a person would expect it.
type Issues = { l: { st: 'open' | 'closed' }[] }
same<Migrated<Issues, 'l.({st: closed}).st.setValue(done)'>, { l: { st: 'open' | 'done' }[] }>()
same<Migrated<Issues, 'l.({st: closed}).merge({st: done})'>['l'][0]['st'], 'open' | 'done'>()
same<Migrated<{ a: 1; l: { b: 2 }[] }, '**.(a,b).setValue(null)'>, { a: null; l: { b: null }[] }>()
same<Migrated<{ a: 1; l: { b: 2 }[] }, '**.(a,b).remove()'>['l'][0], Record<never, never>>()
same<
  Migrated<{ x: { a: string; b?: string } }, '**.(a,b).({isString: true}).setValue(1)'>,
  { x: { a: 1; b?: 1 } }
>()
expectType<{ l: { at: Date }[] }>(modify({ l: [{ at: '' }] }, '**.at', (text) => new Date(text)))
expectType<typeof board>(modify(board, `columns.${index}.id`, (id) => id.trim()))
expectType<Card[]>(select(board, `columns[${index}].cards.${index}`))
expectError(select(board, `columns.${index}.di`))
expectType<unknown>(migrate(board, `columns.${index}.id.remove()`))

// What can never work is refused, and what can is not.
expectError(transform(board, { 'ui.theme.flip()': () => {} }))
expectError(select(board, 'columns.({"id.>": 1})'))
expectError(select(board, 'columns.({key.startsWith: a})'))
expectError(select(board, 'ui.({key: tehme})'))
expectError(select(board, 'columns.*.cards.({id.isEmpty: true})'))
expectError(select(board, 'columns.({id.length: 3})'))
tryTransform(board, ['ui.theme.flip()', 'ui.theme'])
compile('ui.theme.flip()')
select(board, 'columns.*.cards.({"[key]": home, "[value].>": 2, key: 0, "key.>": 1})')
select(board, 'counts.({key: any, key.startsWith: a, "value.>": 1, "key.length.>": 2})')
select(board, 'columns.({"id.>": a, id.between: [a, b], cards.isEmpty: false, "!cards.length": 0})')
select(tree, [
  '**.({">": 1})',
  '**.({key: password})',
  '**.({arrayIncludes: 1})',
  '**.({key.endsWith: Id})',
])
transform(board, [
  'ui.theme.setValue(!important)',
  'counts.*.setValue(+1)',
  'counts.*.setValue("n+1")',
])
transform(board, ['schema.$id.remove()', 'counts."$id".remove()'], { params: { id: 1 } })
transform(board, ['counts.$id.remove()', 'counts.$(id).remove()'], { params: { id: 1 } })
transform(board, 'counts.$id.remove()')
