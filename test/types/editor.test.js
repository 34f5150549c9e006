import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const file = resolve('type-tests/in-the-editor.ts')
const prelude = `
import { select, transform } from 'immer-traversal'
declare const state: { user: string; users: { email: string; home: { city: string; 'zip.code': 1 } }[] }
`
let source = ''
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? source : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? source : ts.sys.readFile(name)),
})

function offeredAtCursor(code) {
  source = prelude + code.replace('|', '')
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
  source = prelude + code
  const errors = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  expect(errors).toEqual([expect.stringContaining('emial')])
})
