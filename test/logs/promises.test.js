// Cases in which a logger, or a library that writes to it, could get past one of the three promises.
import axios from 'axios'
import { ObjectId } from 'bson'
import dayjs from 'dayjs'
import { build } from 'esbuild'
import express from 'express'
import expressWinston from 'express-winston'
import Fastify from 'fastify'
import got from 'got'
import createError from 'http-errors'
import { commonSecrets, redactor } from 'immer-traversal'
import { forPino, forWinston } from 'immer-traversal/logs'
import { observable } from 'mobx'
import { inspect } from 'node:util'
import pino from 'pino'
import browserPino from 'pino/browser.js'
import { describe, expect, test, vi } from 'vitest'
import winston from 'winston'
import { thrown } from '../support/helpers'
import { axiosErrors, capture, R, S, withServer } from './support'

const { combine, errors, json, logstash, metadata, prettyPrint, printf, splat } = winston.format
const redact = redactor(commonSecrets)

function byPino(call, each = redact, options = {}) {
  const stream = capture()
  call(pino(forPino(each, { timestamp: false, base: null, ...options }), stream))
  return stream.lines.join('')
}

function winstonWith(formats, each = redact) {
  const stream = capture()
  const format = combine(forWinston(each), ...formats)
  const transports = [new winston.transports.Stream({ stream, eol: '' })]
  return { log: winston.createLogger({ format, transports }), lines: stream.lines }
}

function byWinston(formats, call, each) {
  const { log, lines } = winstonWith(formats, each)
  call(log)
  return lines.join('')
}

const messageBy = (formats, ...args) =>
  JSON.parse(byWinston([...formats, json()], (log) => log.info(...args))).message

describe('nothing that a pattern names is printed', () => {
  test("Fastify's 404", async () => {
    const stream = capture()
    await Fastify({ logger: forPino(redact, { stream }) }).inject(`/x?token=${S}`)
    expect(stream.lines.join('')).not.toContain(S)
    expect(stream.lines.join('')).toContain(`Route GET:/x?token=${R} not found`)
  })

  test("express-winston's line, and a request or a response as metadata", async () => {
    const { log, lines } = winstonWith([json()])
    const app = express()
      .use(expressWinston.logger({ winstonInstance: log }))
      .use((req, res) => {
        res.set('set-cookie', S).end()
        log.info('request', req).info('response', res).info('both', { req, res })
      })
    await withServer(app, async (address) => {
      await fetch(`${address}/x?token=${S}&a=1`, { headers: { authorization: S } })
      await vi.waitUntil(() => lines.length === 4)
    })
    expect(lines.join('')).not.toContain(S)
    const by = Object.fromEntries(lines.map(JSON.parse).map((line) => [line.message, line]))
    expect(by[`HTTP GET /x?token=${R}&a=1`].meta.req.query).toEqual({ token: R, a: '1' })
    expect([by.request.rawHeaders, by.response._header]).toEqual(['[Raw headers]', '[Raw headers]'])
    expect(by.both).toMatchObject({
      req: { method: 'GET', originalUrl: `/x?token=${R}&a=1`, headers: { authorization: R } },
      res: { headers: { 'set-cookie': R } },
    })
  })

  test('the errors of got, axios and URL', async () => {
    const refuse = (_request, response) => response.writeHead(401, { 'set-cookie': S }).end()
    const options = { headers: { Cookie: S }, username: 'u', password: S, retry: { limit: 0 } }
    const ofGot = await withServer(refuse, (address) =>
      got(`${address}/?token=${S}`, options).catch((error) => error),
    )
    const ofAxios = await withServer(refuse, (address) => {
      const config = { headers: { Cookie: S }, auth: { username: 'u', password: S }, proxy: false }
      return axios.get(address, config).catch((error) => error)
    })
    const ofUrl = thrown(() => new URL(`mysql://app:ab/${S}=@db/x`))
    for (const error of [ofGot, ofAxios, ofUrl, ...(await axiosErrors())]) {
      const lines = [
        byPino((log) => (log.error(error), log.error({ error, response: error.response }))),
        byPino((log) => log.error('%s %o', error, error)),
        ...[json, prettyPrint].flatMap((print) => [
          byWinston([print()], (log) => log.error('failed', error).error('failed', { error })),
          byWinston([errors({ stack: true }), print()], (log) => log.error(error)),
        ]),
      ]
      for (const line of lines) expect([line.includes(S), line.includes(R)]).toEqual([false, true])
    }
    expect(byPino((log) => log.error(ofGot))).toContain('status code 401')
  })

  test('after a msgPrefix', () => {
    const call = (log) => (log.info(`postgres://app:${S}@db/x`), log.info(`{"token":"${S}"}`))
    expect(byPino(call, redact, { msgPrefix: '[db] ' })).toBe(
      `{"level":30,"msg":"[db] postgres://app:${R}@db/x"}\n` +
        `{"level":30,"msg":"[db] {\\"token\\":\\"${R}\\"}"}\n`,
    )
  })

  test('in the places that only prettyPrint shows', () => {
    const inner = { token: S }
    const values = [
      Promise.resolve(inner),
      new Map([[inner, 1]]),
      new Map([[1, inner]]).values(),
      { [Symbol('hidden')]: inner },
      ...[[], () => {}, new Date(0), new Set()].map((each) => Object.assign(each, { inner })),
      new (class {
        [inspect.custom] = (_depth, _options, inspect) => inspect(inner)
      })(),
    ]
    for (const value of values) {
      expect(inspect(value)).toContain(S)
      expect(byWinston([prettyPrint()], (log) => log.info('m', { value }))).not.toContain(S)
    }
  })

  test('a pattern from the root applies to the fields that toJSON leaves out', () => {
    const user = { id: 7, pin: S, toJSON: () => ({ id: 7 }) }
    const line = byWinston([prettyPrint()], (log) => log.info('m', { user }), redactor('user.pin'))
    expect(line).toContain(`pin: '${R}'`)
  })

  test("winston's exceptionHandlers get the logger's format", () => {
    const stream = capture()
    const log = winston.createLogger({
      format: combine(forWinston(redact), json()),
      exceptionHandlers: [new winston.transports.Stream({ stream })],
    })
    log.log(log.exceptions.getAllInfo(new Error(`no route to /a?token=${S} here`)))
    log.exceptions.unhandle()
    expect(stream.lines[0]).not.toContain(S)
    expect(stream.lines[0]).toContain(`/a?token=${R} here`)
  })
})

describe('nothing is printed that the logger alone would hide', () => {
  const line = (...args) => JSON.parse(byWinston([json()], (log) => log.info(...args)))

  test('Headers, and an Error beside an ObjectId', () => {
    const [headers, id] = [new Headers({ 'x-private': 'p', token: S }), new ObjectId()]
    expect(line('m', { headers, both: { error: new Error('p'), id, token: S } })).toEqual({
      level: 'info',
      message: 'm',
      headers: {},
      both: { error: {}, id: String(id), token: R },
    })
    expect(byPino((log) => log.info('%o', headers))).toBe('{"level":30,"msg":"{}"}\n')
  })

  test("what a record's toJSON leaves out", () => {
    function toJSON() {
      return { message: this.message, token: this.token }
    }
    const fields = { message: 'm', ssn: 'p', token: S }
    for (const record of [
      { ...fields, toJSON },
      Object.assign(Object.create({ toJSON }), fields),
    ]) {
      expect(line(record)).toEqual({ message: 'm', token: R })
    }
    const meta = { ssn: 'p', token: S, toJSON }
    expect(JSON.parse(byWinston([splat(), json()], (log) => log.info('m', meta)))).toEqual({
      message: 'm',
      token: R,
    })
  })

  test('what is beside a removed item', () => {
    const each = redactor(['list.0', '**.token'], { remove: true })
    const list = ['gone', new Headers({ a: 'p', token: S }), new Error('p')]
    expect(byWinston([json()], (log) => log.info('m', { list }), each)).toContain('"list":[{},{}]')
  })

  test.each([
    ['token=%s for %s', [S, 'ada'], 'token=%s for %s', `token=${R} for ada`],
    [`token=${S} for %d%%`, [5], `token=${R} for %d%%`, `token=${R} for 5%`],
    [`token=%s${S}&a=1`, ['x'], `token=${R}&a=1`, `token=${R}&a=1`],
    ['%s=%s', ['token', S], '%s=%s', `token=${R}`],
    [`%j token=%s${S} %s`, [[1], 'a', 'b'], `%j token=${R} %s`, `[1] token=${R} b`],
    ['password=%s for %s', [`a b#${S}`, 'ada'], 'password=%s for %s', `password=${R} for ada`],
    ['token=%o', [{ a: S }], 'token=%o', `token=${R}`],
    ['token=%j', [[S]], 'token=%s', `token=${R}`],
  ])('the arguments of %s, unless splat() fills them in', (message, args, without, withSplat) => {
    expect(messageBy([], message, ...args)).toBe(without)
    expect(messageBy([splat()], message, ...args)).toBe(withSplat)
  })
})

describe('the rest is what the logger alone would print', () => {
  test("pino's %s and %d", () => {
    const queries = ['a=1&b=%5B', `a=1&token=${S}&a=%5B`].map((each) => new URLSearchParams(each))
    expect(JSON.parse(byPino((log) => log.info('%s %s %d', ...queries, dayjs(5)))).msg).toBe(
      `a=1&b=%5B a=1&token=${R}&a=%5B 5`,
    )
  })

  test('a format can use methods and inherited fields, also beside a secret', () => {
    const print = printf(({ at, url, status, headers }) =>
      [at.toISOString(), url.pathname, status, headers.get('token')].join(' '),
    )
    for (const key of ['token', 'other']) {
      const fields = { at: dayjs(0), url: new URL(`https://a.example/x?${key}=1`) }
      const error = createError(404, { ...fields, headers: new Headers({ [key]: S }) })
      expect(byWinston([print], (log) => log.error(error))).toBe(
        `1970-01-01T00:00:00.000Z /x 404 ${key === 'token' ? R : ''}`,
      )
    }
  })

  test('a Map with toJSON keeps its form, and what isLeaf names goes on unchecked', () => {
    const map = observable.map({ a: 1, token: S })
    expect(byWinston([json()], (log) => log.info('m', { map }))).toContain(
      `"map":[["a",1],["token","${R}"]]`,
    )
    const kept = new Map([['token', 1]])
    const each = redactor(commonSecrets, { isLeaf: (value) => value instanceof Map })
    expect(forWinston(each).transform({ kept }).kept).toBe(kept)
  })

  test('a censor that hashes is applied once', () => {
    const censor = (value) => `h${value.length}`
    const each = redactor(commonSecrets, { censor, scrub: /Bearer (?<secret>\w+)/ })
    const args = ['%j %s, %s', { token: S }, `/a?token=${S}`, `Bearer ${S}`]
    const msg = '{"token":"h7"} /a?token=h7, Bearer h7'
    const call = (log) => log.info({ token: S }, ...args)
    expect(JSON.parse(byPino(call, each))).toEqual({ level: 30, token: 'h7', msg })
    expect(JSON.parse(byPino(call, each, { nestedKey: 'data' }))).toEqual({
      level: 30,
      data: { token: 'h7' },
      msg,
    })
    const line = byWinston([splat(), json()], (log) => log.info(...args, { token: S }), each)
    expect(JSON.parse(line)).toEqual({ level: 'info', token: 'h7', message: msg })
  })

  test('an Error with toJSON and no secret is printed by its toJSON', () => {
    const error = Object.assign(new Error('m'), { toJSON: () => ({ code: 1 }) })
    expect(byWinston([json()], (log) => log.error(error))).toBe('{"code":1}')
  })

  test('a repeated key stays, unless it is there more than 32 times', () => {
    const repeated = (length) =>
      byPino((log) =>
        Array.from({ length })
          .reduce((each) => each.child({ token: S }), log)
          .info({}),
      )
    expect(repeated(32)).toBe(`{"level":30${`,"token":"${R}"`.repeat(32)}}\n`)
    expect(repeated(33)).toBe(`{"level":30,"token":"${R}"}\n`)
  })

  test('a revoked Proxy and a huge string do not make the call throw', { tags: ['slow'] }, () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    expect(byPino((log) => log.info('%o %s', proxy, proxy))).toContain('[Unreadable]')
    expect(messageBy([splat()], '%s', proxy)).toBe('[Unreadable]')
    for (const text of ['x'.repeat(8_000_000), '"\n'.repeat(4_000_000)]) {
      const line = byPino((log) =>
        log.child({ text: 1 }).info({ text, token: S, rawHeaders: ['a'] }),
      )
      const rest = `"token":"${R}","rawHeaders":"[Raw headers]"`
      expect(line === `{"level":30,"text":1,"text":${JSON.stringify(text)},${rest}}\n`).toBe(true)
    }
  })
})

test("the manual's warnings about a transport's format are true", () => {
  const printed = (format, list, call) => {
    const stream = capture()
    const ours = forWinston(redactor(['pin', '**.token']))
    const transport = new winston.transports.Stream({ stream, format: ours })
    const log = winston.createLogger({ format, [list]: [transport] })
    call(log)
    log.exceptions.unhandle()
    return stream.lines[0]
  }
  const crash = (log) => log.log(log.exceptions.getAllInfo(new Error(`token=${S}`)))
  expect(printed(json(), 'exceptionHandlers', crash)).toContain(S)
  for (const format of [logstash(), combine(metadata(), json())]) {
    expect(printed(format, 'transports', (log) => log.info('m', { pin: S }))).toContain(S)
  }
})

describe('in a browser', () => {
  test("pino's build for it, which ignores hooks, is refused", () => {
    for (const options of [
      forPino(redact),
      { ...forPino(redact, { browser: { asObject: true } }) },
    ]) {
      expect(thrown(() => browserPino(options)).message).toContain('browser build')
    }
  })

  test('the entry can be bundled', async () => {
    const { warnings, outputFiles } = await build({
      entryPoints: ['src/logs/index.ts'],
      platform: 'browser',
      bundle: true,
      write: false,
    })
    expect([warnings, outputFiles[0].text.includes('forPino')]).toEqual([[], true])
  })
})

test.each([redactor, forPino, forWinston])(
  "an argument error's stack starts at the call",
  (each) => {
    expect(thrown(() => each(5)).stack.split('\n')[1]).toContain('promises.test.js')
  },
)
