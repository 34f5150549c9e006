import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

test('patterns on very large types stay under 250,000 instantiations', () => {
  const args = ['node_modules/typescript/bin/tsc', '-p', 'type-tests', '--extendedDiagnostics']
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  expect(status, stdout).toBe(0)
  expect(Number(/Instantiations:\s+(\d+)/.exec(stdout)[1])).toBeLessThan(250_000)
})
