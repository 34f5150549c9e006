// The three promises of forPino and forWinston, over generated records of real objects.
import { ObjectId } from 'bson'
import dayjs from 'dayjs'
import fc from 'fast-check'
import createError from 'http-errors'
import { commonSecrets, redactor } from 'immer-traversal'
import { forPino, forWinston } from 'immer-traversal/logs'
import { inspect } from 'node:util'
import pino from 'pino'
import { describe, expect, test } from 'vitest'
import winston from 'winston'
import { capture, Private, R, S } from '../logs/support'
import { runs } from './data'

const redact = redactor(commonSecrets)
const withStack = (error) => Object.defineProperty(error, 'stack', { value: 'at here' })

class Point {}
class Inspected {
  #fields
  constructor(fields) {
    this.#fields = fields
  }
  [inspect.custom]() {
    return this.#fields
  }
}
class Model {
  toJSON() {
    return { shown: this.shown }
  }
}

// A value is built from a `pair`, which is a secret or harmless. `mark()` gives a new harmless
// word, by which a test can tell what was printed.
const leaves = {
  field: ([key, value], mark) => ({ [key]: value, note: mark() }),
  sentence: ([key, value], mark) => `${mark()} at /a?${key}=${value} failed`,
  json: ([key, value], mark) => `${mark()} ${JSON.stringify({ [key]: value })}`,
  headers: ([key, value], mark) => new Headers({ [key]: value, note: mark() }),
  query: ([key, value], mark) => new URLSearchParams({ [key]: value, note: mark() }),
  url: ([key, value], mark) => new URL(`https://a.example/${mark()}?${key}=${value}&a=1`),
  request: ([key, value], mark) =>
    new Request(`https://a.example/${mark()}`, { headers: { [key]: value } }),
  map: ([key, value], mark) => new Map(Object.entries({ [key]: value, note: mark() })),
  error: ([key, value], mark) => withStack(new TypeError(`${mark()} ${key}=${value} failed`)),
  httpError: ([key, value], mark) => withStack(createError(404, mark(), { [key]: value })),
  id: () => new ObjectId('0123456789abcdef01234567'),
  day: () => dayjs(0),
  scalars: () => [new Date(0), /x/, 1.5, null, undefined, new Uint8Array(1), () => {}],
}
const holders = {
  object: (a, b) => ({ a, b }),
  array: (a, b) => [a, b],
  set: (a, b) => new Set([a, b]),
  map: (a, b) => new Map(Object.entries({ a, b })),
  instance: (a, b) => Object.assign(new Point(), { a, b }),
  error: (a, b, mark) => withStack(Object.assign(new Error(mark(), { cause: a }), { b })),
  private: (a, b) => new Private({ a, b }),
  inspected: (a, b) => new Inspected({ a, b }),
  model: (shown, hidden) => Object.assign(new Model(), { shown, hidden }),
  cycle(a, b) {
    const holder = { a, inner: { b } }
    return (holder.inner.back = holder)
  },
}

const nameIn = (table) => fc.constantFrom(...Object.keys(table))
const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3 },
    fc.record({ leaf: nameIn(leaves), isSecret: fc.boolean() }),
    fc.record({ holder: nameIn(holders), a: tie('plan'), b: tie('plan') }),
  ),
}))

function built(root, secretPair) {
  let count = 0
  const mark = () => `word${count++}x`
  const build = ({ leaf, isSecret, holder, a, b }) =>
    leaf
      ? leaves[leaf](isSecret ? secretPair : ['page', 'one'], mark)
      : holders[holder](build(a), build(b), mark)
  return build(root)
}

const throughPino = (call) => (value, isOurs) => {
  const [stream, options] = [capture(), { timestamp: false, base: null }]
  call(pino(isOurs ? forPino(redact, options) : options, stream), value)
  return stream.lines.join('')
}

const { combine, errors, json, prettyPrint, simple, splat } = winston.format
const throughWinston = (formats, call) => (value, isOurs) => {
  const stream = capture()
  const format = combine(...(isOurs ? [forWinston(redact)] : []), ...formats)
  call(
    winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })] }),
    value,
  )
  return stream.lines.join('')
}

const asField = (log, value) => log.info('m', { value })
const asArgument = (token) => (log, value) => log.info(`got ${token} then`, value)

// The last column says whether the layout stays the same when an object is replaced by its copy.
describe.each([
  ['pino, a field', throughPino((log, value) => log.info({ value }, 'm')), true],
  ['pino, a binding', throughPino((log, value) => log.child({ value }).info('m')), true],
  ['pino, %o', throughPino(asArgument('%o')), true],
  ['pino, %s', throughPino(asArgument('%s')), true],
  ['pino, %d', throughPino(asArgument('%d')), true],
  ['winston, json', throughWinston([errors({ stack: true }), json()], asField), true],
  ['winston, simple', throughWinston([splat(), simple()], asField), true],
  ['winston, no splat', throughWinston([json()], asArgument('token:%s')), true],
  ['winston, %j', throughWinston([splat(), json()], asArgument('%j')), true],
  ['winston, %O', throughWinston([splat(), json()], asArgument('%O')), false],
  ['winston, prettyPrint', throughWinston([prettyPrint()], asField), false],
  ['winston, the message', throughWinston([json()], (log, value) => log.info(value)), false],
])('%s', (_name, print, keepsLayout) => {
  const holds = (check) =>
    fc.assert(fc.property(plan, check), { ...runs, numRuns: runs.numRuns / 5 })
  const secret = ['token', S]

  test('nothing that a pattern names is printed', () => {
    holds((plan) => void expect(print(built(plan, secret), true)).not.toContain(S))
  })

  test('nothing is printed that the logger alone would hide', () => {
    holds((plan) => {
      const alone = print(built(plan, secret), false)
      const words = print(built(plan, secret), true).match(/word\d+x/g) ?? []
      expect(words.filter((word) => !alone.includes(word))).toEqual([])
    })
  })

  test('the rest is what the logger alone would print', () => {
    holds((plan) => {
      const harmless = ['page', 'two']
      expect(print(built(plan, harmless), true)).toBe(print(built(plan, harmless), false))
      if (!keepsLayout) return
      const alone = print(built(plan, secret), false)
      expect(print(built(plan, secret), true)).toBe(alone.replaceAll(S, R))
    })
  })
})

test('a value with nothing to censor goes on as the same object, and no value is changed', () => {
  const { transform } = forWinston(redact)
  const property = fc.property(plan, (plan) => {
    const [clean, value] = [built(plan, ['page', 'two']), built(plan, ['token', S])]
    const before = inspect(value, { depth: null })
    expect(transform({ message: 'm', clean, value }).clean).toBe(clean)
    expect(inspect(value, { depth: null })).toBe(before)
  })
  fc.assert(property, runs)
})
