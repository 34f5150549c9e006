import { select } from 'immer-traversal'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'

test('a compiled pattern passes between the two builds of one version', () => {
  const { right } = createRequire(import.meta.url)('immer-traversal').compile('**.text')
  expect(select({ a: { text: 'x' } }, right)).toEqual(['x'])
})
