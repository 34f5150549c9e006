// A user's project, with the built declarations installed in its own `node_modules`. Only there does
// the compiler keep to the package's exports when it has to name a type.
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import ts from 'typescript'

/** Writes `files`, by name, into a new project, and calls `use` with its program and their syntax trees. */
export function inProject(files, options, use) {
  const root = mkdtempSync(join(tmpdir(), 'immer-traversal-types-'))
  try {
    const app = join(root, 'app')
    const installed = join(app, 'node_modules/immer-traversal')
    mkdirSync(installed, { recursive: true })
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction')
    for (const name of ['package.json', 'dist'])
      cpSync(name, join(installed, name), { recursive: true })
    writeFileSync(join(app, 'package.json'), '{ "type": "module" }')
    for (const [name, code] of Object.entries(files)) writeFileSync(join(app, name), code)
    const program = ts.createProgram(
      Object.keys(files).map((name) => join(app, name)),
      {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        lib: ['lib.es2022.d.ts'],
        types: [],
        skipLibCheck: true,
        preserveSymlinks: true,
        ...options,
      },
    )
    return use(
      program,
      program.getRootFileNames().map((name) => program.getSourceFile(name)),
    )
  } finally {
    rmSync(root, { recursive: true })
  }
}

const isCallOf = (node, names) =>
  ts.isCallExpression(node) && names.includes(node.expression.getText())

function callsOf(node, name, found = []) {
  if (isCallOf(node, [name])) found.push(node)
  node.forEachChild((child) => void callsOf(child, name, found))
  return found
}

/**
 * What tsd would report in a file, under the program's settings, as `{ line, message }`. An
 * `expectType` holds if each type is assignable to the other.
 */
export function faultsIn(program, file) {
  const checker = program.getTypeChecker()
  const fault = (start, message) => ({
    // A line that ends in an opening bracket says little without the next one.
    line: /(.*[(<]\n)*.*/.exec(file.text.slice(file.text.lastIndexOf('\n', start) + 1))[0],
    message: ts.flattenDiagnosticMessageText(message, '\n').slice(0, 400),
  })
  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(file) : []),
  ]
  const expected = callsOf(file, 'expectError')
  const holds = (call, { start }) => call.pos <= start && start < call.end
  const isSame = ({ typeArguments: [wanted], arguments: [given] }) => {
    const [a, b] = [checker.getTypeFromTypeNode(wanted), checker.getTypeAtLocation(given)]
    const isAny = (type) => (type.flags & ts.TypeFlags.Any) !== 0
    return (
      isAny(a) === isAny(b) && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a)
    )
  }
  return [
    ...errors
      .filter((error) => !expected.some((call) => holds(call, error)))
      .map(({ start, messageText }) => fault(start, messageText)),
    ...expected
      .filter((call) => !errors.some((error) => holds(call, error)))
      .map((call) => fault(call.getStart(), 'No error')),
    ...callsOf(file, 'expectType')
      .filter((call) => !isSame(call))
      .map((call) =>
        fault(
          call.getStart(),
          `Is ${checker.typeToString(checker.getTypeAtLocation(call.arguments[0]))}`,
        ),
      ),
  ]
}

/** The same type test, in which the result of each statement is exported. */
export function withResultsExported(code) {
  const { statements } = ts.createSourceFile('test.ts', code, ts.ScriptTarget.Latest, true)
  return statements
    .map((statement, index) => {
      const text = statement.getFullText()
      if (ts.isVariableStatement(statement) && !statement.modifiers)
        return `\nexport ${statement.getText()}`
      if (!ts.isExpressionStatement(statement)) return text
      const { expression } = statement
      if (isCallOf(expression, ['expectError'])) return text
      const isAssertion = isCallOf(expression, ['expectType', 'expectAssignable'])
      return `\nexport const result${index} = ${(isAssertion ? expression.arguments[0] : expression).getText()}`
    })
    .join('')
}
