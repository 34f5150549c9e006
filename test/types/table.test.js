import { select } from 'immer-traversal'
import { expect, test } from 'vitest'
import { data, table } from '../../type-tests/table'

test.each(Object.entries(table))('%j selects what its type says', (pattern, values) => {
  expect(select(data, pattern)).toEqual(values)
})
