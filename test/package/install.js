// Installs the package outside the checkout, as a user would. The git install takes what is committed.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'

const checkout = process.cwd()
const scratch = mkdtempSync(join(tmpdir(), 'immer-traversal-'))
after(() => rmSync(scratch, { recursive: true }))

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
  } catch (error) {
    assert.fail(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`)
  }
}

const IMPORTS = `
import library, { selectFirst, transform } from 'immer-traversal'
import { select } from 'immer-traversal/fp'
import { forPino } from 'immer-traversal/logs'
import { traverse } from 'immer-traversal/walk'`
const REQUIRES = `
const { default: library, selectFirst, transform } = require('immer-traversal')
const { select } = require('immer-traversal/fp')
const { forPino } = require('immer-traversal/logs')
const { traverse } = require('immer-traversal/walk')`
const PROGRAM = `
const next = transform({ users: [{ name: 'ada' }] }, {
  'users.*.name': ({ value, setValue }) => setValue(value.toUpperCase()),
})
const first = selectFirst(library.traverseIn(next, {}, []), '**.name')
console.log(forPino((record) => record).hooks.streamWrite(JSON.stringify(select('users.*')(next))))
if (first._tag === 'Some') traverse([first.value.length], { primitiveCallback: (n) => console.log(first.value, n) })
`
const TYPO = `
// @ts-expect-error
transform(next, 'users.*.nmae.remove()')
`

// Yarn 1 does not follow all of npm's settings, so it is told the registry.
const registry = run(checkout, 'npm', 'config', 'get', 'registry').trim()
const INSTALLS = {
  npm: ['npm', 'install'],
  pnpm: [join(checkout, 'node_modules/.bin/pnpm'), 'add', '--store-dir', join(scratch, 'store')],
  // Its cache would keep an older tarball of the same version.
  yarn: [
    join(checkout, 'node_modules/.bin/yarn'),
    'add',
    '--registry',
    registry,
    '--cache-folder',
    join(scratch, 'cache'),
  ],
}

run(checkout, 'npm', 'pack', '--pack-destination', scratch)
const tarball = join(
  scratch,
  readdirSync(scratch).find((name) => name.endsWith('.tgz')),
)

function installAndRun(name, install, ...packages) {
  const project = join(scratch, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  run(project, ...install, ...packages)
  for (const [file, head] of Object.entries({ 'main.mjs': IMPORTS, 'main.cjs': REQUIRES })) {
    writeFileSync(join(project, file), head + PROGRAM)
    assert.equal(run(project, process.execPath, file), '[{"name":"ADA"}]\nADA 3\n')
  }
  return project
}

test('from npm pack, with Immer 10, and its declarations under TypeScript 7', () => {
  const project = installAndRun('packed', INSTALLS.npm, tarball, 'immer@10', 'typescript@7')
  const files = ['main.mts', 'main.cts']
  for (const file of files) writeFileSync(join(project, file), IMPORTS + PROGRAM + TYPO)
  assert.match(run(project, 'npx', 'tsc', '--version'), /Version 7/)
  run(project, 'npx', 'tsc', '--strict', '--noEmit', '--module', 'nodenext', ...files)
})

for (const name of ['pnpm', 'yarn']) {
  test(`from npm pack, with ${name}, and the links of its README`, () => {
    const installed = join(
      installAndRun(name, INSTALLS[name], 'immer', tarball),
      'node_modules/immer-traversal',
    )
    const links = readFileSync(join(installed, 'README.md'), 'utf8').match(/(?<=\]\()docs[^)#]+/g)
    assert.deepEqual(
      links.filter((link) => !existsSync(join(installed, link))),
      [],
    )
  })
}

test('from a git URL, with the notices of what it inlines', () => {
  const dist = join(
    installAndRun('cloned', INSTALLS.npm, `git+${pathToFileURL(checkout)}`),
    'node_modules/immer-traversal/dist',
  )
  const contents = (file) => readFileSync(join(dist, file), 'utf8')
  for (const file of ['index.mjs', 'index.cjs']) assert.match(contents(file), /parts of fp-ts/)
  assert.match(contents('immer-traversal.iife.js'), /parts of immer[^]*parts of fp-ts/)
})
