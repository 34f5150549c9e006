import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

test.each([
  ['patterns on very large types', 'tsconfig.json', 250_000],
  ['ten rules of a migration', 'tsconfig.migration.json', 165_000],
  ['ten rules of a migration with functions', 'tsconfig.computed.json', 176_000],
  ['forty calls of an application', 'tsconfig.application.json', 140_000],
])('%s stay within their count of instantiations', (_name, config, limit) => {
  const args = [
    'node_modules/typescript/bin/tsc',
    '-p',
    `type-tests/${config}`,
    '--extendedDiagnostics',
  ]
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  expect(status, stdout).toBe(0)
  expect(Number(/Instantiations:\s+(\d+)/.exec(stdout)[1])).toBeLessThan(limit)
})
