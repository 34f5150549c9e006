import fc from 'fast-check'
import { GraphQLError } from 'graphql'
import { redactor } from 'immer-traversal'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { runs } from '../properties/data'
import { thrown } from '../support/helpers'

const S = 'hunter2'
const R = '[Redacted]'
const redact = redactor('**.(password,token)')

describe('text with keys', () => {
  test.each([
    ['https://u:S@a.example/?token=S&page=2', 'https://u:R@a.example/?token=R&page=2'],
    ['https://S@a.example/', 'https://R@a.example/'],
    ['redis://:S@a.example', 'redis://:R@a.example'],
    ['/login?token=S', '/login?token=R'],
    ['https://a.example/#/route?token=S', 'https://a.example/#/route?token=R'],
    ['https://a.example/#token=S&a=1', 'https://a.example/#token=R&a=1'],
    ['/a?next=%2Fb%3Ftoken%3DS', '/a?next=%2Fb%3Ftoken%3DR'],
    ['{"password":"S"}', '{"password":"R"}'],
    ['[{"a":{"token":["S"]}}]', '[{"a":{"token":"R"}}]'],
    [
      ' {\n  "n": 1.0,\n  "pass\\u0077ord" : "S"\n}\n',
      ' {\n  "n": 1.0,\n  "pass\\u0077ord" : "R"\n}\n',
    ],
    ['{"id":9007199254740993,"token":"S"}', '{"id":9007199254740993,"token":"R"}'],
    [
      '{"a":{"token":"S"},"a":{"b":1,"b":{"token":"S"}},"a":2}',
      '{"a":{"token":"R"},"a":{"b":1,"b":{"token":"R"}},"a":2}',
    ],
    ['{"body":"{\\"url\\":\\"/a?token=S\\"}"}', '{"body":"{\\"url\\":\\"/a?token=R\\"}"}'],
    ['{"__proto__": {"token":"S"}}', '{"__proto__": {"token":"R"}}'],
  ])('%j', (text, expected) => {
    const [given, censored] = [text.replaceAll('S', S), expected.replaceAll('R', R)]
    expect([redact(given), redact({ l: [given] }).l[0]]).toEqual([censored, censored])
    expect(redactor('**.(password,token)', { inText: false })({ given })).toEqual({ given })
  })

  test('stays as it is if nothing matches', () => {
    const data = [
      '{ "a": 1e3, "a": 2 }',
      'https://a.example/?a=%zz+b#c',
      '[INFO] {"token"',
      'a@b.org',
    ]
    expect(redact(data)).toBe(data)
  })

  test.each([
    ['data.user.password', {}, '{ "type": 1, "user": { "password": "[Redacted]" } }'],
    ['data.(?{type: 1}).user', {}, '{ "type": 1, "user": "[Redacted]" }'],
    ['data.type', { remove: true }, '{ "user": { "password": "p" } }'],
    ['data.user.password', { remove: true }, '{ "type": 1, "user": {  } }'],
    [
      '**.password',
      { censor: (_, path) => path.join() },
      '{ "type": 1, "user": { "password": "data,user,password" } }',
    ],
    ['**.password', { exclude: 'data.user' }, '{ "type": 1, "user": { "password": "p" } }'],
    ['data.({includes: user})', {}, R],
  ])('%s reaches into it', (pattern, options, data) => {
    const given = { data: '{ "type": 1, "user": { "password": "p" } }' }
    expect(redactor(pattern, options)(given)).toEqual({ data })
  })

  test('a list in it closes up, and keeps its big integers', () => {
    const text = '[9007199254740993, {"token": 1}, 2]'
    expect(redactor('l.-1.1', { remove: true })({ l: [text] }).l).toEqual(['[9007199254740993,2]'])
  })

  test('a censor can break neither a URL, nor JSON, nor the line', () => {
    const censor = '"\n&x=#'
    const [url, json] = redactor('**.token', { censor })([
      'https://a.example/?token=1',
      '{"token":1}',
    ])
    expect([[...new URL(url).searchParams], JSON.parse(json)]).toEqual([
      [['token', censor]],
      { token: censor },
    ])
    expect(url + json).not.toContain('\n')
  })

  test('any JSON gives what its value gives', () => {
    const key = fc.constantFrom('token', 'a', '0', '"', '__proto__')
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1.5, null, 'x\\"', ': [{'),
        fc.array(tie('value')),
        fc.dictionary(key, tie('value')),
      ),
    }))
    const property = fc.property(value, fc.nat(2), fc.boolean(), (inner, indent, remove) => {
      const each = redactor(['**.token', '**.({value: 1.5})'], { remove })
      const text = JSON.stringify({ inner }, null, indent)
      expect(JSON.stringify(JSON.parse(each(text)))).toBe(JSON.stringify(each(JSON.parse(text))))
    })
    fc.assert(property, runs)
  })

  test.each([
    ['deep', `${'['.repeat(100_000)}{"token":"${S}"}${']'.repeat(100_000)}`],
    ['nested without end', `${'/?a='.repeat(50_000)}/?token=${S}`],
    ['of equal keys', `{${`"a":{"token":"${S}"},`.repeat(20_000)}"b":1}`],
    ['of equal parameters', `/?${`token=${S}&`.repeat(50_000)}`],
    ['of escapes', JSON.stringify({ a: '"'.repeat(1_000_000), token: S }, null, 1)],
  ])('a large text that is %s is censored', (_name, text) => {
    const result = redact({ text, after: 1 })
    expect([result.text.includes(S), result.after]).toEqual([false, 1])
  })

  test('counts against the limits', () => {
    const text = JSON.stringify({ a: 'x'.repeat(1000), token: S })
    expect(redactor('**.token', { maxVisits: 10 })({ text })).toEqual({ text: '[Truncated]' })
    expect(redactor('**.token', { maxDepth: 0 })({ text })).toEqual({ text: '[Truncated]' })
  })
})

describe('scrub', () => {
  const scrub = [/Bearer (?<secret>\S+)/, /\d{16}/y, /"pin":\s*"(?<secret>\w+)/]
  const both = redactor('**.password', { scrub })

  test.each([
    ['sent Bearer a and Bearer b', 'sent Bearer R and Bearer R'],
    ['card 4111111111111111.', 'card R.'],
    ['Bearer 4111111111111111', 'Bearer R'],
    ['{"h":"Bearer a","n":1}', '{"h":"Bearer R","n":1}'],
    ['{"card":4111111111111111,"pin": "ab","n":1}', '{"card":"R","pin": "R","n":1}'],
    ['/a?h=Bearer%20a&card=4111111111111111', '/a?h=Bearer%20R&card=R'],
  ])('%s', (text, expected) => {
    const censored = expected.replaceAll('R', R)
    expect([both(text), both({ text, password: S })]).toEqual([
      censored,
      { text: censored, password: R },
    ])
  })

  test('needs no pattern, reaches errors and URLs, and asks the censor once', () => {
    const censor = (secret, path) => `<${secret}@${path}>`
    const each = redactor([], { scrub: /s\d/, censor, exclude: 'kept' })
    const result = each({ e: new Error('s1'), u: new URL('https://a.example/s2?a=s3'), kept: 's4' })
    expect([result.e.message, result.u, result.kept]).toEqual([
      '<s1@e,message>',
      'https://a.example/<s2%40u>?a=<s3%40u>',
      's4',
    ])
    expect(redactor([], { scrub: /x*/, remove: true })('axb')).toBe('ab')
    expect(thrown(() => redactor([], { scrub: 'text' })).code).toBe('argument')
  })
})

test('an Error with toJSON keeps its name, message and stack', () => {
  const error = new GraphQLError('m', { extensions: { token: S } })
  expect(redact(error)).toEqual({
    name: 'GraphQLError',
    message: 'm',
    stack: error.stack,
    extensions: { token: R },
  })
})

test('a Buffer is a placeholder that costs one visit', () => {
  const data = { body: Buffer.alloc(2_000_000), after: 1 }
  expect(redactor('x', { maxVisits: 2 })(data)).toEqual({
    body: '[Buffer: 2000000 bytes]',
    after: 1,
  })
})

test('a class that masks itself keeps its mask, and one that prints its fields does not', () => {
  const withInspect = (print) =>
    Object.assign(Object.create({ [inspect.custom]: print }), { key: 1, token: S })
  const data = [
    withInspect((_depth, { stylize }) => stylize('Key<***>', 'special')),
    withInspect(function (_depth, _options, inspect) {
      return inspect({ ...this })
    }),
  ]
  expect(redact(data)).toEqual(['Key<***>', { key: 1, token: R }])
})

test.each(['url.token.exists: true', 'url.token: S', '"*.token": S'])(
  "a test's path leads into a URL object from outside: %s",
  (test) => {
    const calls = ['https://h/?token=S', 'https://h/?a=1'].map((url) => ({ url: new URL(url) }))
    expect(redactor(`calls.({${test}})`)({ calls })).toEqual({
      calls: ['[Redacted]', { url: 'https://h/?a=1' }],
    })
  },
)
