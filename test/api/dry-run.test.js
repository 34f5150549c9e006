import { produce } from 'immer'
import {
  adapter,
  compile,
  dryRun,
  explain,
  transform,
  transformAsync,
  transformer,
  tryTransform,
} from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { objectsIn, thrown } from '../support/helpers'

const fresh = () => ({
  users: [
    { name: 'Ada', paid: true, tags: ['a'], n: 1 },
    { name: 'Bo', paid: false, tags: [], n: 2 },
  ],
  pairs: [
    { key: 1, value: 5 },
    { key: 2, value: 1 },
  ],
  byId: { a: { $ref: 'x' } },
})
const params = { id: 'a', ref: 1 }

describe('an error from one rule of a list names it', () => {
  test.each([
    ['users..name.remove()', 'pattern'],
    ['users.*.name', 'argument'],
    ['users.({n: $absent}).remove()', 'param'],
    ['users.*.n.increment($id)', 'param'],
    ['users.*.name.toggle()', 'edit'],
    ['absent.remove()', 'no-match'],
  ])('%s', async (rule, code) => {
    const rules = ['byId.remove()', rule]
    for (const more of [{}, { singlePass: true }]) {
      const options = { params, mustMatch: true, ...more }
      const errors = [
        tryTransform(fresh(), rules, options).left,
        thrown(() => transformer(rules, { ...options, mutate: true })(fresh())),
        thrown(() => produce(fresh(), (draft) => transform(draft, rules, options))),
        await transformAsync(fresh(), rules, options).catch((error) => error),
      ]
      for (const error of errors) {
        expect([error.code, error.rule, error.message.split('\n').at(-1)]).toEqual([
          code,
          1,
          `In rule 1: ${rule}`,
        ])
        expect(error.stack).toContain('In rule 1')
      }
    }
  })

  test('but not from a rule that stands alone, or from a callback', () => {
    expect(thrown(() => transform(fresh(), 'users.*.n.setKey(name)'))).not.toHaveProperty('rule')
    expect(thrown(() => transform(fresh(), ['users.*.n.setKey(name)'])).rule).toBe(0)
    expect(thrown(() => transform(fresh(), [['users', () => JSON.parse('')]]))).not.toHaveProperty(
      'rule',
    )
  })

  test('and says to quote one that YAML has made a map', () => {
    const rules = parse('- byId.remove()\n- users.({role: guest}).remove()')
    expect(thrown(() => transform(fresh(), rules)).message).toBe(
      'A rule must be a string, not an object; in YAML, quote it\nIn rule 1: users.({role: guest}).remove()',
    )
  })
})

test.each([
  ['pairs.({key: 1}).remove()', 'write "[key]"'],
  ['pairs.*.({"!value.>": 2}).remove()', 'write "![value].>"'],
  ['**.({key: 2}).remove()', 'write "[key]"'],
  ['root().(?{pairs.some: {value: 5}}).n.set(1)', 'write "[value]"'],
  ['users.({"!tags.includes": a}).remove()', 'write arrayIncludes'],
  ['users.({"!name.>": 1}).remove()', 'it met a string'],
  ['users.({"!piad": true}).remove()', 'Did you mean "paid"'],
  ['users.*.paid.setValue(!paid)', 'toggle()'],
  ['users.*.merge({n: n+1})', 'increment()'],
  ['users.({name: undefined}).remove()', 'exists'],
  ['users.({name: "$id"}).remove()', 'write $id.'],
  ['byId.$id.remove()', 'write $(id)'],
  ['byId.$id.set(1)', 'write $(id)'],
  ['users.*.move(nmae, title)', 'Did you mean "name"'],
  ['root().copy(byId.b, c)', 'no match has the key "b"'],
  ['root().copy("users.-01", last)', 'no match has the key "-01"'],
  ['users.*.unwrap(tgas)', 'Did you mean "tags"'],
  ['rows[0].name.set(x)', 'its key "0"'],
  ['root().move(users.-1, done.0)', 'its key "0"'],
  ['users.role.default(guest)', 'put * before it'],
  [
    'users.*.m.set(sibling(nmae))',
    'sibling(nmae) found nothing, since there is no key "nmae". Did you mean "name"',
  ],
  ['users.({"!n": field(cur)}).remove()', 'field(cur) found nothing'],
  ['users.({"!n.oneOf": root(pairs.*.kye)}).remove()', 'Did you mean "key"'],
  ['users.*.m.set(root(tags.length).plus(1))', 'no key "tags"'],
  ['users.*.m.set(sibling(nmae).orElse(x))', 'Did you mean "name"'],
  ['users.*.m.set(sibling(nick).orElse(x))', undefined],
  ['users.*.m.set(sibling(tags.0))', undefined],
  ['users.1.m.set(sibling(tags.*.x))', undefined],
  ['users.sortBy(name)', undefined],
  ['users.sortBy(date)', 'no item with the key "date"'],
  ['users.*.title.set(field(name).trim())', 'Did you mean sibling(name)'],
  ['users.*.merge({title: sibling(name)})', 'Did you mean field(name)'],
  ['users.*.title.set(sibling(name).orElse(sibling(alias)))', undefined],
  ['users.sortBy(nmae)', 'Did you mean "name"'],
  ['users.*.n.set(p*q)', 'times('],
  ['users.*.tags.append(...$items)', 'concat($items)'],
  ['byId.*.setKey(new_*)', 'key().replace'],
  ['byId.*.setKey("$1")', 'key().replace'],
  ['byId.*.setKey("*")', undefined],
  ['users.*.name.setValue(*)', undefined],
  ['users.*.name.replace(/(A)/, "$1$1")', undefined],
  ['users.*.name.set("User $id!")', 'concat($id)'],
  ['users.*.name.set("${id}")', 'concat($id)'],
  ['users.*.name.set("$identity costs $5")', undefined],
  ['usrs.*.name.remove()', 'Did you mean "users"'],
  ['userz.*.name.remove()', 'Did you mean "users"'],
  ['users.*.(name,piad).remove()', 'Did you mean "paid"'],
  ['pairs.*.valu3.set(1)', undefined],
  ['pairs.*.valve.default(1)', '"valve" is created beside "value"'],
  ['pairs.*."valve".default(1)', undefined],
  ['pairs.*.valve.set(sibling(value))', undefined],
  ['users.*.game.set(1)', undefined],
  ['users.*.name.*.x.set(1)', undefined],
  ['users.*.tags.*.x.default(1)', 'met only a string'],
  ['pairs.({"[key]": 1, "![value].>": 9}).remove()', undefined],
  ['users.({key: 0, "!deleted": true, "!name.startsWith": B}).remove()', undefined],
  ['**.({key.endsWith: Id}).remove()', undefined],
  ['users.*.name.setValue("!paid")', undefined],
  ['users.({name.matches: A+da}).remove()', undefined],
  ['**.$ref.remove()', undefined],
  ['byId.0.x.set(1)', undefined],
  ['codes."404".set(1)', undefined],
  ['byId.$(ref).tags.append(1)', undefined],
  ['absent.*.move(a, b)', undefined],
  ['users.0.tags.unwrap()', undefined],
])('%s is warned of with %s', (rule, says) => {
  const expected = says ? [expect.stringContaining(says)] : []
  expect(dryRun(fresh(), [rule], { params }).rules[0].warnings).toEqual(expected)
  expect(explain(fresh(), rule, { params }).warnings).toEqual(expected)
})

test('dryRun reports each rule on the result of the one before, and skips the bad ones', () => {
  const run = dryRun({ l: [{ a: 1 }, { a: 2 }] }, [
    'l.*.a.setKey(b)',
    'l..b',
    'l.*.a.remove()',
    'l.*.move(c, d)',
    ['l.0', () => JSON.parse('')],
    null,
    compile('l.0.b.increment()').right,
  ])
  expect([run.ok, run.result]).toEqual([false, { l: [{ b: 2 }, { b: 2 }] }])
  expect(
    run.rules.map(({ matched, changed, error }) => [matched, changed, error?.code, error?.rule]),
  ).toEqual([
    [2, true, undefined, undefined],
    [0, false, 'pattern', 1],
    [0, false, undefined, undefined],
    [2, false, undefined, undefined],
    [1, false, 'callback', 4],
    [0, false, 'argument', 5],
    [1, true, undefined, undefined],
  ])
  expect(run.rules[1].error.message.match(/In rule.*/g)).toEqual(['In rule 1: l..b'])
  expect(String(run).split('\n').slice(0, 7)).toEqual([
    'rule  matched  outcome    text',
    '0           2  changed    l.*.a.setKey(b)',
    '1           0  error      l..b',
    expect.stringContaining('Empty step'),
    '        l..b',
    '          ^',
    '2           0  no change  l.*.a.remove()',
  ])
})

test('a rule that merely finds nothing is ok, and has a hint', () => {
  const { ok, rules } = dryRun(fresh(), 'people.remove()')
  expect([ok, rules[0].hint]).toEqual([true, expect.stringContaining('"users"')])
  expect(dryRun(fresh(), 'people.remove()', { mustMatch: true }).ok).toBe(false)
})

test('dryRun changes nothing, whatever the options and also on a draft', () => {
  const data = fresh()
  dryRun(data, ['users.remove()'], { mutate: true, freeze: true })
  expect([data, objectsIn(data).some(Object.isFrozen)]).toEqual([fresh(), false])
  const next = produce(data, (draft) => {
    expect(dryRun(draft, { users: ({ removeNears }) => removeNears() }).result).toEqual({
      users: data.users,
    })
  })
  expect(next).toBe(data)
})

test('with singlePass, the result is that of one pass', () => {
  const options = { singlePass: true }
  expect(dryRun([1, 2, 3], ['0.remove()', 'x', '1.remove()'], options).result).toEqual([3])
  const { ok, rules } = dryRun({ a: 1, b: 2 }, ['a.setKey(c)', 'b.setKey(c)'], options)
  expect([ok, rules[1].error.code]).toEqual([false, 'key-conflict'])
})

test('dryRun is on an adapter, and throws only for what is no rule', () => {
  const bound = adapter().register([{ name: 'isOdd', action: (_key, n) => n % 2 === 1 }])
  expect(bound.dryRun([1, 2], ['({isOdd: true}).remove()']).result).toEqual([2])
  expect(thrown(() => dryRun({}, 5)).code).toBe('argument')
})

test.each([
  [['*.contry.default(NO)'], 1],
  [['*.name.trim()', '*.contry.default(NO)'], 1],
  [['*.contry.default(NO)', '*.contry.trim()'], 0],
  [['*.contry.setKey(country)'], 0],
  [['*.contry.default(NO)', '*.country.remove()'], 0],
])('a key that is one letter off is spared if the list names it: %j', (rules, count) => {
  const run = dryRun([{ name: 'Ada', country: 'SE' }], rules)
  expect(run.rules.flatMap(({ warnings }) => warnings)).toHaveLength(count)
})

test('a test that fails for a missing read has that for its hint', () => {
  expect(explain(fresh(), 'users.({n: root(current)})').hint).toContain(
    'root(current) found nothing',
  )
})
