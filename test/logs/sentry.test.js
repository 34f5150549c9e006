// Runs the manual's recipe through Sentry's SDK. The transport keeps all that is sent in memory.
import * as Sentry from '@sentry/node'
import { commonSecrets, redactor } from 'immer-traversal'
import { forPino } from 'immer-traversal/logs'
import { readFileSync } from 'node:fs'
import { format } from 'node:util'
import { compileFunction } from 'node:vm'
import pino from 'pino'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { axiosErrors, capture, R, S } from './support'

/** The options that the recipe gives to `Sentry.init`. */
function recipe() {
  const [, code] = /## Sentry[^]*?```ts\n([^]*?)```/.exec(readFileSync('docs/logs.md', 'utf8'))
  const body = ts.transpile(code.replace(/^import .*/gm, ''), { target: 'esnext' })
  let options
  const sentry = { ...Sentry, init: (given) => (options = given) }
  const imports = { Sentry: sentry, commonSecrets, redactor, format }
  compileFunction(body, Object.keys(imports))(...Object.values(imports))
  return options
}

/** The headers of the envelopes, and their items by type. */
async function sentBy({ integrations, ...options }, more = () => {}) {
  const envelopes = []
  Sentry.init({
    ...options,
    dsn: 'http://key@127.0.0.1/1',
    transport: () => ({
      send: async (each) => (envelopes.push(each), {}),
      flush: async () => true,
    }),
    release: '1.0',
    defaultIntegrations: false,
    integrations: [...integrations, Sentry.linkedErrorsIntegration()],
  })
  const logger = pino(forPino(redactor(commonSecrets)), capture())
  Sentry.withIsolationScope((scope) => {
    scope.addEventProcessor((event) => ({
      ...event,
      request: { query_string: `token=${S}&page=2`, headers: { cookie: S, accept: 'text/html' } },
    }))
    Sentry.addBreadcrumb({ category: 'http', data: { url: `/a?api_key=${S}` } })
    logger.info({ user: { id: 7, password: S } }, `login at /a?token=${S} done`)
    const cause = new Error(`cannot reach postgres://app:${S}@db/x`)
    logger.error({ err: new TypeError('failed', { cause }), secret: S })
    more(logger)
  })
  await Sentry.close()
  const items = envelopes.flatMap(([, list]) => list)
  const ofType = (type) => items.filter(([header]) => header.type === type).map(([, item]) => item)
  return {
    text: JSON.stringify(envelopes),
    trace: envelopes.find(([header]) => header.event_id)[0].trace,
    event: ofType('event')[0],
    logs: ofType('log').flatMap((batch) => batch.items),
  }
}

test('the recipe censors events, logs and breadcrumbs, and keeps the rest', async () => {
  const { text, trace, event, logs } = await sentBy(recipe())
  expect(text).not.toContain(S)
  expect(trace).toMatchObject({ public_key: 'key', release: '1.0' })
  expect(event).toMatchObject({
    level: 'error',
    release: '1.0',
    request: { query_string: `token=${R}&page=2`, headers: { cookie: R, accept: 'text/html' } },
    breadcrumbs: [{ category: 'http', data: { url: `/a?api_key=${R}` } }],
    contexts: { pino: { secret: R }, trace: { trace_id: trace.trace_id } },
    exception: {
      values: [
        { type: 'Error', value: `cannot reach postgres://app:${R}@db/x` },
        { type: 'TypeError', value: 'failed' },
      ],
    },
  })
  expect(event.exception.values[1].stacktrace.frames.at(-1).filename).toContain('sentry.test.js')
  expect(logs[0]).toMatchObject({ level: 'info', body: `login at /a?token=${R} done` })
  expect(JSON.stringify(logs[0].attributes.user)).toMatch(/id\W+7\W+password\W+Redacted/)
})

test('without the recipe, Sentry reads the line before forPino censors it', async () => {
  const { logs } = await sentBy({ integrations: recipe().integrations })
  expect(logs[0].body).toContain(S)
})

test("the recipe drops the copies of a message's parameters", async () => {
  const options = recipe()
  options.integrations.push(Sentry.consoleIntegration())
  const { text, logs } = await sentBy(options, () => {
    Sentry.logger.info(Sentry.logger.fmt`login token=${S} of ${'ada'}`, { id: 7 })
    Sentry.logger.info('password=%s', [S])
    console.debug('console token=%s', S, { password: S })
    Sentry.captureMessage(Sentry.parameterize`api_key=${S}`)
  })
  expect(text).not.toContain(S)
  expect(logs.slice(-2)).toMatchObject([
    { body: `login token=${R} of ada`, attributes: { id: { value: 7 } } },
    { body: `password=${R}` },
  ])
  expect(text).toContain(`"message":"console token=${R} { password: '${R}' }"`)
  expect(text).toContain(`"logentry":{"message":"api_key=${R}"}`)
})

test('the recipe censors the attributes that a scope adds to a log', async () => {
  const { logs } = await sentBy(recipe(), () => {
    Sentry.getIsolationScope().setAttribute('api_key', S)
    Sentry.logger.info('m')
  })
  expect(logs.at(-1).attributes.api_key.value).toBe(R)
})

test("the recipe censors the raw headers of an axios error in pino's line", async () => {
  const errors = await axiosErrors()
  const { text, logs } = await sentBy(recipe(), (logger) => {
    for (const error of errors) logger.error(error)
    logger.info({ body: Buffer.from(S), rawHeaders: ['X', '1', 'Authorization', S] }, 'raw')
  })
  expect(text).not.toContain(S)
  expect(text).not.toContain([...Buffer.from(S)].join())
  const refused = logs.find(({ body }) => body.includes('status code 401'))
  expect(JSON.stringify(refused.attributes)).toContain('[Raw headers]')
})
