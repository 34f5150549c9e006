import fc from 'fast-check'
import { commonSecrets, redactor } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { runs } from '../properties/data'

const R = '[Redacted]'
const redact = redactor('**.(password,token,/authorization/i)')

// In these texts, «» enclose what must be censored.
const given = (text) => text.replace(/[«»]/g, '')
const censored = (text) => text.replace(/«[^»]*»/g, R)

test.each([
  'Route GET:/x?token=«S» not found',
  'token=«S»&a=1',
  'a=1; token=«S»; Path=/',
  'token=«a;b» c',
  'sqlserver://h;password=«S»;user=sa',
  'run --password=«S» -Ddb.password=«S» now',
  '/a?user[password]=«S»&user%5Btoken%5D=«S»&token[]=«S»&user["token"]=«S»',
  `password="«a \\" b»" token='«a b»' c`,
  'password="«cut short»',
  'a=1,password="«a b»",c=2',
  'a=1,password=«a+b%20c» d',
  'url="/x?token=«S»",b=1',
  'a="x password="«S y»"',
  'path="C:\\" password="«S»"',
  '/x?token=«a b;c=d»&e=1',
  '/x?a=1 failed, password=«S» was wrong',
  'db: postgres://app:«S»@db/x is down',
  'clone https://«S»@host/x, then redis://:«S»@host',
  'mysql://app:«ab/S=»@db/x',
  'Invalid URL: url=mysql://app:«a#b?c@d»@db/x?a=b@c',
  'got {"a": [{"password": "«S»"}], "url": "/x?token=«S»", "b": 1} from db',
  'got ["/x?token=«S»","b"]',
  '{"url":"/x?token=«S»","password":"«cut»',
  '…lost", "password": "«S»", "a": 1}',
  '{"a":"cut… {"password":"«S»"}',
  '{"a": NaN, oops "token": "«S»"}',
  '{"a": %41%41%41?token=«S», "b": 1}',
  'body={"password": "«S»"} sent',
  'token=«{"a": "S"}» sent',
  'body: "{\\"password\\":\\"«S»\\"}"',
  'Get "https://host/?token=«S»&a=1": timeout',
  '/a?q=%7B%22n%22%3a%22%C3%A9+%F0%9F%98%80%zz%22%2C%22token%22%3A%22«S»%22%7D&b=%7e',
  '{"u": "\\/\\u00e9?token=«S»\\u0026a=1"}',
  'sent authorization=«Bearer S» to db',
  'got {Proxy-Authorization=«basic dTpT==» a=1, token=«Bearer S»&b=1',
  'authorization=«Digest username="a b", response="S"» status=401',
  'token=«basic» user=ada type=Bearer password=«S»',
  'password=«#S» token=«##S»&a=1',
  'GET /a?b=1&token=#top password=«#S»',
  'postgres://app:«P@ss#S»@db/x',
  'at postgres://app:«P@ss?S»@db/x now',
  'https://u:«p»@host/a@b',
  'see https://u:«p»@host?mail=a@b.org and https://u:«p»@host#/users/@me',
  '1.2.3.4 "https://h/?token=«S»" "curl/8"',
  `can't fetch('/a?token=«S»'), or "GET /a?token=«S»": timeout`,
  'from "/a?token=«a"b» c',
  'from "/a?token=«a"b"» c',
  'password=«p»#abc',
  '/a?token=«t failed»',
  'db://app:«p»@ss/x@db',
  'from "a" token=«S"» c',
  'Command failed: curl -H "Authorization: «Bearer S»" -H \'token: «S1»\' https://h',
  'GET /\r\nAuthorization: «Basic dTpT==»\r\nHost: h',
  'Authorization: «Bearer hunter»',
  'authorization=«Hawk id="a", mac="S"» authorization=«AWS4-HMAC-SHA256 Signature=S» x',
  'token     = «S1»\npassword   : «S1»',
  "{ token: «[Object: null prototype] { a: 'S' }», password: «Set(1) { 'S' }» }",
  'token: «-----BEGIN PRIVATE KEY-----\nabc\n-----END PRIVATE KEY-----»\na: 1',
  'Authorization: «Splunk S1» sent',
  'Authorization: «Digest username="a b", response="S"» status=401',
  'Authorization: «Negotiate abc» Proxy-Authorization: «NTLM abc» x',
  'authorization=«Negotiate abc» proxy-authorization=«ntlm abc» x',
  'password: «Bearer S1» x',
  String.raw`_header: 'GET /\r\ntoken: «S1»\r\nHost: h'`,
  `got invalid value { password: "«S»", a: 1 }; { token: '«a b»' }`,
  '{ token: «12345», password: `«a\'b"c»` }',
  "{ token: '«a\\n' +\n    'b»', a: 1 }",
  "{ token: «[ 'a', { b: 1 } ]», user: { password: '«S»' } }",
  "Map(1) { 'token' => '«S»' } {'password': '«S»'}",
  "UPDATE `u` SET `password` = '«it''s»', `u`.`token`='«S»' WHERE \"token\" = «12»",
  'run --token «S1» --password "«a b»" --db.password «-S1x» now',
  'token: «hunTer» password:«S1» token : «abcdefghijklmnopq» password: «a&b#c»',
  'password: «{bcrypt}abc» x',
  'Error: next=%2F%3Ftoken%3D«S»',
  "note: 'a token=«S» b'",
  'clone https://token:«S»@host/x',
  'mysql://app:«65536/S»@db/x',
])('%s', (text) => {
  expect([redact(given(text)), redact({ text: given(text) }).text]).toEqual([
    censored(text),
    censored(text),
  ])
  expect(redactor('**.(password,token)', { inText: false })(given(text))).toBe(given(text))
})

test.each([
  'Invalid token: expired',
  '--password abc, password = abc, password: hunter',
  'password: is required',
  "password: can't be blank, token: Expired.",
  'Unexpected token: }',
  'Unexpected token: [ at 1',
  '--password --verbose --token -v',
  'Authorization: failed for user1',
  'Invalid token: token expired',
  'token:\nabc123',
  'at http://token:8080/x and /app/token:12:5',
  "Request { credentials: 'same-origin' }",
  'token == 1 and password= is empty',
  'my_token=1 tokens=2',
  'see http://localhost:3000/@scope/x?mail=a@b.org and http://[::1]:80/@x',
  'see https://example.org and write to ada@example.org',
  'Get "https://host/token": timeout',
])('%s stays', (text) => {
  expect(redact(text)).toBe(text)
})

test.each([
  'Cookie: «a=1; sid=S»\nHost: h',
  `curl -H 'Cookie: «a=1; sid=S»' -H "Cookie: «a="1"; b=2»" https://h`,
  "{ 'set-cookie': «[\n 'a=1',\n 'b=2' ]» }",
  'Set-Cookie: «a=1; sid=S»',
  'cookie: missing for user1',
])('a cookie runs to the end of its line or its quotes: %j', (text) => {
  expect(redactor(commonSecrets)(given(text))).toBe(censored(text))
})

test('a label hides no pair from a test, from a censor that keeps text, or by being excluded', () => {
  expect(redactor('(?{type: login}).user')('type: POST type=login&user=ada')).toBe(
    `type: POST type=login&user=${R}`,
  )
  const censor = (value, path) => (path.at(-1) === 'Cookie' ? value.replace(/sid=\w+/, 'sid=*') : R)
  expect(redactor(commonSecrets, { censor })('Cookie: sid=1; token=S')).toBe(
    `Cookie: sid=*; token=${R}`,
  )
  expect(redactor('**.token', { exclude: '**.next' })('next: a=1,token=S')).toBe(
    `next: a=1,token=${R}`,
  )
})

test('a text under a symbol key is dropped if it names a value', () => {
  const [level, bindings] = [Symbol('level'), Symbol('bindings')]
  expect(redact({ [level]: 'info', [bindings]: ',"token":"S"' })).toStrictEqual({ [level]: 'info' })
})

test('raw headers and the JSON of a Buffer are placeholders', () => {
  const raw = ['Authorization', 'S', 'Host', 'h']
  const data = {
    rawHeaders: raw,
    rawTrailers: raw,
    _header: 'GET / HTTP/1.1\r\nX: S',
    body: Buffer.from('abc').toJSON(),
  }
  const hidden = '[Raw headers]'
  expect(redact(data)).toEqual({
    rawHeaders: hidden,
    rawTrailers: hidden,
    _header: hidden,
    body: '[Buffer: 3 bytes]',
  })
})

test('where a scrub overlaps a named value, all of both is censored', () => {
  expect(redactor('**.token', { scrub: /b c\w+/ })('see token=ab cSECRET end')).toBe(
    `see token=${R} end`,
  )
})

describe('URLs inside URLs', () => {
  const urls = Array.from({ length: 200 }, (_, at) => `https://h/${at}.jpg?w=2`).join()

  test('are kept, however many there are', () => {
    for (const text of [urls, `${urls}%20`, '/a?n='.repeat(20_000)])
      expect(redact(text) === text).toBe(true)
  })

  test('lose a secret at any depth', () => {
    expect(redact(`${urls},/a?token=S`)).toBe(`${urls},/a?token=${R}`)
    expect(redact(`${urls},/a?q=%3Ftoken%3DS`)).toBe(`${urls},/a?q=%3Ftoken%3D${R}`)
    const encoded = (levels) =>
      levels > 0 ? `/a?n=${encodeURIComponent(encoded(levels - 1))}` : '/a?token=S1'
    expect(redact(encoded(8))).toBe(encoded(8).replace('S1', R))
    expect(redact(encoded(9))).toMatch(/\[Truncated]$/)
  })
})

test('a JSON value that is no string is censored whole, also if it is cut short', () => {
  expect(redact('a {"token": [1, {"b": 2}], "password": 12} b {"token": {"c": "S')).toBe(
    `a {"token": "${R}", "password": "${R}"} b {"token": "${R}"`,
  )
})

test.each([
  [
    'text.password',
    'sent to=/a?password=«S» user[password]=«S» {"password":"«S»","a":{"password":1}}',
  ],
  ['text.user.pin', 'user[pin]=«1» pin=2 {"user":{"pin":"«3»"}}'],
  ['text.to.token', 'sent to=/a?token=«S» token=1'],
  ['text.token', 'url="/a?token=«S»" b=1'],
  ['text.id.1', '/a?id="1"&id=«2»'],
  ['text.id.-1', 'for id=1 id=«2»'],
  ['text.(?{type: login}).user', 'got type=login user=«ada»'],
  [commonSecrets, 'got [{"name":"page","value":"1"},{"name":"cookie","value":"«S»"}]'],
])('a pattern leads into a sentence, case %#', (pattern, text) => {
  expect(redactor(pattern)({ text: given(text) })).toEqual({ text: censored(text) })
})

test('exclude covers what lies inside the value that it names', () => {
  const each = redactor('**.token', { exclude: '**.next' })
  expect(each('see next=/a?token=1 token=2')).toBe(`see next=/a?token=1 token=${R}`)
  expect(each('/a?next="1&token=2')).toBe(`/a?next="1&token=${R}`)
})

test('a URL object has children with inText off', () => {
  const url = 'https://a.example/?token=S'
  expect(redactor('**.token', { inText: false })([new URL(url), 'token=S'])).toEqual([
    url.replace('S', R),
    'token=S',
  ])
})

test.each([
  ['a=1&token=S&token=S&b=2', 'a=1&b=2'],
  ['GET /a?token=S failed', 'GET /a failed'],
  ['/a?token=S&flag', '/a?flag'],
  ['/a?next=/b?token=S&c=1', '/a?next=/b&c=1'],
  ['a=1; token=S', 'a=1'],
  ['got {"token": 1, "a": 2, "password": 3}', 'got {"a": 2}'],
])('removing from %s leaves %s', (text, expected) => {
  for (const options of [{ remove: true }, { censor: () => undefined }]) {
    expect(redactor('**.(password,token)', options)(text)).toBe(expected)
  }
})

test('the censor is asked once for each secret, with its decoded value', () => {
  const asked = []
  const censor = (value, path) => (asked.push([value, path.join('.')]), 'x')
  redactor('**.(/token/)', { censor, scrub: /c d/ })({ t: 'sent to=/a?token=a%2Fb u[token]="c d"' })
  expect(asked).toEqual([
    ['a/b', 't.to.token'],
    ['c d', 't.u[token]'],
  ])
})

test('in any sentence, under any layers of encoding, only the secrets change', () => {
  const forms = fc.constantFrom(
    (secret) => `token=${secret}&a=1`,
    (secret) => `--password="${secret}"`,
    (secret) => `token: ${secret}\nb: 1`,
    (secret) => `{ password: '${secret}' }`,
    (secret) => `db://app:${secret}@host/x`,
    (secret) => `{"é": [1.0], "token" : "${secret}"}`,
  )
  const layers = fc.constantFrom(
    (text) => `it's "done" (50%): ${text} …`,
    (text) => `a=b ${text} {c`,
    (text) => `/a?q=${encodeURIComponent(text)}&b=%7e`,
    (text) => `sent ${new URLSearchParams({ text, b: 1 })}`,
    (text) => JSON.stringify({ text }, null, 1),
    (text) => `got ${JSON.stringify([{ text }])}`,
    (text) => `msg=${JSON.stringify(text)} b=1`,
  )
  const property = fc.property(forms, fc.array(layers, { maxLength: 4 }), (form, wraps) => {
    const text = wraps.reduce((inner, wrap) => wrap(inner), form('hunter2'))
    expect(redact(text)).toBe(text.replace('hunter2', R))
  })
  fc.assert(property, runs)
})
