import { explain } from 'immer-traversal'
import { expect, test } from 'vitest'
import { thrown } from '../support/helpers'

const data = {
  version: 1,
  none: [],
  users: [
    { email: 'ada@example.org', age: '36', home: { city: 'Oslo' }, seen: new Date(0) },
    { email: 'bo@example.org', age: '17', home: null },
  ],
}
const counts = (pattern) => explain(data, pattern).steps.map(({ matched }) => matched)

test('counts the nodes after each step', () => {
  expect(explain(data, 'users[*].home.city')).toEqual({
    steps: [
      { text: 'users', matched: 1 },
      { text: '[*]', matched: 2 },
      { text: 'home', matched: 2 },
      { text: 'city', matched: 1 },
    ],
  })
  expect(counts('(?{version: 1}).users.*.({age: "17"})')).toEqual([1, 1, 2, 1])
  expect(counts('users.**.cty.x')).toEqual([1, 10, 0, 0])
})

test.each([
  ['users.*.emial', 'Did you mean "email"?'],
  ['**.City', 'Did you mean "city"?'],
  ['users.email', 'write *.email'],
  ['users.*.zip', 'The keys are "email", "age", "home", "seen".'],
  ['users.*.(/zip/)', 'No key fits (/zip/)'],
  ['users.5', 'an array of at most 2 items'],
  ['version.a', 'met a number, which has no children'],
  ['none.*', 'only empty containers'],
  ['none.({a: 1})', 'only empty containers'],
  ['$.users', 'JSONPath'],
  ['users.({"age.>": 18})', '">" did not apply: "age.>" met a string'],
  ['users.*.(home,seen).(?{">": 18})', 'met an object or a Date or null'],
  ['users.*.age.({">": 18})', 'met a string'],
  ['users.({age: 17})', 'compared a number with a string'],
  ['users.({agee: 17})', 'No node has a field "agee". Did you mean "age"?'],
  ['users.({home.zip: 1})', 'No node has a field "zip".'],
  ['users.*.email.(?{a: 1})', 'did not apply: it met a string'],
  ['users.({key: email})', 'field test such as ({"email.exists": true})'],
  ['users.*.({key: emial})', 'Did you mean "email"?'],
  ['users.*.home.({city: Oslo})', 'write (?{city: Oslo})'],
  ['(?{version: 1})', 'never a match'],
  ['users.({age: "17", email.startsWith: ada})', 'No node passes'],
  ['users.({age: "99"})', '2 were tested'],
])('%s', (pattern, says) => {
  const { hint } = explain(data, pattern)
  expect(hint).toContain(says)
  expect(hint).not.toContain('example.org')
})

test('knows of exclude, of many keys and of data that is a leaf', () => {
  expect(explain(data, 'users.*', { exclude: 'users' }).hint).toContain('"exclude"')
  expect(explain(new Map([...'abcdefghij'].entries()), 'zzz').hint).toContain('and 2 more')
  expect(explain('{"a": 1}', 'a').hint).toContain('not a container')
})

test('prints as a table', () => {
  expect(String(explain(data, '**.emial'))).toBe(
    '13  **\n 0  emial\nThere is no key "emial" at this step. Did you mean "email"?',
  )
  expect(`${explain(data, 'version')}`).toBe('1  version')
})

test('fails as select does', () => {
  expect(thrown(() => explain(data, 'x.({a: $p})')).code).toBe('param')
  expect(thrown(() => explain(data, ['a'])).code).toBe('argument')
})

test.each([
  ['byId.$id', 'write $(id)'],
  ['byId.a.phone.setValue(1)', 'upsert'],
  ['*.({cost: 2})', 'write *.*.({cost: 2})'],
  ['rows.({price.gt: 1})', 'Write ">"'],
  ['rows.({tags.contains: x})', 'arrayIncludes'],
  ['rows.({price.in: $list})', 'Write oneOf'],
  ['rows.({"price.>": @.cost})', 'field(cost)'],
  ['rows.({key: k})', '"value.key.equalWith"'],
  ['rows.({value: 1})', '"value.value.equalWith"'],
  ['rows[0:4:2]', 'A slice has no step'],
  ['**.(?{type: shop})', 'root()'],
  ['**.({type: shop})', 'root()'],
  ['rows.({"tags.*.x": 1})', 'No node has a field "x"'],
  ['rows.({"price.*": 1})', 'reaches nothing'],
  ['rows.({tags.some: {value: y}})', 'No node passes'],
])('%s', (pattern, says) => {
  const shop = {
    type: 'shop',
    byId: { a: { n: 1 } },
    rows: [{ key: 'k', value: 1, price: 3, cost: 2, tags: ['x'] }],
  }
  expect(explain(shop, pattern, { params: { id: 'a', list: [3] } }).hint).toContain(says)
})

test('counts the root after root(), and what an action would create', () => {
  expect(counts('root().(?{version: 1})')).toEqual([1, 1])
  expect(counts('users.*.email.remove()')).toEqual([1, 2, 2])
  expect(explain({}, 'a.b.upsert(1)').hint).toBeUndefined()
  expect(explain(5, 'root()').steps).toEqual([{ text: 'root()', matched: 1 }])
})
