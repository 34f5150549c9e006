// Short names for the members of internal classes and interfaces, which a user's minifier cannot
// shorten. The suite also runs on the built package, and so finds a name that had to stay.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

const INTERNAL = /^src.(actions|compiler|conditions|data|drafts|edit|engine|landing|pattern)\W/
/** The files that declare what users and their libraries see. */
const PUBLIC = /^node_modules|^src.(types|walkers|logs|errors|api.(explain|dry-run)|edit.match)\W/
/** Public members that are declared in the internal folders, or by fp-ts. */
const PUBLIC_NAMES = ['source', 'action', 'left', 'right']

/** In the order in which minifiers use them, which compresses best. */
const LETTERS = 'etnriosaucldfphmgykbvwxSE'

/** A name stays if anything else may mean it: a string, a table's key or a public member. */
export function shortNames(): Record<string, string> {
  const uses = new Map<string, number>()
  const members = new Set<string>()
  const internal = new Set<string>()
  const kept = new Set(PUBLIC_NAMES)
  for (const path of [
    ...filesIn('src', /\.ts$/),
    ...filesIn('node_modules/typescript/lib', /^lib\.es.*\.d\.ts$/),
    ...filesIn('node_modules/immer/dist', /^immer\.d\.ts$/),
  ]) {
    const visit = (node: ts.Node): void => {
      if (ts.isStringLiteralLike(node) || isKeyOfTable(node)) kept.add(node.text)
      if (ts.isIdentifier(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1)
      if (ts.isPropertyAccessExpression(node)) members.add(node.name.text)
      if (isMember(node) && PUBLIC.test(path)) kept.add(node.text)
      if (isMember(node) && INTERNAL.test(path)) internal.add(node.text)
      ts.forEachChild(node, visit)
    }
    visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true))
  }
  const names = [...internal].filter((name) => !kept.has(name) && name.length > 2)
  names.sort((a, b) => uses.get(b)! - uses.get(a)!)
  const short = [
    ...LETTERS,
    ...[...LETTERS].flatMap((last) => [...LETTERS].map((first) => first + last)),
  ]
  const free = short.filter((name) => !members.has(name) && !kept.has(name))
  return Object.fromEntries(names.map((name, index) => [name, free[index]!]))
}

function isMember(node: ts.Node): node is ts.Identifier {
  const { parent } = node
  if (!ts.isIdentifier(node) || (parent as ts.NamedDeclaration).name !== node) return false
  const isField = ts.isParameterPropertyDeclaration(parent, parent.parent)
  return isField || ts.isClassElement(parent) || ts.isTypeElement(parent)
}

/** The tables of actions and conditions are read by their keys. */
function isKeyOfTable(node: ts.Node): node is ts.Identifier {
  return ts.isIdentifier(node) && ts.isSatisfiesExpression(node.parent.parent.parent ?? node)
}

function filesIn(folder: string, name: RegExp): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return files.flatMap((file) => (name.test(file) ? join(folder, file) : [])).sort()
}
