// Runs the examples in the manual. `// => x` after an expression is its value.
import * as library from 'immer-traversal'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, test, vi } from 'vitest'
import { examples, sample } from '../../docs/playground/examples'
import { watchingForWarnings } from '../support/warnings'
import { blocksOf, names, nested, pages, read } from './pages'

const modules = {
  '@reduxjs/toolkit': await import('@reduxjs/toolkit'),
  '@reduxjs/toolkit/query': await import('@reduxjs/toolkit/query'),
  'fp-ts/lib/function.js': await import('fp-ts/lib/function.js'),
  immer: await import('immer'),
  'immer-traversal/logs': await import('immer-traversal/logs'),
  'immer-traversal/walk': await import('immer-traversal/walk'),
  'node:stream': await import('node:stream'),
  pino: await import('pino'),
  winston: await import('winston'),
  yaml: await import('yaml'),
  'zustand/middleware': await import('zustand/middleware'),
  'zustand/vanilla': await import('zustand/vanilla'),
}

function withChecks(code) {
  const { statements } = ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest, true)
  return statements
    .map((statement) => {
      const text = statement
        .getText()
        .replace(/;$/, '')
        .replace(/^import (\{[^}]*\}) from ('.*')$/, 'const $1 = modules[$2]')
        .replace(/^import \* as (\w+) from ('.*')$/, 'const $1 = modules[$2]')
        .replace(/^import (\w+) from ('.*')$/, 'const $1 = modules[$2].default')
      const shown = /^\s*\/\/ =>(.*(\n\/\/.*)*)/.exec(code.slice(statement.end))?.[1]
      return shown ? `expect(${text}).toEqual(${shown.replaceAll('\n//', '\n')});` : `${text};`
    })
    .join('\n')
}

const AsyncFunction = (async () => {}).constructor

/** The rules that a page shows as mistakes. */
const MISTAKES = {
  'docs/pitfalls.md': ['**.collapsed.set(true)', '**.({id: 1})', '*.({key: a})'],
}

/** A block of TypeScript runs too if it shows a result. */
const runnableIn = (page) => [
  ...blocksOf(page, 'js'),
  ...blocksOf(page, 'ts')
    .filter((block) => block.includes('// =>'))
    .map((block) => ts.transpile(block, { target: 'esnext', module: 'preserve' })),
]

test.each(pages.filter((page) => runnableIn(page).length > 0))(
  '%s gives the results that it shows, and only its mistakes get a warning',
  async (page) => {
    const blocks = runnableIn(page)
    expect.assertions(blocks.join('').split('// =>').length)
    const { main, fp, warnings } = watchingForWarnings()
    const body = `const { ${names} } = modules['immer-traversal']; ${nested(blocks.map(withChecks))}`
    const all = { ...modules, 'immer-traversal': main, 'immer-traversal/fp': fp }
    await new AsyncFunction('expect', 'modules', body)(expect, all)
    expect(warnings.map((warning) => warning.split(/(?<=\)): /)[0])).toEqual(MISTAKES[page] ?? [])
  },
)

test('no rule of the demo gets a warning', { tags: ['slow'] }, async () => {
  const { main, warnings, rules } = watchingForWarnings()
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  vi.doMock('immer-traversal', () => main)
  await import('../../docs/examples/webhooks.mjs')
  log.mockRestore()
  expect([warnings, rules.includes('**.login.setKey("handle")')]).toEqual([[], true])
})

test('of the examples in the playground, only those that show a mistake get a warning', () => {
  const warned = Object.entries(examples).filter(([, [text, params = '{}', data = sample]]) =>
    library
      .dryRun(data, text.split('\n'), { params: JSON.parse(params) })
      .rules.some(({ warnings }) => warnings.length > 0),
  )
  expect(warned.map(([name]) => name)).toEqual(['A warning', 'A typo'])
})

test.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\(([\w/.-]+\.(?:md|png))(?:#([\w-]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = join(dirname(page), path)
      return (
        !existsSync(target) ||
        (anchor &&
          !new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im').test(
            read(target).replaceAll('`', ''),
          ))
      )
    },
  )
  expect(broken.map(([link]) => link)).toEqual([])
})

test.each(pages)('no rule in the examples of %s is doubtful, unless it shows a mistake', (page) => {
  const code = [...blocksOf(page, 'js'), ...blocksOf(page, 'ts')].join('').replace(/\/\/ .*/g, '')
  const texts = Array.from(code.matchAll(/'([^'\n]*(?:\*|\.\w*\()[^'\n]*)'/g), ([, text]) => text)
  // On no data, a rule can get no other warning than a doubt.
  const doubted = texts.filter(
    (text) =>
      library.dryRun(null, [[text, () => {}]], { exclude: 'root()' }).rules[0].warnings.length > 0,
  )
  const refusedByTypes = ['users.*.id.setValue(id+1)', 'users.*.phone.set(undefined)']
  const mistakes = page === 'docs/types.md' ? refusedByTypes : (MISTAKES[page] ?? [])
  expect(doubted.filter((text) => !mistakes.includes(text))).toEqual([])
})
