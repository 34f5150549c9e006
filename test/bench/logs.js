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
  logging('Log a record with four paths', paths, 1),
  logging('Log it with one `**` pattern', '**.(authorization,cookie,email,password)'),
  logging('Log it with `commonSecrets`', [...commonSecrets, 'user.email']),
]
