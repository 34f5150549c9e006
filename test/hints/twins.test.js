import { dryRun, explain } from 'immer-traversal'
import { beforeAll, expect, test, vi } from 'vitest'

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

const row = (id) => ({
  id,
  name: 'Ada',
  email: 'ada@example.org',
  status: 'open',
  zip: '150',
  data: 1,
  line1: '',
  home: { city: 'Oslo' },
  lines: [{ product: 'chair' }],
  tags: ['urgent'],
  'First Name': 'A',
  'No. of items': 2,
})
const shop = () => ({
  rows: [row(5), row(6)],
  byId: { a: row(1), b: row(2) },
  twice: [row(1), row(1)],
})
const warningsOn = (data, rules, params) =>
  dryRun(data, rules, { params }).rules.flatMap(({ warnings }) => warnings)

test.each([
  ['rows.*.(!emial,name).remove()', 'Did you mean "email"?'],
  ['rows.*.(!"emial","name").remove()', 'Did you mean "email"?'],
  ['rows.*."First name".remove()', 'Did you mean "First Name"?'],
  ['rows.*.("id","Status").removeNears()', 'Did you mean "status"?'],
  ['byId?.a.name.set(x)', 'only a dot'],
  ['byId.{far}.name.set(x)', 'write $(far)'],
  ['rows.*.first_name.remove()', undefined],
  ['rows.*.ID.remove()', 'Did you mean "id"?'],
  ['rows.*.Line1.remove()', 'Did you mean "line1"?'],
  ['rows.*.nmae.remove()', 'Did you mean "name"?'],
  ['rows.*.(!id name).remove()', 'write (id,name)'],
  ['rows.*.No. of items.remove()', 'Quote the key: "No. of items"'],
  ['rows.*.*Id.remove()', undefined],
  ['rows.*.Frist*.remove()', 'one typo'],
  ['rows.({"!stauts": open}).status.set(x)', 'Did you mean "status"?'],
  ['rows.({"!home.City": Oslo}).remove()', 'Did you mean "city"?'],
  ['rows.({"!lines[0].prodcut": chair}).remove()', 'Did you mean "product"?'],
  ['rows.({lines.every: {"!prodcut": chair}}).remove()', 'Did you mean "product"?'],
  ['**.({"!emial.exists": true, id: 5}).remove()', 'Did you mean "email"?'],
  ['rows.*.({"!key.oneOf": [id, emial]}).remove()', 'Did you mean "email"?'],
  ['rows.({"!home.exist": true}).remove()', 'Write exists'],
  ['rows.({"!tags.size": 1}).remove()', 'Write length'],
  ['rows.*.move(zip, hoem.zip)', 'is created beside "home"'],
  ['rows.*.zip.setKey(Email)', 'is created beside "email"'],
  ['byId.a.merge({home: {City: Rome}})', 'is created beside "city"'],
  ['rows.append({id: 7, emial: x})', 'is created beside "email"'],
  ['top.set(sibling(rows).reverse().uniqueBy(home.ctiy))', 'Did you mean "city"?'],

  ['rows.email.remove()', 'write *.email'],
  ['byId.email.remove()', 'write *.email'],
  ['rows.(!id,name).remove()', 'write *.(!id,name)'],
  ['rows.({"!lines.product": chair}).remove()', 'a * is missing'],
  ['all.set(root(rows.id))', 'a * is missing'],
  ['rows.*.*.email.remove()', 'drop the *'],
  ['rows.*.home.({"!city": Oslo}).remove()', 'write (?{"!city": Oslo})'],
  ['rows.*.home.({city: Oslo}).remove()', 'write (?{city: Oslo})'],
  ['rows.({"!key": id}).remove()', 'field test'],
  ['$.rows.remove()', 'JSONPath'],
  ['$.version.set(2)', 'JSONPath'],
  ['rows.*.name.first.remove()', 'met a string'],
  ['rows.$(far).set(1)', 'created nothing'],
  ['twice.unique()', 'uniqueBy'],

  ['rows.({"!status": Open}).remove()', 'letter case'],
  ['rows.({status.oneOf: [oepn, done]}).remove()', 'one typo'],
  ['rows.({tags.arrayIncludes: Urgent}).remove()', 'letter case'],
  ['rows.({"!email.endsWith": Example.org}).remove()', 'letter case'],
  ['rows.*.status.lookup({Open: 1}, 0)', 'letter case'],
  ['rows.({"!id": "5"}).remove()', 'as a number'],
  ['rows.({zip: 150}).remove()', 'as a string'],
  ['rows.({id: $text}).remove()', '$text as a number'],
  ['rows.({tags: urgent}).remove()', 'arrayIncludes'],
  ['rows.({"!id": yes}).remove()', 'never equal'],
  ['rows.({"zip.>": 100}).remove()', 'did not apply'],

  ['rows.*.phone.remove()', undefined],
  ['rows.*.(!id,date).remove()', undefined],
  ['rows.*.line2.remove()', undefined],
  ['rows.*.(!id,"emails").remove()', undefined],
  ['rows.*.(!email,emails).remove()', undefined],
  [`rows.({'!["emails"]': x}).remove()`, undefined],
  ['rows.*.email.setKey(Email)', undefined],
  ['rows.*.m.set(sibling(Name).orElse(sibling(name)))', undefined],
  ['rows.*.m.set({0: a})', undefined],
  ['rows.({status: "Open"}).remove()', undefined],
  ['rows.({status: closed}).remove()', undefined],
  ['rows.({status.oneOf: [Open, open]}).remove()', undefined],
  ['rows.({id.oneOf: [5, "5"]}).remove()', undefined],
  ['rows.*.status.lookup({Open: open})', undefined],
  ['rows.({"!status": open}).remove()', undefined],
  ['rows.({"line1.>": 1}).remove()', undefined],
  ['rows.({isArray: true}).remove()', undefined],
  ['rows.unique()', undefined],
])('%s is warned of with %s', (rule, says) => {
  const params = { far: 9, text: '5' }
  const warnings = warningsOn(shop(), rule, params)
  expect(warnings).toEqual(says ? expect.arrayContaining([expect.stringContaining(says)]) : [])
  expect(explain(shop(), rule, { params }).warnings).toEqual(warnings)
  expect(warnings.join()).not.toMatch(/ada@|\bopen\b/)
})

test.each([
  ['\uFEFFid', 'id', '"\\uFEFFid"'],
  ['Email ', 'Email', '"Email "'],
  ['unit\u00A0price', 'unit price', '"unit\\u00A0price"'],
  ['cafe\u0301', 'caf\u00E9', '"cafe\\u0301"'],
])(
  'an untidy key %j is shown, and neither quotes nor another rule spare it',
  (key, name, shown) => {
    const rules = [`({"${name}.exists": false}).seen.set(1)`, `*."${name}".trim()`]
    const expected = expect.stringContaining(`Did you mean ${shown}?`)
    expect(warningsOn([{ [key]: 'x' }], rules)).toEqual([expected, expected])
    expect(warningsOn([{ [key]: 'x' }], `*.${shown}.setKey("${name}")`)).toEqual([])
  },
)

test('a test after ** that only the root would pass is a warning', () => {
  const tree = { id: 1, children: [{ id: 2 }] }
  expect(warningsOn(tree, '**.({id: 1}).remove()')).toEqual([expect.stringContaining('root()')])
  expect(warningsOn(tree, '**.({id: 3}).remove()')).toEqual([])
})

test('a parameter that no rule uses may be the key that is missing', () => {
  expect(warningsOn(shop(), 'byId.(user).remove()', { user: 'a' })[0]).toContain('write $(user)')
})

test('rules for several shapes of data spare each other', () => {
  expect(warningsOn({ pin: 1 }, ['pin.setValue(0)', '*.pin.setValue(0)'])).toEqual([])
})

test('a column that a rule has removed, since it was blank, is not missed by the next', () => {
  const rules = ['*.email.({isEmpty: true}).remove()', 'root().uniqueBy(email)']
  expect(warningsOn([{ email: '' }], rules)).toEqual([])
  expect(warningsOn([{}], rules[1])).toHaveLength(1)
})

test("the search for twins does not run the user's function or condition again", () => {
  const f = vi.fn((list) => list)
  dryRun(shop(), 'rows.apply($f).sortBy(id)', { params: { f } })
  expect(f).toHaveBeenCalledTimes(1)
  const injectedConditions = [{ name: 'isShort', action: (_key, text) => text.trim().length < 4 }]
  const rule = 'rows.0.({isString: true, isShort: true})'
  expect(explain(shop(), rule, { injectedConditions }).steps.at(-1).matched).toBe(4)
})

test.each([
  [['*.Status.trim()', '*.(id,status).removeNears()'], 1],
  [['*.status.trim()', '*.status.toLowerCase()'], 2],
  [['*.status.default(a)', '*.Status.setKey(old)'], 0],
])(
  'another rule spares no slip that loses a column, and no repeated capital: %j',
  (rules, count) => {
    expect(warningsOn([{ Status: 'a', id: 1 }], rules)).toHaveLength(count)
  },
)

test("false is a twin of a spreadsheet's FALSE", () => {
  expect(warningsOn([{ on: 'FALSE' }], '({on: false}).remove()')[0]).toContain('as a string')
})
