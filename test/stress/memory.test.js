// Each of these would fill the heap if it were counted only after it was built.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

const rows = 'Array.from({ length: 20_000 }, (_, id) => ({ id }))'
const times = (count, rule) => `Array(${count}).fill(${JSON.stringify(rule)})`

test.each([
  `${rows}, '*.all.set(root(*.id))', { mutate: true }`,
  `${rows}, '*.all.set(root(*))', { mutate: true }`,
  `{ a: 'x' }, ${times(12, 'a.replaceAll("x", "xxxxxxxxxx")')}`,
  `{ a: 'x' }, ${times(12, 'a.replaceAll(/x/g, "xxxxxxxxxx")')}`,
  `{ a: 'x' }, [...${times(27, 'a.concat(value())')}, 'a.split("")']`,
  `{ a: ','.repeat(100_000_000) }, 'a.split(",")'`,
])('transform(%s) is a limit error within a heap of 1 GB', (call) => {
  const script = `
    import { tryTransform } from 'immer-traversal'
    console.log(tryTransform(${call}).left.code)`
  const args = ['--max-old-space-size=1024', '--input-type=module', '-e', script]
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).toBe('limit\n')
})
