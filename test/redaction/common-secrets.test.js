import { commonSecrets, redactor } from 'immer-traversal'
import { expect, test } from 'vitest'

const S = 'hunter2'
const R = '[Redacted]'
const redact = redactor(commonSecrets)

const words = (text) => text.trim().split(/\s+/)
const spellings = (name) => {
  const camelCase = name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
  return [name, name.toUpperCase(), name.replaceAll('_', '-'), camelCase]
}
const holders = (name, value) => [
  { [name]: value },
  { deep: [{ [name]: value }] },
  { name, value },
  [{ key: name, value }],
  { type: 'field', path: name, value },
  { Name: name, Value: value },
  { PARAM: name, INPUT: value },
  [
    { field: name, value },
    { property: name, value },
  ],
  { path: ['body', name], input: value },
  [[name, value]],
  { [` ${name}: `]: value },
  `${name}: ${value}`,
  JSON.stringify({ name, value }),
  `/a?${name}=${value}&b=1`,
]

test.each(
  words(`password db_password passwords passwd pwd passphrase password_confirmation password_hash
    password2 secret client_secret secrets secret_key secret_key_base token access_token id_token
    x_csrf_token refresh_tokens tokens jwt api_key x_api_key api_keys private_key signing_key
    encryption_key aws_secret_access_key credential credentials authorization proxy_authorization
    auth basic_auth pass db_pass cookie cookies set_cookie sig x_amz_signature
    x_hub_signature_256 oauth_signature account_key secret_string session_id`),
)('%s is censored', (name) => {
  for (const spelt of spellings(name)) expect(redact(holders(spelt, S))).toEqual(holders(spelt, R))
})

test.each(
  words(`input_tokens max_tokens total_tokens token_count token_type tokenizer author authority
    authorized auth_method secretary password_changed_at bypass compass passed key public_key
    primary_key access_key_id cookie_consent signature code signal design`),
)('%s is spared', (name) => {
  const data = spellings(name).map((spelt) => holders(spelt, 'x1'))
  expect(redact(data)).toBe(data)
})

test('an environment variable may have a suffix, or end in _KEY', () => {
  const secrets = words('SECRET_KEY_PROD API_KEY_2 STRIPE_KEY DB_PASSWORD_EU_WEST MAPS_KEY_OLD')
  for (const name of secrets) expect(redact(holders(name, S))).toEqual(holders(name, R))
  const others = words('stripe_key TOKEN_URL SECRET_KEY_FILE KEY_PROD MONKEY').map((name) =>
    holders(name, S),
  )
  expect(redact(others)).toBe(others)
})

test('a longer list is no pair, and the path of a parameter store is a name', () => {
  const data = [['password', 'a', 'b'], { Name: '/db/password', Value: S }]
  expect(redact(data)).toEqual([data[0], { Name: '/db/password', Value: R }])
})

test('auth, pass and tokens are secrets only where they hold text', () => {
  const data = { auth: { user: 'ada', pass: S }, pass: true, tokens: 12, a: { auth: ['ada', S] } }
  expect(redact(data)).toEqual({ ...data, auth: { user: 'ada', pass: R }, a: { auth: R } })
})

test('the list can be extended but not changed, and needs no shortcut', () => {
  const more = redactor([...commonSecrets, 'ssn'], { shortcuts: { doubleStar: false } })
  expect(more({ ssn: 1, a: { token: S } })).toEqual({ ssn: R, a: { token: R } })
  expect(Object.isFrozen(commonSecrets)).toBe(true)
})
