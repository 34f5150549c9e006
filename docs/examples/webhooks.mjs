// Cleans and migrates real GitHub webhook payloads with the built package. Run it with `npm run demo`.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { migrate, select, selectMatches, toPattern, transform } from 'immer-traversal'

const file = createRequire(import.meta.url).resolve(
  '@octokit/webhooks-examples/api.github.com/index.json',
)
const text = readFileSync(file, 'utf8')
const payloads = JSON.parse(text)
const original = JSON.stringify(payloads)

const rules = [
  ['**.({isString: true, matches: /^[^\\s@]+@[^\\s@:]+$/})', 'setValue("[redacted]")'],
  ['**.login', 'setKey("handle")'],
  ['**.(url,*_url)', 'remove()'],
]

const start = performance.now()
const cleaned = transform(
  payloads,
  rules.map((rule) => rule.join('.')),
)
const milliseconds = performance.now() - start

console.log(`${(text.length / 1e6).toFixed(1)} MB of webhook payloads\n`)
for (const [pattern, action] of rules) {
  console.log(
    `${String(select(payloads, pattern).length).padStart(6)} matches  ${pattern}.${action}`,
  )
}

const [{ objectPath }] = selectMatches(
  payloads,
  '**.owner.(?{email.isString: true, login.exists: true})',
)
const sample = `${toPattern(objectPath)}.(name,email,login,handle,id,url,html_url)`
const excerpt = (data) =>
  Object.fromEntries(selectMatches(data, sample).map(({ key, value }) => [key, value]))
console.log(`\nPart of ${objectPath.join('.')}`)
console.log('Before:', excerpt(payloads))
console.log('After:', excerpt(cleaned))

const containersOf = (data) => select(data, '**.([{isObject: true}, {isArray: true}])')
const inInput = new Set(containersOf(payloads))
const inResult = containersOf(cleaned)
const shared = inResult.filter((container) => inInput.has(container)).length

console.log(`\nTime: ${milliseconds.toFixed(0)} ms for the first call, compiling included`)
console.log(
  `Shared with the input: ${shared} of ${inResult.length} objects and arrays (${Math.round((100 * shared) / inResult.length)}%)`,
)

const migration = JSON.parse(readFileSync(new URL('migration.json', import.meta.url), 'utf8'))
const migrated = migrate(payloads, migration, { mustMatch: true })
const starred = '({name: star}).examples.0'
const parts = `${starred}.(schema,history,actor,sender,repository)`
const summary = (data) =>
  transform(Object.fromEntries(selectMatches(data, parts).map(({ key, value }) => [key, value])), [
    '(sender,actor).login.removeNears()',
    'repository.(name,org,forks_count,open_issues_count,stats).removeNears()',
  ])
console.log(`\nA migration from JSON:\n${migration.map((rule) => `  ${rule}`).join('\n')}`)
console.log('Before:', summary(payloads))
console.log('After:', summary(migrated))

const isUnchanged = JSON.stringify(payloads) === original
console.log(`\nInput unchanged: ${isUnchanged ? 'yes' : 'NO'}`)
process.exitCode = isUnchanged ? 0 : 1
