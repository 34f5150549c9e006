// Redaction, mostly of one log record that is then stringified.
import pinoRedact from '@pinojs/redact'
import fastRedact from 'fast-redact'
import { commonSecrets, redactor, transform } from 'immer-traversal'
import { forPino } from 'immer-traversal/logs'
import pino from 'pino'
import { webhooks } from './inputs.js'

const record = () => ({
  level: 30,
  time: 1_700_000_000_000,
  msg: 'request completed',
  req: {
    method: 'POST',
    url: '/login',
    headers: { host: 'example.org', authorization: 'Bearer abc', cookie: 'sid=1' },
  },
  user: { id: 7, email: 'ada@example.org', password: 'hunter2' },
})
const paths = ['req.headers.authorization', 'req.headers.cookie', 'user.email', '*.password']
const options = { paths, censor: '[Redacted]' }

function logging(name, patterns, target) {
  const redact = redactor(patterns)
  return {
    name,
    input: record,
    ours: (data) => JSON.stringify(redact(data)),
    others: [
      { name: '@pinojs/redact', target, run: pinoRedact(options) },
      { name: 'fast-redact', run: fastRedact(options) },
    ],
  }
}

/** Gives the line that pino writes with these options. */
function lineBy(settings) {
  let line
  const logger = pino({ ...settings, timestamp: false }, { write: (text) => (line = text) })
  return ({ req, user, time, msg }) => (logger.info({ time, req, user }, msg), line)
}

/** A post, among 20 posts and 8 tags that all refer to each other. */
function linkedPost() {
  const tags = Array.from({ length: 8 }, (_, id) => ({ id, posts: [] }))
  const toString = () => 'a post'
  const posts = Array.from({ length: 20 }, (_, id) => ({
    id,
    tags,
    author: { password: 'pw' },
    toString,
  }))
  for (const tag of tags) tag.posts.push(...posts)
  return posts[0]
}

function messageBy(settings) {
  let line
  const logger = pino({ ...settings, timestamp: false }, { write: (text) => (line = text) })
  return (post) => (logger.info('saved %s', post), line)
}

const redactSecrets = redactor(commonSecrets)
const redactEmails = redactor('**.email')

export const logJobs = [
  {
    name: '`redactor` of `**.email` on the webhooks',
    input: webhooks,
    ours: (data) => redactEmails(data),
    others: [
      { name: '`transform`', run: (data) => transform(data, '**.email.setValue("[Redacted]")') },
    ],
  },
  {
    name: 'A pino line through `forPino`',
    input: record,
    ours: lineBy(forPino(redactor(paths))),
    others: [{ name: "pino's `redact`", target: 2.5, run: lineBy({ redact: options }) }],
  },
  {
    name: 'Linked objects as an argument of `forPino`',
    input: linkedPost,
    ours: messageBy(forPino(redactSecrets)),
    others: [{ name: 'pino alone', run: messageBy({}) }],
  },
  {
    name: '`redactor` on a query nested 20,000 times',
    input: () => ({
      nested: '/a?n='.repeat(20_000),
      ordinary: `/a?${Array.from({ length: 12_500 }, (_, at) => `k${at}=1`).join('&')}`.slice(
        0,
        100_000,
      ),
    }),
    ours: ({ nested }) => redactSecrets(nested) === nested,
    others: [
      {
        name: 'an ordinary query of that length',
        target: 10,
        run: ({ ordinary }) => redactSecrets(ordinary) === ordinary,
      },
    ],
  },
  logging('Log a record with four paths', paths, 1),
  logging('Log it with one `**` pattern', '**.(authorization,cookie,email,password)'),
  logging('Log it with `commonSecrets`', [...commonSecrets, 'user.email']),
]
