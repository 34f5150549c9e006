import axios from 'axios'
import { ObjectId } from 'bson'
import fc from 'fast-check'
import { produce } from 'immer'
import { adapter, redactor, transform } from 'immer-traversal'
import { observable } from 'mobx'
import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { Writable } from 'node:stream'
import { inspect } from 'node:util'
import pino from 'pino'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import winston from 'winston'
import { Private } from '../logs/support'
import { runs } from '../properties/data'
import { nest, thrown } from '../support/helpers'

const S = 'hunter2'
const R = '[Redacted]'
const SECRETS = '**.(/authorization|password|token/i)'
const redact = redactor(SECRETS)

let written = ''
const stream = new Writable({ write: (chunk, _encoding, done) => ((written += chunk), done()) })
const pinoLogger = pino({ formatters: { log: redact } }, stream)
const winstonLogger = winston.createLogger({
  format: winston.format.combine(winston.format(redact)(), winston.format.json()),
  transports: [new winston.transports.Stream({ stream })],
})

/** What each of the four printers makes of the value. */
function printed(value) {
  const result = redact(value)
  const logged = [() => pinoLogger.info({ value }), () => winstonLogger.info('m', { value })].map(
    (log) => {
      written = ''
      log()
      return written
    },
  )
  return [JSON.stringify(result), inspect(result, { depth: null }), ...logged]
}

function expectClean(value) {
  for (const text of printed(value)) {
    expect(text).not.toContain(S)
    expect(text).toContain(R)
  }
}

test('a secret at a matching key is not printed, wherever it is', () => {
  const holders = fc.constantFrom(
    (key) => ({ [key]: S }),
    (key) => new Map([[key, S]]),
    (key) => observable.map([[key, S]]),
    (key) => new Headers({ [key]: S }),
    (key) => new URLSearchParams(`${key}=${S}&${key}=${S}`),
    (key) => [new FormData()].map((form) => (form.set(key, S), form))[0],
    (key) => new URL(`https://example.org/?a=1&${key}=${S}#${key}=${S}`),
    () => new URL(`https://ada:${S}@example.org/`),
    (key) => new Request(`https://example.org/?${key}=${S}`, { headers: { [key]: S } }),
    (key) => new Response('', { headers: { [key]: S } }),
    (key) => Object.assign(new DOMException('m'), { [key]: S }),
  )
  const wrappers = fc.constantFrom(
    (inner) => ({ inner }),
    (inner) => [0, inner],
    (inner) => new Set([inner]),
    (inner) => new Map([[{ token: S }, inner]]),
    (inner) => new Private({ inner }),
    (inner) => new Error('m', { cause: inner }),
    (inner) => new AggregateError([inner], 'm'),
    (inner) => Object.assign(new (class {})(), { inner }),
    (inner) => Object.assign(Object.create(null), { inner, [Symbol('hidden')]: inner }),
    (inner) => ({ inner, [inspect.custom]: () => inspect(inner) }),
    (inner) => ({
      inner,
      toJSON() {
        return { ...this }
      },
    }),
    (inner) => Object.defineProperty({}, 'inner', { enumerable: true, get: () => inner }),
    (inner) => [{ inner }].map((holder) => Object.assign(holder, { holder }))[0],
    (inner) => Object.assign([inner], { extra: inner }),
    (inner) => [inner, Promise.resolve(inner), new Map([[1, inner]]).values()],
    (inner) => [
      inner,
      ...[() => {}, new Date(0), /x/, new Uint8Array(1), new String('a')].map((leaf) =>
        Object.assign(leaf, { inner }),
      ),
    ],
  )
  const key = fc.constantFrom('token', 'Password', 'x-authorization')
  const property = fc.property(
    holders,
    key,
    fc.array(wrappers, { maxLength: 4 }),
    (hold, key, wraps) => {
      const value = wraps.reduce((inner, wrap) => wrap(inner), hold(key))
      const before = inspect(value, { depth: 4 })
      expectClean(value)
      expect(inspect(value, { depth: 4 })).toBe(before)
    },
  )
  fc.assert(property, { ...runs, numRuns: runs.numRuns / 2 })
})

describe('with a server', () => {
  let address
  const seen = []
  const server = createServer((request, response) => {
    response.writeHead(response.setHeader('x-token', S) && 401).end('{}')
    seen.push(request, response)
  })
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    address = `http://127.0.0.1:${server.address().port}`
  })
  afterAll(() => server.close().closeAllConnections())
  const headers = { Authorization: S }

  test('an axios error gives a clean record', async () => {
    const error = await axios.get(address, { headers, proxy: false }).catch((error) => error)
    expect(thrown(() => transform(error, `${SECRETS}.setValue(0)`)).message).toContain('redactor')
    expect(redact(error)).toMatchObject({ status: 401, config: { headers: { Authorization: R } } })
    for (const value of [error, error.response, error.request, { ...error }]) expectClean(value)
  })

  test('so do requests and responses', async () => {
    const request = get(`${address}/a?token=${S}`, { headers })
    const [response] = await once(request, 'response')
    const [incoming, outgoing] = seen.slice(-2)
    expect(redact(incoming)).toEqual({
      method: 'GET',
      url: `/a?token=${R}`,
      headers: expect.objectContaining({ authorization: R }),
    })
    expect(redact(outgoing)).toEqual({ status: 401, headers: { 'x-token': R } })
    for (const value of [request, response.resume(), await fetch(address)]) expectClean(value)
  })
})

test('each kind of object is seen as a printer would see it', () => {
  const [id, at, level] = [new ObjectId(), new Date(0), Symbol('level')]
  const error = Object.assign(new TypeError('m', { cause: 1 }), { code: 2, [level]: 'info' })
  const back = { id, at, error, set: new Set([1]), query: new URLSearchParams('a=1&a=2&b=3') }
  back.back = back
  expect(redact(back)).toStrictEqual({
    id: id.toHexString(),
    at,
    error: {
      name: 'TypeError',
      message: 'm',
      stack: error.stack,
      cause: 1,
      code: 2,
      [level]: 'info',
    },
    set: [1],
    query: { a: ['1', '2'], b: '3' },
    back: '[Circular]',
  })
  produce({ a: { n: 1 } }, (draft) => void expect(inspect(redact(draft))).toBe('{ a: { n: 1 } }'))
})

test.each([
  ['url.password', {}, 'https://u:[Redacted]@h/p?a=1&b=x+y&a=2#top'],
  ['url.a.1', { censor: '&' }, 'https://u:p%40@h/p?a=1&b=x+y&a=%26#top'],
  ['url.(password,a)', { remove: true }, 'https://u@h/p?b=x+y#top'],
  ['url.a.0', { remove: true }, 'https://u:p%40@h/p?b=x+y&a=2#top'],
  ['url.({value: "x y"})', { censor: 0 }, 'https://u:p%40@h/p?a=1&b=0&a=2#top'],
  ['**.({includes: "/p?"})', { censor: (text) => text.slice(0, 5) }, 'https'],
  ['other', {}, 'https://u:p%40@h/p?a=1&b=x+y&a=2#top'],
])('%s in a URL', (pattern, options, url) => {
  const data = { url: new URL('https://u:p%40@h/p?a=1&b=x+y&a=2#top') }
  expect(redactor(pattern, options)(data)).toEqual({ url })
})

test('plain data with nothing to censor keeps its identity', () => {
  const data = { a: [{ n: NaN }, new Date(0), /x/, () => {}], b: JSON.parse('{"__proto__":1}') }
  expect(redact(data)).toBe(data)
  expect(redact({ ...data, token: S }).a).toBe(data.a)
})

test('no data makes it throw', () => {
  const fail = () => JSON.parse('')
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const broken = Object.defineProperty([], 0, { enumerable: true, get: fail })
  const data = {
    n: 1,
    get a() {
      return fail()
    },
    b: { toJSON: fail },
    proxy,
    broken,
  }
  const U = '[Unreadable]'
  expect(redact(data)).toEqual({ n: 1, a: U, b: U, proxy: U, broken: [U] })
  expect(redactor('a', { censor: fail })({ a: S })).toEqual({ a: R })
  expect(
    adapter()
      .register([{ name: 'odd', action: fail }])
      .redactor('({odd: 1})')([S]),
  ).toBe(U)
})

test('what is past a limit is truncated', { tags: ['slow'] }, () => {
  const T = '[Truncated]'
  expect(redactor('x', { maxDepth: 1 })({ a: { b: {}, c: [], n: 1 } })).toEqual({
    a: { b: T, c: T, n: 1 },
  })
  expect(redactor('x', { maxVisits: 3 })({ a: [1, 2, 3, 4], b: 5 })).toEqual({ a: [1, 2, T], b: T })
  let shared = { token: S }
  for (let level = 0; level < 40; level++) shared = [shared, shared]
  const endless = () => ({
    token: S,
    get a() {
      return endless()
    },
    get b() {
      return endless()
    },
  })
  for (const data of [shared, endless(), nest(100_000, {}), Array(2 ** 32 - 1)]) {
    const text = JSON.stringify(redact(data))
    expect([text.includes(T), text.includes(S)]).toEqual([true, false])
  }
})

test("pino's paths censor what pino censors", () => {
  const record = () => ({
    'a-b': { c: 1, 'd.e': 2 },
    l: [{ p: 3 }, { p: 4 }],
    p: 5,
    h: { 'x-y': 6 },
  })
  for (const path of [
    '["a-b"].c',
    "['a-b']['c']",
    'l[*].p',
    'l[0].p',
    '*.c',
    'h.*',
    'h["x-y"]',
    'p',
  ]) {
    written = ''
    pino({ redact: [path], base: null, timestamp: false }, stream).info(record())
    expect({ level: 30, ...redactor(path)(record()) }).toEqual(JSON.parse(written))
  }
  expect(redactor('[`a-b`][ `d.e` ]')(record())['a-b']).toEqual({ c: 1, 'd.e': R })
})

test('censor, remove and the reading options', () => {
  const data = { l: [{ n: 1 }, { n: 2 }], keep: new Map() }
  const censor = (value, path) => `${path.join('.')}=${value}`
  expect(redactor('**.n', { censor, exclude: 'l.0' })(data).l).toEqual([{ n: 1 }, { n: 'l.1.n=2' }])
  expect(redactor('l.({n: $n})', { remove: true, params: { n: 1 } })(data).l).toEqual([{ n: 2 }])
  expect(redactor('x', { isLeaf: (value) => value instanceof Map })(data)).toBe(data)
  expect(redactor('root()')(S)).toBe(R)
})

test.each([
  ['a..b', {}, 'pattern'],
  ['a.remove()', {}, 'argument'],
  ['({a: $p})', {}, 'param'],
  ['a', { cesnor: 1 }, 'argument'],
  ['a', { mustMatch: true }, 'argument'],
])('%s with %o fails when the redactor is made', (pattern, options, code) => {
  expect(thrown(() => redactor(pattern, options)).code).toBe(code)
})
