import express from 'express'
import Fastify from 'fastify'
import { redactor } from 'immer-traversal'
import { forPino } from 'immer-traversal/logs'
import pino from 'pino'
import pinoHttp from 'pino-http'
import { describe, expect, test, vi } from 'vitest'
import { thrown } from '../support/helpers'
import { axiosErrors, capture, errorOf, R, redact, S, withServer } from './support'

const BARE = { timestamp: false, base: null }

function printed(options, log) {
  const stream = capture()
  log(pino(options, stream))
  return stream.lines.join('')
}

class User {
  constructor(key, secret) {
    this[key] = secret
  }
  summary() {
    return { ...this }
  }
}

// Each runs with a secret's key and value, and again with harmless ones.
describe.each([
  ['the record', {}, (log, key, text) => log.info({ user: { [key]: text }, id: 2n ** 64n }, 'm')],
  [
    'an argument',
    {},
    (log, key, text) => log.info('user %o, %j, %d', { [key]: text }, new User(key, text), 1),
  ],
  [
    'an argument after a record',
    {},
    (log, key, text) => log.info({ a: 1 }, '%s', `/a?${key}=${text}`),
  ],
  [
    'bindings',
    {},
    (log, key, text) =>
      log
        .child({ [key]: text })
        .child({ a: 1 }, { level: 'info' })
        .info('m'),
  ],
  [
    'bindings that the record repeats',
    {},
    (log, key, text) => log.child({ u: { [key]: text } }).info({ u: 1 }),
  ],
  ['later bindings', {}, (log, key, text) => (log.setBindings({ [key]: text }), log.info('m'))],
  [
    'a URL',
    {},
    (log, key, text) => log.info({ url: new URL(`https://a.example/?${key}=${text}`) }),
  ],
  [
    'a serializer',
    { serializers: { user: (user) => user.summary() } },
    (log, key, text) => log.info({ user: new User(key, text) }),
  ],
  [
    'a formatter',
    {
      formatters: { log: ({ pair }) => Object.fromEntries([pair]), level: (level) => ({ level }) },
      crlf: true,
    },
    (log, ...pair) => log.info({ pair }),
  ],
  [
    'a mixin',
    { mixin: ({ make }) => make() },
    (log, key, text) => log.info({ make: () => ({ [key]: text }) }),
  ],
  [
    'an error',
    {},
    (log, key, text) => log.error(errorOf(`${key === 'password' ? 'Bearer' : key} ${text}`)),
  ],
  [
    'the message',
    {},
    (log, key, text) => log.info(`${key === 'password' ? 'Bearer' : key} %s`, text),
  ],
  [
    "the user's hooks",
    {
      hooks: {
        logMethod([key, text], method) {
          method.call(this, 'added %j', { [key]: text })
        },
        streamWrite: (line) => `> ${line}`,
      },
    },
    (log, key, text) => log.info(key, text),
  ],
])('%s', (_name, own, call) => {
  const both = (key, text) =>
    [forPino(redact, { ...BARE, ...own }), { ...BARE, ...own }].map((options) =>
      printed(options, (log) => call(log, key, text)),
    )

  test('loses its secret, and nothing else', () => {
    const [ours, alone] = both('password', S)
    expect(alone).toContain(S)
    expect(ours).toBe(alone.replaceAll(S, R))
  })

  test('is as with pino alone if it has none', () => {
    const [ours, alone] = both('name', 'ada')
    expect([ours, ours.includes('ada')]).toEqual([alone, true])
  })
})

test('values with nothing to censor are printed as pino prints them', () => {
  const cyclic = { n: 1 }
  cyclic.self = cyclic
  const values = [
    new Map([[1, 2]]),
    errorOf('e'),
    new Date(0),
    cyclic,
    1e21,
    -0,
    null,
    undefined,
    'a\u2028"',
    [1n],
  ]
  const call = (log) =>
    values.forEach((value) => log.info({ value, 2: value }, '%s %o', value, value))
  expect(printed(forPino(redact, BARE), call)).toBe(printed(BARE, call))
})

test('a path may leave nestedKey out', () => {
  const options = forPino(redactor('user.pin'), { ...BARE, nestedKey: 'data' })
  const line = printed(options, (log) => log.info({ user: { pin: S } }))
  expect(JSON.parse(line)).toEqual({ level: 30, data: { user: { pin: R } } })
})

test('a client error keeps its type and stack, and its raw headers are not printed', async () => {
  for (const error of await axiosErrors()) {
    const call = (log) => (log.error(error), log.error({ request: error.request, error }))
    const [ours, alone] = [forPino(redact), {}].map((options) => printed(options, call))
    expect([ours.includes(S), alone.includes(S)]).toEqual([false, true])
    const [{ err }, { err: expected }] = [ours, alone].map((text) =>
      JSON.parse(text.split('\n')[0]),
    )
    expect([err.type, err.stack]).toEqual([expected.type, expected.stack])
  }
})

test('a Buffer is a placeholder, and later fields stay', () => {
  const line = printed(forPino(redact, BARE), (log) =>
    log.info({ body: Buffer.alloc(2_000_000), n: 1 }, 'm'),
  )
  expect(JSON.parse(line)).toEqual({ level: 30, body: '[Buffer: 2000000 bytes]', n: 1, msg: 'm' })
})

test('a line that cannot be checked is not printed', () => {
  const failing = redactor('({odd: 1})', {
    injectedConditions: [{ name: 'odd', action: () => JSON.parse('') }],
  })
  const call = (log) => log.info({ password: S })
  expect(printed(forPino(failing, BARE), call)).toBe('{"level":30,"msg":"[Unreadable]"}\n')
  expect(printed(forPino(redact, { timestamp: () => ',now' }), call)).toBe(
    '{"msg":"[Unreadable]"}\n',
  )
})

test('what cannot work fails loudly', () => {
  const onOldPino = (log) => Object.create(log, { version: { value: '9.5.0' } }).info('m')
  for (const call of [
    () => forPino('**.password'),
    () => forPino(redact, 'info'),
    () => forPino(redact, { logger: pino() }),
    () => printed(forPino(redact), onOldPino),
  ]) {
    expect(thrown(call).code).toBe('argument')
  }
})

describe('a server', () => {
  const VARYING = /"(remotePort|responseTime)":[\d.]+|127\.0\.0\.1:\d+/g
  const secretRequest = [`/a?token=${S}`, { headers: { authorization: S, cookie: S } }]

  async function onExpress(options, stream, path, init) {
    const app = express()
      .use(pinoHttp(options, stream))
      .use(
        (request, response) => (
          request.log.info({ headers: request.headers }),
          response.status(201).end()
        ),
      )
    await withServer(app, async (address) => {
      await fetch(address + path, init)
      await vi.waitUntil(() => stream.lines.length === 2)
    })
  }

  async function onFastify(options, stream, path, init) {
    const app = Fastify({ logger: { ...options, stream } })
    app.get(
      '/a',
      (request, reply) => (request.log.info({ headers: request.headers }), reply.code(201).send()),
    )
    await fetch((await app.listen({ port: 0, host: '127.0.0.1' })) + path, init)
    await app.close()
  }

  test.each([
    ['Express with pino-http', onExpress],
    ['Fastify', onFastify],
  ])('on %s prints its requests without their secrets', async (_name, serve) => {
    const linesOf = async (options, ...request) => {
      const stream = capture()
      await serve(options, stream, ...request)
      return stream.lines.join('').replace(VARYING, '')
    }
    const ours = await linesOf(forPino(redact, BARE), ...secretRequest)
    const alone = await linesOf(BARE, ...secretRequest)
    expect([ours, alone.includes(S)]).toEqual([alone.replaceAll(S, R), true])
    for (const part of ['"method":"GET"', `"url":"/a?token=${R}"`, '"statusCode":201'])
      expect(ours).toContain(part)
    expect(await linesOf(forPino(redact, BARE), '/a?page=2')).toBe(await linesOf(BARE, '/a?page=2'))
  })
})
