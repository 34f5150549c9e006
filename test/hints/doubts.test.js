import { build } from 'esbuild'
import { runInNewContext } from 'node:vm'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { parse } from 'yaml'

let library, fp, printed

// What has been printed is remembered for the process, so each test loads the library anew.
beforeEach(async () => {
  vi.resetModules()
  library = await import('immer-traversal')
  fp = await import('immer-traversal/fp')
  printed = []
  vi.spyOn(console, 'warn').mockImplementation((message) => printed.push(message))
})
afterEach(() => vi.unstubAllEnvs())

/** On no data at all, a rule can get no other warning than a doubt. */
const doubtsOn = (rule, params) => library.explain(null, rule, { params }).warnings

test('doubtful text gets one doubt, and none once it is shown to be meant', () => {
  const rows = [
    ['**.ssn,', 'item of a list', '**."ssn,"'],
    ['**.ssn;', 'item of a list', "**.'ssn;'"],
    ['**.{ssn,pin}', '(a,b)', '**."{ssn,pin}"'],
    ['(ssn|pin)', '(a,b)', '("ssn|pin")'],
    [parse('|\n  a.ssn\n  a.pin\n'), '"ssn\\na"', 'a."ssn\\na".pin'],
    [parse('>\n  **.ssn\n  **.pin\n'), 'item of a list', '**."ssn **".pin'],
    ['**ssn', 'a step of its own', '"**ssn"'],
    ['a.id\u200B', '"id\\u200B"', 'a."id\u200B"'],
    ['# old.remove()', 'no comments', '"# old".remove()'],
    ['// old.remove()', 'no comments', '"// old".remove()'],
    ['**.ssn # personal', 'no comments', '**."ssn # personal"'],
    ['l.(age > 18)', 'For a test', 'l.("age > 18")'],
    ['l.{done: true}', 'in parentheses', 'l."{done: true}"'],
    ['byId.${id}', '$(name)', 'byId."${id}"'],
    ['**./ssn/i', 'in parentheses', '**."/ssn/i"'],
    ['({a|b: 1})', '(a,b)', '({"a|b": 1})'],
    ['a.set(sibling(b;c))', 'one key', 'a.set(sibling("b;c"))'],
    ['a.move(b=c, d)', 'one key', 'a.move("b=c", d)'],
    ['l.sortBy(a|b)', '(a,b)', 'l.sortBy("a|b")'],
    ['({"!e.contains": "@"})', 'includes', '({"!e.contains.equalWith": "@"})'],
    ['({"s.!=": a})', 'notEqual', '({"s.!=.equalWith": a})'],
    ['({"!=": a})', 'notEqual', '({"[=]": a})'],
    ['({n.gt: 1})', 'Write ">"', '({n.gt.equalWith: 1})'],
    ['({n.$gte: 1})', 'Write ">="', '({n.$gte.equalWith: 1})'],
    ['({"n>": 1})', '"n.>"', '({"n>.equalWith": 1})'],
    ['({l.some: {"n <=": 1}})', '"n.<="', '({l.some: {"n.<=": 1}})'],
    ['({"!$(k)": 1})', 'no parameter "k"', `({'!["$(k)"]': 1})`],
    ['({a: field($(k))})', 'no parameter "k"', '({a: field($(title))})'],
    ['a.set(title)', 'write $title', 'a.set("title")'],
    ['({a: title})', 'write $title', '({a: title, b: $title})'],
    ['l.sortBy(title)', 'write $title', 'l.$(title).sortBy(title)'],
    ['a.set(n+1)', 'increment', 'a.set("n+1")'],
    ['({a: >5})', '"age.>"', '({a: ">5"})'],
    ['a.set([True])', 'Did you mean true', 'a.set(["True"])'],
    ['a.set({b: flase})', 'Did you mean false', 'a.set({b: "flase"})'],
    ['a.set(nul)', 'Did you mean null', 'a.set("nul")'],
    ['a.set(1234567890123456789)', 'as text', 'a.set("1234567890123456789")'],
    [`a.set(${'9'.repeat(400)})`, 'as text', 'a.set(9007199254740992)'],
    ['byId.*.id.set(key())', 'key(1)', 'byId.*.id.set(id)'],
    ['**.open.set(false)', 'setValue', '**.open.upsert(false)'],
    ['(*2*).a.b.set(1)', 'setValue', '**.a.*.b.set(1)'],
    ['*.move(w, "Weight [kg]")', '["Weight [kg]"]', '*.move(w, "Weight[kg]")'],
    ['*.copy("No. of items", n)', '["No. of items"]', `*.copy('["No. of items"]', n)`],
    ['*.move("Email ", e)', '["Email "]', '*.move("First Name", e)'],
    ['({"No. of items": 1})', '["No. of items"]', `({'["No. of items"]': 1})`],
  ]
  const params = { title: 't' }
  for (const [rule, says, meant] of rows) {
    expect(doubtsOn(rule, params)[0], rule).toContain(says)
    expect(doubtsOn(meant, params), meant).toEqual([])
  }
  expect(printed).toHaveLength(rows.length)
})

test('honest text gets no doubt', () => {
  const keys = ['First Name', '$ref', '@type', '#text', '/users/{id}', 'xml:lang', 'Order #', 'C#']
  const more = [
    '--password',
    'https://host/a',
    '/users/*',
    'a\\*\\*',
    'Invoice #12',
    'Größe',
    '(/a,|b/)',
  ]
  const tests = ['in: query', 'file.size: 0', 'stats.all: 1', '"n.>": 1', 'a.matches: x+y', 'le: 1']
  const words = ['full', 'tree', 'tue', 'none', 'n/a', 'us-east-1', 'a@b.org', '*', '|', '1e21']
  const rules = [
    ...[...keys, ...more].map((key) => `*.${key}.remove()`),
    ...tests.map((each) => `({${each}})`),
    ...words.map((word) => `a.set(${word})`),
    'byId.*.merge({id: key()})',
    '*.(a,b).set(key())',
    'a.set(sibling("Email "))',
    ...library.commonSecrets,
  ]
  expect(rules.filter((rule) => doubtsOn(rule).length > 0)).toEqual([])
  library.select({}, '**', { shortcuts: { doubleStar: false } })
  expect(printed).toEqual([])
})

test.each([
  (text) => library.select({}, text),
  (text) => library.selectFirst({}, ['a', text]),
  (text) => library.selectMatches({}, 'a', { exclude: text }),
  (text) => library.pick({}, text),
  (text) => library.modify({}, text, String),
  (text) => library.moveTo({}, 'a', text),
  (text) => library.redactor([text]),
  (text) => library.compile(text),
  (text) => library.explain({}, text),
  (text) => library.dryRun({}, `${text}.remove()`),
  (text) => library.transform({}, { [text]() {} }),
  (text) => library.tryTransform({}, `${text}.remove()`),
  (text) => library.migrate({}, [`${text}.remove()`]),
  (text) => library.transformer(`${text}.remove()`),
  (text) => library.transformAsync({}, `${text}.remove()`),
  (text) => library.transformWithPatches({}, `${text}.remove()`),
  (text) => library.traverseIn({}, {}, [text], [() => {}]),
  (text) => library.adapter().register([]).select({}, text),
  (text) => fp.select(text)({}),
  (text) => fp.transform(`${text}.remove()`),
])('a doubt is printed once, with a caret, by %s', async (call) => {
  await call('**.ssn,')
  await call('**.ssn,')
  expect(printed).toEqual([expect.stringMatching(/"ssn,".*quote it\.\n {2}\*\*\.ssn,.*\n {5}\^$/)])
})

test('a long rule is printed whole, and its result stays as it was', () => {
  const rule = `# version.set("${'x'.repeat(60)}")`
  expect(Object.keys(library.transform({}, rule))).toEqual(['# version'])
  expect(printed[0]).toContain(`In rule: ${rule}`)
})

describe('a doubt about parameters', () => {
  test('waits for those of a transformer or a compiled pattern', () => {
    const run = library.transformer('({"!$(k)": 1}).remove()')
    run([], { k: 'id' })
    library.select([], library.compile('({"$(k)": 1})').right, { params: { k: 'id' } })
    expect(printed).toEqual([])
    run([], { key: 'id' })
    expect(printed).toHaveLength(1)
  })

  test('looks at all the rules of the call', () => {
    const options = { params: { title: 't' } }
    const rules = ['kind.set(title)', 'text.set($title)']
    library.transform({}, rules, options)
    library.moveTo({}, 'a.({kind: title})', 'b.$(title)', options)
    expect([library.dryRun({}, rules, options).ok, printed]).toEqual([true, []])
    library.transform({}, rules[0], options)
    expect(printed).toHaveLength(1)
  })
})

test('a process prints at most 50 doubts', () => {
  library.select(
    {},
    Array.from({ length: 40 }, (_, at) => `a${at},`),
  )
  library.select(
    {},
    Array.from({ length: 40 }, (_, at) => `b${at},`),
  )
  expect(printed).toHaveLength(50)
})

test('in production nothing is printed, but dryRun lists the doubt', () => {
  vi.stubEnv('NODE_ENV', 'production')
  library.redactor('**.ssn,')
  expect([library.dryRun({}, '# a.set(1)').ok, printed]).toEqual([false, []])
})

test.each([
  [{}, 0],
  [{ 'process.env.NODE_ENV': '"development"' }, 1],
])('a page with no process works, and a bundler tells it to print: %j', async (define, count) => {
  const { outputFiles } = await build({
    stdin: {
      contents: "import { select } from './src'; result = select({ 'a,': 1 }, 'a,')",
      resolveDir: '.',
    },
    bundle: true,
    format: 'iife',
    define,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    alias: { immer: './node_modules/immer/dist/immer.production.mjs' },
    write: false,
  })
  const page = { console, result: undefined }
  runInNewContext(outputFiles[0].text, page)
  expect([[...page.result], printed.length]).toEqual([[1], count])
})
