// Objects that several paths lead to. Following every path would never end for these.
import { commonSecrets, redactor } from 'immer-traversal'
import { forPino, forWinston } from 'immer-traversal/logs'
import { inspect } from 'node:util'
import pino from 'pino'
import { describe, expect, test } from 'vitest'
import winston from 'winston'
import { capture, R, S } from './support'

const { combine, json, prettyPrint, printf, splat } = winston.format
const redact = redactor(commonSecrets)

class Post {
  constructor(id, password) {
    Object.assign(this, { id, author: { password }, tags: [] })
  }
  toString() {
    return `Post ${this.id} with ${this.tags.length} tags by ${this.author.password}`
  }
}
class Model extends Post {
  toJSON() {
    return { ...this }
  }
}

function linked(Class, password, postCount, tagCount, List = Array) {
  const posts = Array.from({ length: postCount }, (_, id) => new Class(id, password))
  for (let id = 0; id < tagCount; id++) {
    const tag = { id, posts: List === Set ? new Set(posts) : [...posts] }
    for (const post of posts) post.tags.push(tag)
  }
  return posts[0]
}

function byPino(each, ...args) {
  const stream = capture()
  pino(each ? forPino(each) : {}, stream).info(...args)
  return JSON.parse(stream.lines[0]).msg
}

function byWinston(each, formats, ...args) {
  const stream = capture()
  const format = combine(...(each ? [forWinston(each)] : []), ...formats)
  const transports = [new winston.transports.Stream({ stream, eol: '' })]
  winston.createLogger({ format, transports }).info(...args)
  return stream.lines[0]
}

describe.each([Post, Model])('linked objects of %o', (Class) => {
  test.each([
    [20, 8],
    [3000, 3],
  ])('%i posts and %i tags give their own text', (posts, tags) => {
    const post = linked(Class, S, posts, tags)
    const text = `saved Post 0 with ${tags} tags by ${R}`
    expect(byPino(redact, 'saved %s', post)).toBe(text)
    expect(byWinston(redact, [splat(), printf((info) => info.message)], 'saved %s', post)).toBe(
      text,
    )
  })

  test('are each looked at once, and go on as they are if they hold no secret', () => {
    const post = linked(Class, S, 20, 8)
    let reads = 0
    Object.defineProperty(post.tags[7], 'name', { enumerable: true, get: () => reads++ })
    expect(forWinston(redactor('**.other')).transform({ post }).post).toBe(post)
    expect(reads).toBe(1)
  })

  test('are printed as by the logger alone, with their cycles in the same places', () => {
    const post = linked(Class, S, 3, 2)
    const censored = (text) => text.replaceAll(S, R)
    expect(byPino(redact, '%j', new Post(1, S))).toBe(censored(byPino(null, '%j', new Post(1, S))))
    const print = (each) =>
      byWinston(
        each,
        [printf((info) => inspect(info.post, { depth: 9, breakLength: Infinity }))],
        'm',
        { post },
      )
    expect(print(redact)).toBe(censored(print(null)))
  })
})

test('a cycle may go through a Set or a Map', () => {
  const post = linked(Post, S, 2, 2, Set)
  post.byId = new Map([[0, post]])
  const copy = forWinston(redact).transform({ post }).post
  expect([copy.byId.get(0), [...copy.tags[1].posts][0]].every((each) => each === copy)).toBe(true)
  expect([copy.author.password, post.author.password]).toEqual([R, S])
})

test('forty levels of one shared object cost forty objects', () => {
  let shared = { token: S }
  for (let level = 0; level < 40; level++) shared = { a: shared, b: shared }
  expect(byPino(redact, 'got %s', shared)).toBe('got [object Object]')
  expect(byWinston(redact, [splat(), json()], '[app] got %s', shared)).toContain('a: [Object]')
})

describe.each([
  ['a redactor', redactor],
  [
    'a wrapper',
    (...args) =>
      (value) =>
        redactor(...args)(value),
  ],
])('with %s', (_name, make) => {
  test('a shared object is censored at the paths that a pattern names', () => {
    const user = { pin: S, role: 'admin' }
    const line = byWinston(make(['b.pin', 'rows.({by.role: admin}).note']), [json()], 'm', {
      a: user,
      b: user,
      rows: [{ by: user, note: S }],
    })
    expect(JSON.parse(line)).toMatchObject({ a: { pin: S }, b: { pin: R }, rows: [{ note: R }] })
  })

  test('an object in a cycle is censored if any path to it is named', () => {
    const post = { pin: S, url: '/a?x=1&y=2', tag: {} }
    post.tag.post = post
    const line = byWinston(
      make(['a.url.x', 'b.tag.post.id', 'b.pin', 'b.url.y']),
      [prettyPrint()],
      'm',
      { a: post, b: post },
    )
    expect(line).not.toMatch(/hunter2|x=1|y=2/)
  })

  test('a URL object is censored with inText off, and kept if it holds no secret', () => {
    const [url, clean] = [`https://h/?token=${S}`, 'https://h/'].map((text) => new URL(text))
    const info = forWinston(make('**.token', { inText: false })).transform({ url, clean })
    expect([info.url.searchParams.get('token'), info.clean === clean]).toEqual([R, true])
  })

  test('remove takes out a field and an item', () => {
    const line = byWinston(make(['l.0', 'pin'], { remove: true }), [json()], 'm', {
      l: [S, 1],
      pin: S,
    })
    expect(JSON.parse(line)).toEqual({ level: 'info', message: 'm', l: [1] })
  })
})

test('a pattern reaches the hidden fields of a shared object by its second path', () => {
  const user = { pin: S, toJSON: () => ({}) }
  const info = forWinston(redactor('b.pin')).transform({ a: user, b: user })
  expect([info.a === user, info.b.pin]).toEqual([true, R])
})

test('what is deeper than maxDepth or past maxVisits is cut', () => {
  const info = (options) =>
    forWinston(redactor('**.pin', options)).transform({
      a: { b: { pin: S } },
      l: [1, 2, { pin: S }],
    })
  expect(info({ maxDepth: 1 }).a).toEqual({ b: '[Truncated]' })
  expect(info({ maxVisits: 4 }).l).toEqual([1, '[Truncated]'])
})

test('a pattern can count from the end, and test a URL object, in a record', () => {
  const record = { l: [1, S], calls: [{ url: new URL('https://h/?admin=1'), note: S }] }
  const info = forWinston(redactor(['l.-1', 'calls.({url.admin: "1"}).note'])).transform(record)
  expect([info.l, info.calls[0].note]).toEqual([[1, R], R])
})

test('the fields behind a toJSON keep no secret, under its own name or another', () => {
  const id = { password: S, toJSON: () => 'id' }
  const user = { pw: S, toJSON: () => ({ password: S }) }
  expect(byWinston(redact, [prettyPrint()], 'm', { id, user })).not.toContain(S)
})
