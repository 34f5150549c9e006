// One log record, redacted and then stringified.
import pinoRedact from '@pinojs/redact'
import fastRedact from 'fast-redact'
import { redactor } from 'immer-traversal'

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

function logging(name, patterns, pinoTarget, fastTarget) {
  const redact = redactor(patterns)
  return {
    name,
    input: record,
    ours: (data) => JSON.stringify(redact(data)),
    others: [
      { name: '@pinojs/redact', target: pinoTarget, run: pinoRedact(options) },
      { name: 'fast-redact', target: fastTarget, run: fastRedact(options) },
    ],
  }
}

export const logJobs = [
  logging('Log a record with four paths', paths, 0.8, 2.5),
  logging('Log it with one `**` pattern', '**.(authorization,cookie,email,password)'),
]
