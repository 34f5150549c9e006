import { produce } from 'immer'
import { compile, dryRun, select, transform, transformAsync } from 'immer-traversal'
import { transform as step } from 'immer-traversal/fp'
import { describe, expect, test } from 'vitest'
import { deepFreeze, thrown } from '../support/helpers'

const run = (value, functions, params, options) =>
  transform(deepFreeze({ value }), `value.${functions}`, { params, ...options }).value
const rows = deepFreeze([
  { id: 1, n: 2, name: 'b', 'Price ($)': 3, lines: [{ n: 9 }] },
  { id: 2, n: 1, name: 'B', 'Price ($)': 2, lines: [{ n: 1 }, { n: 2 }] },
  { id: 3, n: 1, name: 'a', 'Price ($)': 1, lines: [] },
])

test.each([
  ['sortBy(n, name)', [2, 3, 1]],
  ['sortBy(n, "name".toLowerCase())', [3, 2, 1]],
  ['sortBy(n, field(id).times(-1))', [3, 2, 1]],
  ['slice(0).sortBy(n, field(id).times(-1))', [3, 2, 1]],
  ['sortBy(n, "desc", id, desc)', [1, 3, 2]],
  ['sortBy(n, asc, $column)', [2, 3, 1]],
  ['sortBy($column.toLowerCase(), $way, natural, id)', [1, 2, 3]],
  ['sortBy(["Price ($)"])', [3, 2, 1]],
  ['sortBy(lines.*.n.sum(), desc)', [1, 2, 3]],
  ['sortBy(lines.sortBy(n, desc).get(0.n).plus(field(id)))', [2, 1, 3]],
  ['sortBy(lines.filter({"n.<": 5}).count())', [1, 3, 2]],
  ['sortBy(id.apply($negate))', [3, 2, 1]],
  ['sortBy(n, natural)', [2, 3, 1]],
  ['uniqueBy(name.toLowerCase())', [1, 3]],
  ['filter({key: 1})', [2]],
  ['filter({lines.some: {n: 2}})', [2]],
  ['filter({"id.>": field(n)})', [2, 3]],
  ['filter({"$(column)": a})', [3]],
  ['filter({id: root(value).filter({n: 1}).count()})', [2]],
])('%s gives the rows %j', (functions, ids) => {
  const params = { column: 'name', way: 'desc', negate: (n) => -n }
  expect(run(rows, functions, params).map(({ id }) => id)).toEqual(ids)
})

test.each([
  [new Map([[1, 'a']]), 'keys()', [1]],
  [new Set('ab'), 'count()', 2],
  [['x'], 'keys()', [0]],
  [['bb', 'c', 'aa'], 'sortBy(length, value())', ['c', 'aa', 'bb']],
  [['a10', 'a2'], 'sort(desc, natural)', ['a10', 'a2']],
  ['abc', 'get(length)', 3],
  ['2024-01-02T03:04Z', 'toDate()', new Date('2024-01-02T03:04:00Z')],
  [' 2024-01-02T03:04:05.1+0100', 'toDate()', new Date('2024-01-02T02:04:05.100Z')],
  ['0001-01-02T03:04:05.123456-01', 'toDate()', new Date('0001-01-02T04:04:05.123Z')],
  [new Date(5), 'toDate()', new Date(5)],
  ...[
    '2024-13-01',
    '2024-04-31T00:00Z',
    '2024-01-01T24:00Z',
    '2024-01-01T00:61Z',
    '2024',
    '1700000000',
    1e20,
    NaN,
    true,
  ].map((value) => [value, 'toDate(no)', 'no']),
  [1234567890123456.5, 'round()', 1234567890123457],
  [/a/g, 'toString()', '/a/g'],
  [1, 'setValue({a: $none})', { a: undefined }],
])('%o with %s gives %o', (value, functions, expected) => {
  expect(run(value, functions, { none: undefined })).toStrictEqual(expected)
})

test('every price with tax rounds as whole cents would', () => {
  const cents = Array.from({ length: 20_000 }, (_, cent) => cent)
  const prices = cents.map((cent) => cent / 100)
  const exact = cents.map((cent) => Math.floor((cent * 119 + 50) / 100) / 100)
  expect(run(prices, '*.times(1.19).round(2)')).toEqual(exact)
})

test.each([
  [[{ a: 1 }, { a: 'x' }], 'sortBy(a.orElse(0))', 'sortBy cannot order a number with a string'],
  [[{ a: 1 }], 'groupBy(a.trim())', 'trim needs text, but met a number'],
  ['a', 'concat(" a".trim(), [])', 'concat joins text only with text and numbers'],
  ['a', 'lookup($set)', 'lookup needs a table'],
  ['a', 'count()', 'count needs a container'],
  [[1e308, 1e308], 'sum()', 'not finite'],
  [[], 'assign({a: 1})', 'assign needs an object'],
  [[], 'filter({a: $absent})', 'Missing parameter $absent'],
  [[], 'sortBy(a, desc, $absent)', 'Missing parameter $absent'],
])('%j with %s fails with %s', (value, functions, says) => {
  expect(thrown(() => run(value, functions, { set: new Set('a') })).message).toContain(says)
})

test.each([
  ['l.sortBy(a.*)', 'one field'],
  ['l.sortBy(toLowerCase())', 'A key starts with a path'],
  ['l.sortBy(Price (USD))', 'Quote the key'],
  ['l.sortBy([name, age])', 'write (name, age)'],
  ['l.uniqueBy("No.")', '["No."]'],
  ['l.sortBy(key())', 'only value, field and root'],
  ['l.sort(natural, natural)', 'natural once'],
  ['l.filter({})', 'Empty condition'],
  ['l.filter({a: sibling(b)})', 'is for actions'],
  ['l.filter({a.isStrng: true})', 'isString'],
  ['l.({a: ancestor(2, b)})', 'ancestor(…) is for actions'],
  ['a.set(ancestor($n, b))', 'written whole number'],
  ['a.set(ancestor(2))', 'ancestor(2, id)'],
  ['a.set(key(1, 2))', 'only a number of levels'],
  ['a.set($user.name.trim())', '$user.get(name)'],
  ['a.set(root(l).at(0).id)', 'get(id)'],
  ['l.sum(price)', 'get(*.price).sum()'],
  ['l.count({a: 1})', 'filter({a: 1}).count()'],
  [`l.${'sortBy(a.'.repeat(100)}`, 'nested brackets'],
])('%s does not compile', (pattern, says) => {
  expect(compile(pattern).left.message).toContain(says)
})

test('a read in place of a direction is still read in the match, and is doubted', () => {
  const table = { way: 'desc', rows: [{ a: 1 }, { a: 2 }] }
  const sorted = [{ a: 2 }, { a: 1 }]
  for (const way of ['field(way)', 'root(t.way)', '"DESC".toLowerCase()', '[asc, desc].at(1)'])
    expect(transform({ t: table }, `t.set(field(rows).sortBy(a, ${way}))`).t).toEqual(sorted)
  const warningsOn = (rule, params) => dryRun({ t: table }, rule, { params }).rules[0].warnings
  expect(warningsOn('t.set(field(rows).sortBy(a, field(b)))')[0]).toContain('put asc before it')
  expect(warningsOn('t.rows.sortBy(a, natural, $way)', { way: 'desc' })[0]).toContain(
    'before natural',
  )
})

test.each(['DESC', 'descending', '-1'])(
  '%s after a key is doubted, unless it is in brackets',
  (word) => {
    const warningsOn = (key) => dryRun({ l: [] }, `l.sortBy(a, ${key})`).rules[0].warnings
    expect(warningsOn(word)).toEqual([expect.stringContaining('write asc, desc or natural')])
    expect(warningsOn(`[${word}]`)).toEqual([])
  },
)

test('filter takes custom conditions, and names the match if one fails', () => {
  const isEven = { name: 'isEven', action: (_key, _value, n) => n.toFixed() % 2 === 0 }
  const options = { injectedConditions: [isEven] }
  expect(run([1, 2], 'filter({isEven: true})', {}, options)).toEqual([2])
  expect(
    select([{ n: 1, l: [1, 2] }], '({n: field(l).filter({isEven: true}).count()}).n', options),
  ).toEqual([1])
  expect(thrown(() => run(['a'], 'filter({isEven: true})', {}, options))).toMatchObject({
    code: 'condition',
    path: ['value'],
  })
  expect(step('root().filter({">": 1})')([1, 2])).toEqual([2])
})

test('filter recognises a draft that is a parameter, and its items stay live', () => {
  const next = produce({ rows }, (draft) => {
    const [first, second] = draft.rows
    transform(draft, 'rows.filter({"!value": $first})', { params: { first } })
    second.n = 7
  })
  expect(next.rows).toEqual([{ ...rows[1], n: 7 }, rows[2]])
})

describe('ancestors', () => {
  const lists = deepFreeze(['a', 'b'].map((id) => ({ id, cards: [{ n: 1 }, { n: 2 }] })))

  test('are the right ones while callbacks wait', async () => {
    const wait = () => new Promise((resolve) => setTimeout(resolve))
    const rules = [['*.cards.*.n', wait], '*.cards.*.assign({list: ancestor(2, id), at: key(2)})']
    const result = await transformAsync(lists, rules, { singlePass: true, concurrency: 8 })
    expect(select(result, '*.cards.*.(list,at)')).toEqual(['a', 0, 'a', 0, 'b', 1, 'b', 1])
  })

  test('show the edits of earlier rules', () => {
    const rules = ['*.id.toUpperCase()', '*.cards.0.list.set(ancestor(3, id))']
    expect(select(transform(lists, rules), '**.list')).toEqual(['A', 'B'])
  })

  test('are hinted at, if the read starts one level too low', () => {
    const [{ warnings }] = dryRun(lists, '*.cards.*.list.set(ancestor(2, id))').rules
    expect(warnings[0]).toContain('Did you mean ancestor(3, id)?')
  })
})

test.each(['$2$1', '$<a>$$', '$12$3$0', '$&$`', "$'$01"])(
  'the growth by %s is counted exactly',
  (text) => {
    const value = `x${'a'.repeat(2000)}by`
    const expected = value.replace(/(?<a>a+)(b)/, text)
    const edit = (maxVisits) => run(value, `replace(/(?<a>a+)(b)/, "${text}")`, {}, { maxVisits })
    // The search counts as 250 visits.
    expect(edit(255 + Math.max(0, expected.length - value.length))).toBe(expected)
  },
)

describe('what a rule builds counts against maxVisits', () => {
  const many = Array.from({ length: 100 }, (_, id) => ({ id }))
  const text = 'x'.repeat(200)
  test.each([
    [many, '*.all.set(root(value.*.id))', { mutate: true }],
    [many, '*.merge(root(value).keyBy(id))'],
    [[{ many }], '*.copy(many, other)'],
    [[], 'concat($long)'],
    [Array(2000).fill(0), 'concat(1)'],
    [Array(2000).fill(0), 'slice(1)'],
    [Array(2000).fill(0), 'keys()'],
    [Array(10).fill(text), 'join("")'],
    [text, `concat(${Array(6).fill('value()')})`],
    [text, 'replaceAll(x, xxxxxxxxxx)'],
    [text.repeat(5), 'replace(/x/g, "$`")'],
    [text.repeat(20), 'replace(/x+/, "$&$&")'],
    [text.repeat(6), 'split("")'],
  ])('%#', (value, functions, options) => {
    const params = { long: Array(2000).fill(0) }
    const edit = (maxVisits) =>
      transform({ value: structuredClone(value) }, `value.${functions}`, {
        params,
        maxVisits,
        ...options,
      })
    expect(thrown(() => edit(1000)).code).toBe('limit')
    expect(() => edit(5_000_000)).not.toThrow()
  })
})
