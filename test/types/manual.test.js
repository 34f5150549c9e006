// Compiles the examples in the manual. In TypeScript, `// type: x` after an expression is its type.
import { describe, expect, test } from 'vitest'
import { blocksOf, names, nested, pages } from '../docs/pages'
import { serviceFor } from '../support/language-service'

describe.each(pages.filter((page) => blocksOf(page, 'js').length > 0))('%s', (page) => {
  const blocks = blocksOf(page, 'js')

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
      errors.filter(
        (error) => !/^(Variable|Parameter|Binding|Rest parameter) .* implicitly has/.test(error),
      ),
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
