import { expect, test } from 'vitest'
import { serviceFor } from '../support/language-service'

const prelude = `
import { select, transform } from 'immer-traversal'
declare const state: { user: string; users: { email: string; home: { city: string; 'zip.code': 1 } }[] }
`

function offeredAtCursor(code) {
  const { service, file } = serviceFor(prelude + code.replace('|', ''))
  const offered = service.getCompletionsAtPosition(file, prelude.length + code.indexOf('|'), {})
  return (offered?.entries ?? []).map(({ name }) => name)
}

test.each([
  ["select(state, '|')", ['user', 'users']],
  ["select(state, 'user|')", ['users']],
  ["select(state, 'users.|')", ['users.*']],
  ["select(state, 'users.*.|')", ['users.*.email', 'users.*.home']],
  ["select(state, 'users.*.em|')", ['users.*.email']],
  ["select(state, ['user', 'users.0.home.|'])", ['users.0.home.city', 'users.0.home.("zip.code")']],
  ["select(state, 'users.**.ci|')", ['users.**.city']],
  ["transform(state, 'users.*.|')", ['users.*.email']],
  ["transform(state, [['users.*.|', () => {}]])", ['users.*.email']],
  ["transform(state, { 'users.*.|': () => {} })", ['users.*.email']],
  ["transform(state, { 'users.*.em|' })", ['users.*.email']],
])('%s offers the next key', (code, expected) => {
  expect(offeredAtCursor(code)).toEqual(expect.arrayContaining(expected))
})

test.each([
  "select(state, 'users.*.emial')",
  "transform(state, 'users.*.emial.remove()')",
  "transform(state, { 'users.*.emial': ({ value }) => value })",
  "transform(state, ['users.*.emial.remove()'])",
  "transform(state, [['users.*.emial', ({ value }) => value]])",
])('%s is one error that names the key', (code) => {
  expect(serviceFor(prelude + code).errors()).toEqual([expect.stringContaining('emial')])
})
