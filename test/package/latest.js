// Tries the newest Immer and TypeScript. They are installed apart, so the checkout stays as it is.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const folder = mkdtempSync(join(tmpdir(), 'immer-traversal-latest-'))
const installed = (path) => join(folder, 'node_modules', path)
const run = (command, args, options) =>
  execFileSync(command, args, { stdio: 'inherit', ...options })

try {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  run('npm', ['install', 'immer@latest', 'typescript@latest'], { cwd: folder })
  run('npm', ['ls'], { cwd: folder })
  const configs = readdirSync('type-tests').filter((name) => name.startsWith('tsconfig'))
  for (const config of ['tsconfig.json', ...configs.map((name) => `type-tests/${name}`)])
    run(installed('.bin/tsc'), ['-p', config])
  run('npx', ['vitest', 'run'], { env: { ...process.env, LATEST_IMMER: installed('immer') } })
} finally {
  rmSync(folder, { recursive: true })
}
