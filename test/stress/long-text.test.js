import { commonSecrets, redactor } from 'immer-traversal'
import { describe, expect, test } from 'vitest'

// Each text has a million characters or more, so a quadratic scan could not finish.
describe('time is linear', () => {
  const each = redactor([...commonSecrets, '**.({matches: /never$/, key: a})'])
  test.each([
    ...['a=', 'a=%41', 'a="', "a='\\'", 'a.', 'a=;', ';a', '=', '\\', '\\"', '":', '"a":', '@'],
    ...['{"', '[', '[{', '{"a":', '{"a":x', '"[', 'a://', 'a://b:c/', 'a://@', '?', '%25', ' '],
    ...['a=#', '?a=#', 'a=b" ', 'authorization=Digest a=', 'auth=Basic ', 'a://b@c?', 'a://b@c#'],
    ...[
      'a:',
      'a: ',
      "a:'",
      'a: [',
      'a: [] ',
      '--a ',
      'a = ',
      "':",
      'Cookie: 1',
      '"Cookie: 1',
      'a: -',
      '1:',
      "a:''",
    ],
    ...['Authorization: Digest a=', 'a:1"', '/a?n=', 'a: {'],
  ])('for %j, repeated', (unit) => {
    const text = `token=hunter2 ${unit.repeat(1_000_000 / unit.length)}=@ token=hunter2`
    const result = each({ text, after: 1 })
    expect([result.text.startsWith('token=hunter2'), result.after]).toEqual([false, 1])
  })

  test('for many removals after much white space', () => {
    const text = ' '.repeat(1_000_000) + '{"token":1} '.repeat(100_000)
    const result = redactor('**.token', { remove: true })(text)
    expect(result === text.replaceAll('"token":1', '')).toBe(true)
  })
})
