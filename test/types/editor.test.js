import { compile } from 'immer-traversal'
import { expect, test } from 'vitest'
import { serviceFor } from '../support/language-service'

const prelude = `
import { migrate, modify, moveTo, select, transform } from 'immer-traversal'
declare const state: { user: string; users: { email: string; home: { city: string; 'zip.code': 1 } }[] }
`

function offeredAtCursor(code) {
  const { service, file } = serviceFor(prelude + code.replace('|', ''))
  const offered = service.getCompletionsAtPosition(file, prelude.length + code.indexOf('|'), {})
  return (offered?.entries ?? []).map(({ name }) => name)
}

test.each([
  ["select(state, '|')", ['user', 'users']],
  ["select(state, 'user|')", ['users']],
  ["select(state, 'users.|')", ['users.*']],
  ["select(state, 'users.*.|')", ['users.*.email', 'users.*.home']],
  ["select(state, 'users.*.em|')", ['users.*.email']],
  ["select(state, ['user', 'users.0.home.|'])", ['users.0.home.city', 'users.0.home.("zip.code")']],
  ["select(state, 'users.**.ci|')", ['users.**.city']],
  ["transform(state, 'users.*.|')", ['users.*.email']],
  ["transform(state, [['users.*.|', () => {}]])", ['users.*.email']],
  ["transform(state, { 'users.*.|': () => {} })", ['users.*.email']],
  ["transform(state, { 'users.*.em|' })", ['users.*.email']],
  ["select(state, 'root().|')", ['root().users']],
  ["select(state, 'users.$(at).|')", ['users.$(at).email']],
  ['select(state, \'users.({"home.*": 1}).em|\')', ['users.({"home.*": 1}).email']],
  ["modify(state, 'users.*.|', String)", ['users.*.email']],
  ["migrate(state, ['users.setKey(people)', 'people.*.|'])", ['people.*.email']],
  ["transform(state, 'users.*.email.|')", ['users.*.email.remove()', 'users.*.email.set(']],
  ["transform(state, ['users.*.email.rem|'])", ['users.*.email.remove()']],
  ["migrate(state, ['users.app|'])", ['users.append(']],
  ["transform(state, 'users.sortBy(|')", ['users.sortBy(email']],
  ["transform(state, ['users.uniqueBy(email, ho|)'])", ['users.uniqueBy(email, home)']],
  ["migrate(state, ['users.reverse().keyBy(|)'])", ['users.reverse().keyBy(email)']],
  [
    "migrate(state, 'all.set(sibling(users).groupBy(|))')",
    ['all.set(sibling(users).groupBy(email))'],
  ],
  ["transform(state, 'user.|')", ['user.trim()', 'user.split(', 'user.orElse(']],
  ["transform(state, ['users.sor|'])", ['users.sortBy(']],
  ["transform(state, 'user.trim().|')", ['user.trim().toLowerCase()']],
  ["transform(state, 'user.trim().toL|')", ['user.trim().toLowerCase()']],
  ["migrate(state, ['user.split(x).|'])", ['user.split(x).join(']],
  ["transform(state, 'user.set(sibling(users).|)')", ['user.set(sibling(users).join()']],
  ["transform(state, 'user.set(value().trim().sl|)')", ['user.set(value().trim().slice()']],
  ["select(state, 'users.({|')", ['users.({email: ', 'users.({isObject: ']],
  ["select(state, 'users.*.({em|})')", ['users.*.({email: })']],
  ["transform(state, 'users.({|})')", ['users.({home: })']],
  ["select(state, 'users.({email: a, home.|')", ['users.({email: a, home.city: ']],
  ["select(state, 'users.({email.st|')", ['users.({email.startsWith: ']],
  ["select(state, 'users.({email: a}).home.(?{|')", ['users.({email: a}).home.(?{city: ']],
])('%s offers what can come next', (code, expected) => {
  expect(offeredAtCursor(code)).toEqual(expect.arrayContaining(expected))
})

test.each([
  "select(state, 'users.*.|')",
  "modify(state, 'users.*.|', String)",
  "moveTo(state, 'users.0', 'users.|')",
])('%s offers no action, as it can run none', (code) => {
  const offered = offeredAtCursor(code)
  expect(offered).not.toEqual([])
  expect(offered.filter((text) => text.endsWith('remove()'))).toEqual([])
})

test.each([
  [
    "transform(state, 'user.|')",
    ['user.sortBy(', 'user.plus(', 'user.values()', 'user.toggle()', 'user.append(', 'user.move('],
  ],
  [
    "transform(state, 'users.|')",
    ['users.trim()', 'users.toNumber(', 'users.increment(', 'users.insertAfter('],
  ],
  ["migrate(state, 'user.split(x).|')", ['user.split(x).trim()', 'user.split(x).remove()']],
  ["select(state, 'users.|')", ['users.reverse()']],
])('%s offers nothing that cannot apply', (code, unfit) => {
  const offered = offeredAtCursor(code)
  expect(offered).not.toEqual([])
  expect(offered.filter((text) => unfit.includes(text))).toEqual([])
})

test('an action in a pattern that only selects is an error', () => {
  const errors = serviceFor(`${prelude}select(state, 'user.remove()')`).errors()
  expect(errors).toEqual([expect.stringContaining('OnlySelects<"remove">')])
})

test.each([
  "select(state, 'users.*.|')",
  "transform(state, 'users.*.|')",
  "transform(state, [['users.*.|', () => {}]])",
  "migrate(state, 'users.*.|')",
  "moveTo(state, 'users.0', 'us|')",
])('a completion in %s costs under 50,000 instantiations', (code) => {
  const { service, file } = serviceFor(prelude + code.replace('|', ''))
  service.getCompletionsAtPosition(file, prelude.length + code.indexOf('|'), {})
  expect(service.getProgram().getInstantiationCount()).toBeLessThan(50_000)
})

test.each([
  "select(state, 'users.*.emial')",
  "transform(state, 'users.*.emial.remove()')",
  "transform(state, { 'users.*.emial': ({ value }) => value })",
  "transform(state, ['users.*.emial.remove()'])",
  "transform(state, [['users.*.emial', ({ value }) => value]])",
  "transform(state, ['user.remove()', ['users.*.emial', ({ value }) => value]])",
  'transform(state, \'users.({"!emial": a}).remove()\')',
  "transform(state, { 'users.({emial: a})': ({ value }) => value })",
  "transform(state, 'users.*.merge({emial: a})')",
  "select(state, 'users.({email: $emial})', { params: { email: 'a' } })",
  "transform(state, 'users.sortBy(emial)')",
  "transform(state, 'users.*.email.set(sibling(emial).trim())')",
  "transform(state, 'user.concat($emial)', { params: { email: 'a' } })",
  "select(state, 'users.({email: root(users.0.emial)})')",
  "modify(state, 'users.*.emial', (value) => value)",
  "select(state, ['users.*.emial'])",
  "migrate(state, ['users.setKey(people)', 'people.*.emial.remove()'])",
])('%s is one error that names the key in its first two lines', (code) => {
  const errors = serviceFor(prelude + code).errors()
  const openings = errors.map((error) => error.split('\n').slice(0, 2).join())
  expect(openings).toEqual([expect.stringMatching(/<"emial">/)])
  expect(errors[0]).not.toContain('Did you mean')
})

test.each([
  ['todos.({"!tags.includes": keep}).remove()', 'arrayIncludes'],
  ['todos.({"!value.>": 2}).remove()', '[value]'],
  ['todos.({value: 2}).remove()', '[value]'],
  ['todos.({key: home}).remove()', '[key]'],
  ['byId.$id.remove()', '$(id)'],
  ['todos.0.$id.remove()', '$(id)'],
  ['todos.*.done.setValue(!done)', 'toggle()'],
  ['todos.*.value.setValue(value+1)', 'increment()'],
  ['todos.*.value.setValue(undefined)', 'remove()'],
  ['todos.*.done.flip()', 'toggle'],
  ['todos.*.value.trim()', 'NeverApplies<"trim", "it needs text">'],
  ['todos.*.value.plus(sibling(key))', 'DoesNotFit<"sibling(key)", "a number">'],
  ['todos.*.key.trim().lowercase()', 'write toLowerCase'],
  ['todos.*.key.trim().remove()', 'only a function can follow'],
  ['todos.*.key.set(rgb(1, 2))', 'UnknownRead<"rgb"'],
  ['todos.map(x)', 'items.*.trim()'],
  ['todos.*.done', 'a callback'],
  ['todos.*.value.times()', 'WrongOperandCount<"times"'],
  ['todos.*.key.replace(a)', 'WrongOperandCount<"replace"'],
  ['todos.*.key.trim(1)', 'WrongOperandCount<"trim"'],
  ['todos.*.key.set()', 'WrongOperandCount<"set"'],
  ['todos.*.remove(1)', 'WrongOperandCount<"remove"'],
  ['todos.*.value.times($id)', 'DoesNotFit<"$id", "a number">'],
  ['todos.*.value.times(two)', 'DoesNotFit<"two", "a number">'],
  ['todos.*.done.toNumber()', 'a fallback'],
  ['todos.sort()', 'write sortBy'],
  ['todos.sortBy(tags)', 'it needs text, numbers or Dates'],
  ['todos.*.tags.sum()', 'it needs numbers'],
  ['todos.({done: sibling(done)}).remove()', 'a test can read only field and root'],
  ['todos.*.key.trim(', 'not closed'],
  ['todos.*.value.set(sibling(value) * 2)', 'write times'],
  ['todos.({"done.!=": true}).remove()', 'write notEqual'],
  ['todos.({"tags.contains": a}).remove()', 'includes or arrayIncludes'],
  ['todos.key.trim()', 'write *.key'],
  ['todos.*.key.set(field(tags).join(""))', 'write sibling'],
  ['todos.*.key.trim', 'write trim()'],
])('%s is refused with a message that offers %s', (rule, advice) => {
  const data = `declare const data: {
    todos: { key: string; value: number; done: boolean; tags: string[] }[]
    byId: Record<string, number>
  }`
  const text = JSON.stringify(rule)
  for (const call of [
    `transform(data, ${text}`,
    `transform(data, [${text}]`,
    `migrate(data, [${text}]`,
  ]) {
    const errors = serviceFor(`${prelude}${data}; ${call}, { params: { id: 'a' } })`).errors()
    expect(errors, call).toEqual([expect.stringContaining(advice)])
    expect(errors[0]).not.toContain('Did you mean')
  }
})

test.each([
  ["transform(data, 'ids.($id).remove()', { params: { id: 1 } })", '({value: $id})'],
  ["transform(data, 'notes.$id.remove()', { params: { id: 1 } })", '({id: $id})'],
  ["select(data, 'notes.({text: /bob/i})')", 'text.matches'],
  ["transform(data, 'notes.*.text', (text: string) => text)", 'use modify'],
  ["select(data, 'notes.({id: $id})', { params: { id: '7' } })", 'Wanted<number>'],
  ["select(data, 'notes.({id: $id})')", 'MissingParam<"id">'],
  ["transform(data, 'notes.*.text.set(undefined)')", 'remove(), or put the text in quotes'],
  ["select(data, 'notes.({text: undefined})')", 'exists'],
  ["transform(data, 'notes.*.setKey(a)')", 'NotOnItem<"setKey"'],
  ["transform(data, 'root().remove()')", 'NotOnRoot<"remove">'],
  ["transform(data, 'notes.*.seen.set(true)')", 'use migrate'],
  [
    "transform(data, 'ids.*.apply($f)', { params: { f: async (n: number) => n } })",
    'transformAsync',
  ],
  [
    "migrate(data, ['ids.*.apply($f)'], { params: { f: async (n: number) => n } })",
    'transformAsync',
  ],
  ["migrate({ at: new Date() }, ['at.toNumber()'])", 'a fallback'],
])('%s is one error that says %s', (call, advice) => {
  const data = 'declare const data: { ids: number[]; notes: { id: number; text: string }[] }'
  const errors = serviceFor(`${prelude}${data}; ${call}`).errors()
  expect(errors).toEqual([expect.stringContaining(advice)])
})

test('for the name that another library gives an action, the compiler offers what the run time does', () => {
  const names =
    'rename push unshift delete put extend flip dec flatten lowercase uniq orderBy parseInt multiply'.split(
      ' ',
    )
  const calls = names.map((name) => `migrate(state, ['user.${name}(x)'])`)
  const offered = (message) => /(?:write |Did you mean ")(\w+)"/.exec(message)[1]
  expect(
    serviceFor(prelude + calls.join('\n'))
      .errors()
      .map(offered),
  ).toEqual(names.map((name) => offered(compile(`user.${name}(x)`).left.message)))
})

test.each([
  [
    "migrate(state, ['user.remove()', 'users.*.home.setValue(1)'])",
    '{ users: { email: string; home: 1; }[]; }',
  ],
  ["migrate({ a: true as boolean }, ['b.set(sibling(a))']).b", 'boolean'],
  [
    "migrate({ a: '' }, ['b.set(sibling(a).at(0).toNumber())'])",
    '{ a: string; b?: number | null | undefined; }',
  ],
  ["migrate({ a: [''] }, ['a.concat(1)', 'b.c.set(root(a))']).b", '{ c: (string | 1)[]; }'],
  ["migrate({ a: '' }, ['a.toDate(0)', 'root().assign({b: field(a)})']).b", '0 | Date | null'],
  ["migrate({ a: '' as string | number }, ['a.toArray()']).a", 'string[] | number[]'],
  ["pipe(state, fp.select('users.*.email'))", 'string[]'],
  ["pipe(state, fp.modify('users', () => 1))", '{ user: string; users: number; }'],
  ["pipe(state, fp.migrate(['users.remove()']))", '{ user: string; }'],
])('%s reads as plain data when hovered', (call, plain) => {
  const imports =
    "import { pipe } from 'fp-ts/lib/function.js'; import * as fp from 'immer-traversal/fp'"
  const code = `${prelude}${imports}; const next = ${call}`
  const { service, file } = serviceFor(code)
  const { displayParts } = service.getQuickInfoAtPosition(file, code.indexOf('next'))
  const shown = displayParts.map(({ text }) => text).join('')
  expect(shown.replace(/\s+/g, ' ')).toBe(`const next: ${plain}`)
})
