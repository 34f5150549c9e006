// Needs the built package.
import { expect, test } from 'vitest'
import { resolve } from 'node:path'
import ts from 'typescript'

test("a project with `declaration` can export the results, without naming a file of the package's", () => {
  const file = resolve('type-tests/exported.ts')
  const source = `
    import { commonSecrets, redactor } from 'immer-traversal'
    import { forPino, forWinston } from 'immer-traversal/logs'
    export const redact = redactor(commonSecrets)
    export const bare = forPino(redact)
    export const options = forPino(redact, { level: 'info', serializers: { a: (a) => a.id } })
    export const format = forWinston(redact)`
  const options = { strict: true, declaration: true, module: ts.ModuleKind.NodeNext, types: [] }
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name))
  const program = ts.createProgram([file], options, host)
  const main = program.getSourceFile(file)
  let declarations
  const { diagnostics } = program.emit(
    main,
    (_name, text) => (declarations = text),
    undefined,
    true,
  )
  const errors = [...program.getSemanticDiagnostics(main), ...diagnostics]
  expect(errors.map(({ messageText }) => messageText)).toEqual([])
  expect(declarations).toContain('streamWrite')
  expect(declarations).not.toMatch(/import\((?!"immer-traversal")/)
})
