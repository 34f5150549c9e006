import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

// It runs here, and not after the other tests, so that the two share the machine's cores.
test('the type tests hold', () => {
  const args = ['node_modules/tsd/dist/cli.js', '--files', 'type-tests/*.test-d.ts']
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  expect(status, stdout + stderr).toBe(0)
})
