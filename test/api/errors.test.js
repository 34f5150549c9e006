import { produce } from 'immer'
import * as main from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import * as walk from 'immer-traversal/walk'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { thrown } from '../support/helpers'

const { adapter, compile, dryRun, select, transform, transformAsync, TraversalError } = main
const bound = adapter().register([])
const data = () => ({ a: { b: { c: [{ text: 'x' }] } } })
const rule = '**.text.toggle()'
const topFrameOf = ({ stack }) => stack.split('\n').find((line) => /^\s+at /.test(line))

describe('the stack of an error starts at the call', () => {
  test.each([
    () => transform(data(), rule),
    () => transform(data(), [rule], { mutate: true }),
    () => transform(data(), { '**.c.0': ({ setKey }) => setKey('k') }),
    () => transform(data(), 'a..b'),
    () => produce(data(), (draft) => void transform(draft, rule)),
    () => main.migrate(data(), rule),
    () => main.modify(data(), '**.text', String, { maxDepth: 1 }),
    () => main.moveTo(data(), 'a', 'a'),
    () => main.transformer('a..b'),
    () => main.transformer(rule)(data()),
    () => main.transformWithPatches(data(), rule),
    () => main.toJsonPatch([null]),
    () => main.toPattern([{}]),
    () => main.traverseIn(data(), {}, [rule]),
    () => select(data(), '({id: $id})'),
    () => main.selectFirst(data(), 'z', { mustMatch: true }),
    () => main.selectMatches(data(), '**', { maxVisits: 2 }),
    () => main.pick(data(), 7),
    () => main.explain(data(), '('),
    () => dryRun(data(), [], { unknown: 1 }),
    () => adapter().register(7),
    () => bound.transform(data(), rule),
    () => bound.traverseIn(data(), [rule]),
    () => fp.transform('a..b'),
    () => fp.migrate(rule)(data()),
    () => fp.modify('a', 7),
    () => fp.moveTo('a', 'a')(data()),
    () => fp.select('a..b'),
    () => walk.deepIterate(data(), undefined, { maxDepth: 1 }),
    () => walk.traverse(data(), { objectCallback: (_value, _context, next) => next(7) }),
    () => walk.toPathString(7),
    () => walk.ArrayIterator(7),
    () => walk.MethodIterator({}),
    () => fp.pick('z', { mustMatch: true })(data()),
  ])('when it is thrown by %s', (call) => {
    const error = thrown(call)
    expect(error).toBeInstanceOf(TraversalError)
    expect(topFrameOf(error)).toContain('errors.test.js')
    expect(error.stack).toContain(`${error.name}: ${error.message}\n`)
  })

  test.each([
    () => main.tryTransform(data(), rule).left,
    () => bound.tryTransform(data(), rule).left,
    () => fp.tryTransform(rule)(data()).left,
    () => compile('a..b').left,
    () => bound.compile('a..b').left,
    () => dryRun(data(), [rule]).rules[0].error,
  ])('when it is returned by %s', (call) => {
    expect(topFrameOf(call())).toContain('errors.test.js')
  })

  test.each([transformAsync, bound.transformAsync])('when it comes after an await', async (run) => {
    const late = async ({ setKey }) => setKey(await 'k')
    const error = await run(data(), { '**.c.0': late }).catch((error) => error)
    expect(topFrameOf(error)).toContain('errors.test.js')
    expect(error.stack.startsWith(`TraversalError: ${error.message}\n`)).toBe(true)
  })

  test('when an edit comes too late', () => {
    let kept
    transform(data(), { a: (match) => (kept = match) })
    expect(topFrameOf(thrown(() => kept.remove()))).toContain('errors.test.js')
  })
})

test.each([
  ['an Error', () => new Error('mine')],
  ['a TraversalError of its own', () => new TraversalError('edit', 'mine')],
  ['the error of a call that it made', () => thrown(() => select({}, 'a..b'))],
])('%s that a callback throws stays as it is', async (_name, make) => {
  const error = make()
  const { stack, message } = error
  const fail = () => {
    throw error
  }
  expect(thrown(() => transform(data(), [['a', fail]]))).toBe(error)
  expect(await transformAsync(data(), [['a', async () => fail()]]).catch((e) => e)).toBe(error)
  expect(main.tryTransform(data(), { a: fail }).left.cause).toBe(error)
  expect([error.stack, error.message, error.rule]).toEqual([stack, message, undefined])
})

test.each([
  [rule, rule],
  [compile(rule).right, rule],
  ['a.({id: $id}).remove()', 'a.({id: $id}).remove()'],
  [{ a() {}, '**.c.0': ({ setKey }) => setKey('k') }, '**.c.0'],
])('an error names its rule also where there is no list: %j', (rules, text) => {
  const { message } = thrown(() => transform(data(), rules))
  expect(message.split('\n').at(-1)).toBe(`In rule: ${text}`)
})

describe('a compiled pattern', () => {
  test('carries the version of the package', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'))
    const [key] = Object.getOwnPropertySymbols(compile('a').right)
    expect(key.description).toBe(`immer-traversal.pattern@${version}`)
  })

  test.each(['immer-traversal.pattern', 'immer-traversal.pattern@9.0.0'])(
    'from another version, under %s, is refused',
    (key) => {
      const other = { source: 'a.remove()', [Symbol.for(key)]: { steps: [] } }
      for (const call of [
        () => select(data(), other),
        () => select(data(), 'a', { exclude: other }),
        () => transform(data(), other),
        () => transform(data(), [other]),
        () => transform(data(), [[other, () => {}]]),
        () => compile(other),
      ]) {
        const { code, message } = thrown(call)
        expect([code, message]).toEqual(['argument', expect.stringContaining('another version')])
      }
    },
  )
})
