import { GraphQLError } from 'graphql'
import { redactor } from 'immer-traversal'
import { forWinston } from 'immer-traversal/logs'
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import winston from 'winston'
import { thrown } from '../support/helpers'
import { axiosErrors, capture, errorOf, R, redact, S } from './support'

const { combine, errors, json, prettyPrint, simple, splat } = winston.format

function printed([format, ofTransport], call) {
  const stream = capture()
  const transports = [new winston.transports.Stream({ stream, format: ofTransport })]
  call(winston.createLogger({ format, transports, defaultMeta: { app: 'shop' } }))
  return stream.lines.join('')
}

const nothing = winston.format((info) => info)
const said = (key, text) => `${key === 'password' ? 'Bearer' : key} ${text}`

// Each runs with a secret's key and value, and again with harmless ones.
const calls = [
  [
    'metadata',
    (log, key, text) => log.info('m', { user: { [key]: text }, id: 2n ** 64n, at: new Date(0) }),
  ],
  ['a record', (log, key, text) => log.log({ level: 'warn', message: 'm', [key]: text })],
  ['a child', (log, key, text) => log.child({ [key]: text }).info('m')],
  ['an object as the message', (log, key, text) => log.info({ [key]: text })],
  ['%j', (log, key, text) => log.info('hello %s %j', 'ada', { [key]: text })],
  ['%O', (log, key, text) => log.info('%O', { [key]: text }, { more: { [key]: text } })],
  ['a message that is joined', (log, key, text) => log.info(said(key, '%s'), text)],
  [
    'an error',
    (log, key, text) => log.error(Object.assign(errorOf(said(key, text)), { [key]: text })),
  ],
  ['an error as metadata', (log, key, text) => log.error('failed', errorOf(said(key, text)))],
  [
    'an error as the message',
    (log, key, text) => log.log({ level: 'error', message: errorOf(said(key, text)) }),
  ],
]

describe.each([
  ['first, with json', (ours) => [combine(ours, errors({ stack: true }), splat(), json())]],
  ['first, with simple', (ours) => [combine(ours, splat(), simple())]],
  ['first, with prettyPrint', (ours) => [combine(ours, splat(), prettyPrint())]],
  ['after splat', (ours) => [combine(errors({ stack: true }), splat(), ours, json())]],
  ["as a transport's format", (ours) => [combine(errors({ stack: true }), splat(), json()), ours]],
  ["in a transport's chain", (ours) => [combine(splat(), json()), combine(ours, simple())]],
])('%s', (name, chain) => {
  const both = (call, key, text) =>
    [forWinston(redact), nothing()].map((ours) =>
      printed(chain(ours), (log) => call(log, key, text)),
    )

  test.each(calls)('%s loses its secret', (_name, call) => {
    const [ours, alone] = both(call, 'password', S)
    expect(ours).not.toContain(S)
    // prettyPrint lays its text out by length.
    if (!name.includes('prettyPrint')) expect(ours).toBe(alone.replaceAll(S, R))
  })

  test.each(calls)('%s with no secret is as with winston alone', (_name, call) => {
    const [ours, alone] = both(call, 'name', 'ada')
    expect([ours, ours.length > 0]).toEqual([alone, true])
  })
})

test('values with nothing to censor are printed as winston prints them', () => {
  const meta = {
    map: new Map([[1, 2]]),
    error: errorOf('e'),
    list: [1n],
    point: new (class Point {
      x = 1
    })(),
  }
  for (const format of [json, prettyPrint]) {
    const [ours, alone] = [forWinston(redact), nothing()].map((first) =>
      printed([combine(first, format())], (log) => log.info('m', meta)),
    )
    expect(ours).toBe(alone)
  }
})

test('errors with toJSON keep their level and stack', async () => {
  const graphql = new GraphQLError('m', { extensions: { token: S } })
  for (const error of [graphql, ...(await axiosErrors())]) {
    for (const formats of [[json()], [errors({ stack: true }), json()]]) {
      const line = printed([combine(forWinston(redact), ...formats)], (log) => log.error(error))
      expect(line).not.toContain(S)
      expect(JSON.parse(line)).toMatchObject({
        level: 'error',
        message: error.message,
        stack: error.stack,
      })
    }
  }
})

test("the logger's earlier line does not survive in a transport, and the caller's object stays", () => {
  const record = { level: 'info', message: 'm', password: S }
  const line = printed([simple(), forWinston(redact)], (log) => log.log(record))
  expect([JSON.parse(line).password, record.password]).toEqual([R, S])
  expect(printed([simple(), forWinston(redact)], (log) => log.info('m'))).toBe(
    'info: m {"app":"shop"}\n',
  )
})

test('a mask, a Buffer and a getter that throws are printed as the redactor sees them', () => {
  const meta = {
    key: Object.assign(Object.create({ [inspect.custom]: () => '***' }), { hidden: S }),
    body: Buffer.from(S),
    odd: {
      get broken() {
        return JSON.parse('')
      },
    },
  }
  expect(
    JSON.parse(printed([combine(forWinston(redact), json())], (log) => log.info('m', meta))),
  ).toMatchObject({
    key: '***',
    body: '[Buffer: 7 bytes]',
    odd: { broken: '[Unreadable]' },
  })
})

test('a record that is censored whole keeps its level', () => {
  const line = printed([combine(forWinston(redactor('root()')), json())], (log) => log.warn(S))
  expect(JSON.parse(line)).toEqual({ level: 'warn', message: R })
  expect(thrown(() => forWinston()).code).toBe('argument')
})

describe('a message with a percent sign', () => {
  const by = (formats, ...args) =>
    JSON.parse(printed([combine(forWinston(redact), ...formats, json())], (l) => l.info(...args)))

  test.each([
    `connect to pg://app:«${S}%d0x»@db failed`,
    `pg://app:«Xy%s${S}»@db`,
    `pg://app:«Xy!%o!${S}»@db`,
    `GET /a?token=«ab%c3%a9${S}» 200`,
    `login password=«%d${S}» token=«${S}%s» ok`,
  ])('in its secret: %s', (text) => {
    const [message, censored] = [text.replace(/[«»]/g, ''), text.replace(/«.*?»/g, R)]
    for (const formats of [[], [splat()]])
      expect(by(formats, message, { id: 1 })).toEqual({
        level: 'info',
        app: 'shop',
        message: censored,
      })
  })

  test.each(['%o', '%O'])('keeps %s for an error with a secret', (token) => {
    const error = errorOf(`token=${S}`)
    expect(by([], `m ${token}`, error).message).toBe(`m ${token}`)
    const { message } = by([splat()], `m ${token}`, error)
    expect(message).not.toContain(S)
    expect(message).toMatch(/^m \[?TypeError: token=\[Redacted]\n/)
  })
})

describe('an object with private fields', () => {
  class User {
    #name = 'ada'
    #copy = S
    password = S
    get name() {
      return this.#name
    }
    get pin() {
      return this.#name.length
    }
    get alias() {
      return { of: `is ${this.#copy}` }
    }
    get basic() {
      return btoa(`${this.#name}:${this.password}`)
    }
    greet(word) {
      return `${word} ${this.#name}`
    }
    toString() {
      return `User ${this.#name}`
    }
  }
  const shown = (print, call, each = redact) =>
    printed([combine(forWinston(each), winston.format.printf(print))], call).trim()

  test.each([
    [(user) => user.name, 'ada'],
    [(user) => user.greet('hi'), 'hi ada'],
    [(user) => `${user} ${user instanceof User}`, 'User ada true'],
    [(user) => user.alias, R],
    [(user) => user.basic, R],
    [(user) => user.pin, R],
  ])('keeps its getters and methods, which give no secret, case %#', (read, expected) => {
    const call = (log) => log.info('m', { user: new User() })
    const each = redactor(['**.password', 'user.pin'])
    expect(shown(({ user }) => read(user), call, each)).toBe(expected)
  })

  test('has its text censored, also if no field holds a secret', () => {
    const url = `pg://a:${S}@h`
    class Database {
      #url = url
      toString() {
        return this.#url
      }
    }
    const values = [
      () => new Database(),
      () => Object.assign(new Database(), { toJSON: () => 1 }),
      () => ({ toString: () => url }),
      () => Object.create({ [Symbol.toPrimitive]: () => url }),
    ]
    for (const make of values) {
      const lines = [
        shown(
          ({ message }) => `${message}`,
          (log) => log.info(make()),
        ),
        shown(
          ({ a }) => `${a[0]}`,
          (log) => log.info('m', { a: [make()] }),
        ),
        shown(
          (info) => `${info}`,
          (log) => log.log('info', make()),
        ),
      ]
      expect(lines).toEqual(Array(3).fill(`pg://a:${R}@h`))
    }
  })
})

test('a Buffer is printed as its size, wherever it stands among the arguments', () => {
  const [body, size] = [Buffer.from(S), '[Buffer: 7 bytes]']
  const by = (formats, ...args) =>
    JSON.parse(printed([combine(forWinston(redact), ...formats, json())], (l) => l.info(...args)))
  const record = { level: 'info', app: 'shop' }
  expect(by([splat()], 'got %s', body)).toEqual({ ...record, message: `got ${size}` })
  expect(by([splat()], 'got %s', 'a', body)).toEqual({ ...record, message: 'got a', buffer: size })
  for (const formats of [[], [splat()]])
    expect(by(formats, 'got', body)).toEqual({ ...record, message: 'got', buffer: size })
})

test('an array as the record stays an array', () => {
  const [ours, alone] = [forWinston(redact), nothing()].map((first) =>
    printed([combine(first, json())], (log) => log.log('info', [1, { password: S }])),
  )
  expect([ours, ours[0]]).toEqual([alone.replace(S, R), '['])
})
