// Runs the examples in the manual. In JavaScript, `// => x` after an expression is its value; in
// TypeScript, `// type: x` is its type. A block sees the names of the earlier ones on its page.
import * as library from 'immer-traversal'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { serviceFor } from '../support/language-service'

const modules = {
  '@reduxjs/toolkit': await import('@reduxjs/toolkit'),
  axios: await import('axios'),
  immer: await import('immer'),
  'immer-traversal': library,
  'immer-traversal/walk': await import('immer-traversal/walk'),
  pino: await import('pino'),
  winston: await import('winston'),
  'zustand/vanilla': await import('zustand/vanilla'),
}

const read = (page) => readFileSync(page, 'utf8')
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const blocksOf = (page, language) =>
  Array.from(
    read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')),
    ([, code]) => code,
  )

function withChecks(code) {
  const { statements } = ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest, true)
  return statements
    .map((statement) => {
      const text = statement
        .getText()
        .replace(/^import (\{[^}]*\}) from ('.*')$/, 'const $1 = modules[$2]')
        .replace(/^import (\w+) from ('.*')$/, 'const $1 = modules[$2].default')
      const shown = /^\s*\/\/ =>(.*(\n\/\/.*)*)/.exec(code.slice(statement.end))?.[1]
      return shown ? `expect(${text}).toEqual(${shown.replaceAll('\n//', '\n')});` : `${text};`
    })
    .join('\n')
}

const names = Object.keys(library).filter((name) => name !== 'default')
const AsyncFunction = (async () => {}).constructor
const nested = (blocks) => blocks.reduceRight((later, code) => `{\n${code}\n${later} }`, '')

describe.each(pages.filter((page) => blocksOf(page, 'js').length > 0))('%s', (page) => {
  const blocks = blocksOf(page, 'js')

  test('gives the results that it shows', async () => {
    expect.assertions(blocks.join('').split('// =>').length - 1)
    const body = `const { ${names} } = modules['immer-traversal']; ${nested(blocks.map(withChecks))}`
    await new AsyncFunction('expect', 'modules', body)(expect, modules)
  })

  test('compiles as TypeScript', () => {
    const IMPORT = /^import .*$/gm
    const imports = blocks.join('').match(IMPORT) ?? []
    const code = [
      `import { ${names} } from 'immer-traversal'`,
      ...imports.filter((line) => !line.endsWith("'immer-traversal'")),
      nested(blocks.map((block) => block.replace(IMPORT, ''))),
    ]
    // JavaScript has no annotations, so a name that lacks one is no fault of the example.
    const errors = serviceFor(code.join('\n')).errors()
    expect(
      errors.filter((error) => !/^(Variable|Parameter|Binding) .* implicitly has/.test(error)),
    ).toEqual([])
  })
})

test.each(pages.filter((page) => blocksOf(page, 'ts').length > 0))(
  '%s has the types that it shows',
  (page) => {
    const code = blocksOf(page, 'ts').join('\n')
    const { service, file, errors } = serviceFor(code)
    expect(errors()).toEqual([])
    const checker = service.getProgram().getTypeChecker()
    const types = service
      .getProgram()
      .getSourceFile(file)
      .statements.filter(({ end }) => code.startsWith(' // type: ', end))
      .map(({ expression }) => checker.typeToString(checker.getTypeAtLocation(expression)))
    expect(types).toEqual(Array.from(code.matchAll(/\/\/ type: (.*)/g), ([, type]) => type))
  },
)

test.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\(([\w/.-]+\.(?:md|png))(?:#([\w-]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = join(dirname(page), path)
      return (
        !existsSync(target) ||
        (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im').test(read(target)))
      )
    },
  )
  expect(broken.map(([link]) => link)).toEqual([])
})
