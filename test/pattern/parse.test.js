import { compile, select, toPattern, transform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { paths, thrown } from '../support/helpers'

describe('keys', () => {
  const data = { a: 1, 'a*': 2, 'a\\b': 3, '!a': 4, 'a,b': 5, '?': 6, 'q"\n': 7, "it's": 8, aba: 9 }

  test.each([
    ['a\\*', [2]],
    ['a\\\\b', [3]],
    ['a\\b', [3]],
    ['!a', [4]],
    ['a,b', [5]],
    ['(?)', [6]],
    ['"q\\"\\n"', [7]],
    ["'it\\'s'", [8]],
    ['"\\u0061"', [1]],
    ['"a*"', [2]],
    ['a*a', [9]],
    ['ab*ba', []],
    ['*b*a*', [9]],
    ['( ! a* , /[/!?\\n]/ )', [8]],
    ['(!*)', []],
  ])('%s', (pattern, values) => expect(select(data, pattern)).toEqual(values))

  test.each([
    ['(:2)', [0, 1]],
    ['(1:-1)', [1, 2]],
    ['(3:1)', []],
    ['(-9:9)', [0, 1, 2, 3]],
    ['(3,-4,0:2)', [0, 1, 3]],
    ['(!0,-1)', [1, 2]],
    ['"-1"', []],
    ['"1:3"', []],
    ['1*', []],
    ['(/1/)', []],
    ['[{key: 1}, {key: "2"},]', [1, 2]],
    ['[[{value: 3}]]', [3]],
  ])('%s on an array', (pattern, values) => expect(select([0, 1, 2, 3], pattern)).toEqual(values))
})

test('a shortcut that is turned off is key text', () => {
  const data = { '*': 1, '**': 2, 'a[0]': 3, a: [4] }
  const off = (name) => ({ shortcuts: { [name]: false } })
  expect(select(data, '*', off('singleStar'))).toEqual([1])
  expect(select(data, '(*)', off('singleStar'))).toHaveLength(4)
  expect(select(data, '**', off('doubleStar'))).toEqual([2])
  expect(select(data, 'a[0]', off('braketScope'))).toEqual([3])
  expect(select(data, 'a[0]')).toEqual([4])
})

test('operands are lenient JSON', () => {
  const value = `{a: [1, -2.5e1, true, null, word, 007, 'x', "\\'", $p,], "b c": {}, __proto__: 1}`
  const { n } = transform({ n: 0 }, `n.setValue(${value})`, { params: { p: 5 } })
  expect(JSON.stringify(n)).toBe(
    `{"a":[1,-25,true,null,"word","007","x","\\\\'",5],"b c":{},"__proto__":1}`,
  )
})

describe('errors', () => {
  test.each([
    ['.a', 0, 'Expected a step'],
    ['a.“b”', 2, 'typographic'],
    ['a.(‘b’)', 3, 'typographic'],
    ['a.set(Year One)', 11, 'needs quotes'],
    ['a.set(price * qty)', 12, 'no operators'],
    ['a.setKey(key.trim())', 9, 'key().trim('],
    ['a.mapKeys(x)', 2, 'setKey(key()'],
    ['a[0', 3, "',' or ']'"],
    ['a[0)', 3, "',' or ']'"],
    ['a[0]b', 4, "'.' or the end"],
    ['(a.b)', 2, 'quote one that holds a dot'],
    ['(!a,!b)', 4, 'negates the whole list'],
    ['(a,**)', 3, 'a step of its own'],
    ['(/a)', 1, 'Unclosed regular expression'],
    ['(/a/x)', 1, 'valid regular expression'],
    ['([])', 1, 'Empty condition'],
    ['([a])', 2, "Expected '{'"],
    ['({a: })', 5, 'Expected a value'],
    ['({: 1})', 2, 'Expected a name'],
    ['({a: $b.c})', 5, 'parameter name'],
    ['({"a..b": 1})', 2, 'each part'],
    ['({isnull: true})', 2, '"isNull"'],
    ['({key.id.equalWith: 1})', 2, 'value.key.id.equalWith'],
    ['({a: /x/})', 5, 'matches'],
    ['({oneOf: [[1]]})', 9, 'never strictly equal'],
    ['({oneOf: 1})', 9, 'a list'],
    ['({includes: 1})', 12, 'a string'],
    ['({matches: 1})', 11, 'a regular expression'],
    ['({">": true})', 7, 'a number, a string or a Date'],
    ['({between: [1, "2"]})', 11, 'two bounds'],
    ['({isNull: yes})', 10, 'true or false'],
    ['({length: -1})', 10, 'whole number'],
    ['remove()', 6, 'a step before the action'],
    ['a.remvoe()', 2, 'Did you mean "remove"'],
    ['a.remove(1)', 9, "Expected ')'"],
    ['a.setValue()', 11, 'a value for setValue'],
    ['a.setKey(null)', 9, 'a key for setKey'],
    ['a.setKey([1])', 9, 'a key for setKey'],
  ])('%s', (pattern, offset, says) => {
    const { left } = compile(pattern)
    expect(left.message).toContain(says)
    expect(left.offset).toBe(offset)
  })

  test('the caret stands under the place, also in long and multi-line text', () => {
    expect(compile('a..b').left.message).toMatch(/\n {2}a\.\.b\n {4}\^$/)
    const [, line, caret] = compile(`${'key\n.'.repeat(100)})`).left.message.split('\n')
    expect(line[caret.indexOf('^')]).toBe(')')
  })

  test('length and nesting are limited', () => {
    expect(compile('a'.repeat(65_536))._tag).toBe('Right')
    expect(compile('a'.repeat(65_537)).left.message).toContain('65536 characters')
    const nested = (depth) => `a.setValue(${'['.repeat(depth)}${']'.repeat(depth)})`
    expect(compile(nested(63))._tag).toBe('Right')
    expect(compile(nested(64)).left.message).toContain('64 nested')
    expect(compile(nested(30_000))._tag).toBe('Left')
  })
})

test('toPattern quotes what needs it, and refuses what has no pattern', () => {
  expect(toPattern(['files', 'a.txt', 0])).toBe('files.("a.txt").0')
  expect(paths({ '\b\\b': { '-1': 1 } }, toPattern(['\b\\b', -1]))).toEqual(['\b\\b.-1'])
  for (const path of [[], 'a', [{}]]) expect(thrown(() => toPattern(path)).code).toBe('argument')
})
