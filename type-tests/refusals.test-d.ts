// What can never do what it says is refused, and its near neighbours are not.
import {
  adapter,
  compile,
  dryRun,
  explain,
  migrate,
  modify,
  moveTo,
  pick,
  select,
  selectFirst,
  selectMatches,
  transform,
  transformAsync,
  transformer,
  transformWithPatches,
  tryTransform,
  type Options,
} from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { expectError } from 'tsd'
import type { Json } from './state.js'

interface Note {
  id: number
  text: string
  tags: string[]
  kind: 'string' | 'undefined'
}
interface App {
  notes: Note[]
  byId: Record<string, Note>
  seen: Set<number>
  user: { name: string; age: number }
}
declare const app: App
declare const json: Json
declare const saved: unknown
const bound = adapter().register([])

// A key that is left out need not be there, and one group that can work is enough.
select(app, 'notes.*.({"!key": password})')
select(app, 'user.({key.notEqual: password, "!key.oneOf": [a, b]})')
select(app, '*.({"!key": password})')
select(app, 'notes.([{"tags.includes": a}, {"text.includes": a}])')
select(app, 'user.([{key: nick}, {key: name}])')
select(app, 'root().(?{notes.some: [{"id.startsWith": a}, {id: 1}]})')
expectError(select(app, 'notes.([{"tags.includes": a}, {"id.includes": a}])'))
expectError(select(app, 'notes.([{txet: a}, {id: 1}])'))
expectError(select(app, 'user.({"!key.notEqual": nick})'))
expectError(select([{ key: 'a' }], '({"!key": a})'))

// A bare `undefined` is text.
expectError(transform(app, 'user.name.setValue(undefined)'))
expectError(transform(app, 'user.name.set( undefined )'))
expectError(transform(app, 'notes.*.tags.append(undefined)'))
expectError(transform(app, 'user.merge({name: undefined})'))
expectError(transform(saved, 'a.set([1, undefined])'))
expectError(transformer('a.default(undefined)'))
expectError(migrate(app, ['user.made.set(undefined)']))
expectError(select(app, 'notes.({text: undefined})'))
expectError(select(app, 'notes.({"!text.oneOf": [a, undefined]})'))
expectError(select(app, 'notes.({tags.arrayIncludes: undefined})'))
expectError(select(saved, '**.({a.notEqual: undefined})'))
expectError(bound.select(app, 'notes.({text: undefined})'))
transform(app, [
  'user.name.set("undefined")',
  'user.name.set(undefinedYet)',
  'user.merge({name: "undefined"})',
])
transform(app, [
  'notes.({kind: undefined}).kind.set(undefined)',
  'notes.*.merge({kind: undefined})',
])
transform(app, ['byId.undefined.remove()', 'byId.move(undefined, lost)'])
select(app, [
  'notes.({text: "undefined"})',
  'notes.({text.includes: undefined})',
  'byId.({key: undefined})',
])

// A parameter in a call with no options.
expectError(select(app, 'notes.({id: $id})'))
expectError(select(saved, ['a', 'byId.$(id)']))
expectError(selectFirst(app, 'byId.$(id)'))
expectError(selectMatches(app, 'byId.$(id)'))
expectError(pick(app, 'byId.$(id)'))
expectError(transform(app, 'user.name.set($name)'))
expectError(transform(app, ['user.age.increment()', ['byId.$(id)', ({ remove }) => remove()]]))
expectError(transform(app, { 'notes.({id: $id})': ({ remove }) => remove() }))
expectError(tryTransform(app, 'user.name.set($name)'))
expectError(transformAsync(app, 'user.name.set($name)'))
expectError(transformWithPatches(app, 'user.name.set($name)'))
expectError(migrate(app, ['user.made.set([$name])']))
expectError(modify(app, 'byId.$(id).id', String))
expectError(moveTo(app, 'notes.({id: $id})', 'notes'))
expectError(bound.select(app, 'byId.$(id)'))
expectError(bound.transform(app, 'byId.$(id).remove()'))
expectError(bound.migrate(app, 'byId.$(id).remove()'))
expectError(fp.select('byId.$(id)'))
expectError(fp.transform('byId.$(id).remove()'))
expectError(fp.migrate(['byId.$(id).remove()']))
transformer('byId.$(id).remove()')
bound.transformer('byId.$(id).remove()')
compile('byId.$(id).remove()')
explain(app, 'byId.$(id)')
dryRun(app, ['byId.$(id).remove()'])
transform(app, ['byId.$ref.remove()', 'user.name.set("$name")', 'user.name.set($)'])
select(app, 'notes.({text.matches: /a$/})')

// Options of any type may hold the parameter.
declare const options: Options | undefined
declare const anObject: object
const params = { id: 'a' }
const rules = ['byId.$(id).remove()'] as const
select(app, 'byId.$(id)', options)
select(app, 'byId.$(id)', anObject)
select(app, 'byId.$(id)', JSON.parse('{}'))
select(app, 'byId.$(id)', { params, isLeaf: (value) => value instanceof Date })
select<App, 'byId.$(id)'>(app, 'byId.$(id)', { params })
migrate<App, typeof rules>(app, rules, { params })
export const passOn = <Given extends Options>(given: Given) => select(app, 'byId.$(id)', given)
export const spread = (...rest: [Options?]) => select(app, 'byId.$(id)', ...rest)

// An item of a list has no key to change, and the root has no parent.
expectError(transform(app, 'notes.*.setKey(a)'))
expectError(transform(app, 'notes.({id: 1}).setKey(0)'))
expectError(transform(app, 'seen.*.setKey(a)'))
expectError(migrate(app, ['notes.0.setKey(first)']))
expectError(transform(app, 'root().remove()'))
expectError(transform(app, 'root().(?{user.age: 1}).removeNears()'))
expectError(transform(saved, 'root().setKey(a)'))
expectError(migrate(app, 'root().remove()'))
transform(app, ['byId.*.setKey(a)', '**.({id: 1}).setKey(a)', 'root().**.(?{id: 1}).remove()'])
transform(json, ['*.setKey(a)', '0.setKey(a)', 'root().*.remove()'])
transform(saved, ['*.setKey(a)', '({a: 1}).remove()'])
transform(JSON.parse('{}'), ['*.setKey(a)', '({a: 1}).remove()'])
