import { compile, redactor, select, transform, traverseIn } from 'immer-traversal'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { thrown } from '../support/helpers'

const NO_ENDING = 'no semicolon, comma or comment'

test.each([
  ['*.Price ($).toNumber()', 'Quote the key: "Price ($)"'],
  ['Price ($).toNumber()', 'Quote the key: "Price ($)"'],
  ['*.Weight(kg).toNumber()', 'Quote the key: "Weight(kg)"'],
  ['*.Size (cm) net', 'Quote the key: "Size (cm) net"'],
  ['*.(id, Price ($)).remove()', 'Quote the key: "Price ($)"'],
  ['({Price ($): 1})', 'Quote the key: "Price ($)"'],
  ['*.a.set(sibling(Price ($)))', 'Quote the key: "Price ($)"'],
  ['l.sortBy(Price ($))', 'Quote the key: "Price ($)"'],
  ['*.Tel..remove()', 'Quote the key: "Tel."'],
  ['*.Tel.', 'Quote the key: "Tel."'],
  ['({age > 18})', 'Write ({"age.>": 18})'],
  ['({id: 1, "age">=$least})', 'Write ({"age.>=": $least})'],
  ['({name === "Ada"})', 'Write ({name: "Ada"})'],
  ['({a.b != null})', 'Write ({"a.b.notEqual": null})'],
  ['({< 5})', 'Write ({"value.<": 5})'],
  ['a.merge({n = 1})', 'Write {n: 1}'],
  ['a.remove();', NO_ENDING],
  ['a.trim(), b.trim()', NO_ENDING],
  ['a.remove() # old', NO_ENDING],
  ['a.set(1) // why', NO_ENDING],
  ['a.set(1) /* why */', NO_ENDING],
  ['a.(b,c);', NO_ENDING],
  ['s.map({a: b})', 'lookup('],
  ['a.moveTo(b)', 'move(from, to)'],
  ['tags.remove($t)', '({value: $t}).remove()'],
  ['rows.remove({id: 1})', '({id: 1}).remove()'],
  ['l.unique(email)', 'uniqueBy(email)'],
  ['l.sort(name)', 'sortBy(name)'],
  ['s.split(",", 2)', 'slice(0, 2)'],
  ['a.(b)\u200B', "found '\\u200B'"],
])('the error for %s names the mend', (rule, says) => {
  expect(compile(rule).left.message).toContain(says)
})

test.each([
  ['*.Price ($).toNumber()', 'slice'],
  ['a.remvoe()', 'Quote'],
  ['a.push(1)', 'Quote'],
  ['remove()', 'Quote'],
  ['*..a', 'Quote'],
  ['({!done})', 'Write'],
])('the error for %s does not speak of %s', (rule, word) => {
  expect(compile(rule).left.message).not.toContain(word)
})

test('the caret stays in line after an invisible character', () => {
  const [, line, caret] = compile('\u200Ba..b').left.message.split('\n')
  expect([line, caret.indexOf('^')]).toEqual(['  \\u200Ba..b', line.lastIndexOf('.')])
})

test.each([
  (list) => redactor(list),
  (list) => select({}, list),
  (list) => select({}, 'a', { exclude: list }),
  (list) =>
    transform(
      {},
      list.map((each) => [each, () => {}]),
    ),
  (list) => traverseIn({}, {}, list, [() => {}]),
])('what is no pattern is named, with its index, by %s', (call) => {
  const messageFor = (list) => thrown(() => call(list)).message
  expect(messageFor(parse('- a\n-\n- b'))).toContain('got null at index 1. In YAML')
  expect(messageFor([/ssn/i])).toMatch(/a RegExp at index 0.*'\*\*\.\(\/ssn\/i\)'/)
  expect(messageFor(['a', 'b', compile('c')])).toMatch(/at index 2.*\.right/)
})

test('so is a regular expression in place of all the rules', () => {
  expect(thrown(() => transform({}, /ssn/)).message).toContain("write '**.(/ssn/)'")
})
