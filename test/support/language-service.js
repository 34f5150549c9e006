import { resolve } from 'node:path'
import ts from 'typescript'

const file = resolve('type-tests/in-the-editor.ts')
let source = ''
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? source : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? source : ts.sys.readFile(name)),
})

/** TypeScript's language service, with this code open beside the built declarations. */
export function serviceFor(code) {
  source = code
  const errors = () =>
    service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  return { service, file, errors }
}
