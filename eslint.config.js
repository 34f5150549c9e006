import { dirname, join, relative, sep } from 'node:path'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

// A part of src/ may not import from the parts that come before it here.
const layers = [
  'fp/',
  'logs/',
  'walkers/',
  'api/',
  'hints/',
  'types/*.ts',
  'types/rewrite/',
  'types/check/',
  'types/compute/',
  'types/select/',
  'types/parse/',
  'redaction/',
  'editing/patches/',
  'editing/async/',
  'editing/run.ts',
  'editing/write/*.ts',
  'editing/write/identity/',
  'editing/record/',
  'immer/',
  'engine/',
  'language/compiler/',
  'language/conditions/',
  'language/operands/',
  'language/pattern/',
  'language/functions/',
  'language/actions/',
  'data/',
]

function layerOf(file) {
  const path = relative(join(import.meta.dirname, 'src'), file).replaceAll(sep, '/')
  const names = [path, `${dirname(path)}/*.ts`]
  return layers.findIndex((layer) => names.includes(layer) || path.startsWith(layer))
}

const oneWayImports = {
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source]'(node) {
      if (!node.source.value.startsWith('.')) return
      const own = layerOf(context.filename)
      const imported = layerOf(join(dirname(context.filename), `${node.source.value}.ts`))
      if (imported < 0 || imported >= own) return
      context.report({ node, message: `${layers[own]} may not import from ${layers[imported]}` })
    },
  }),
}

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**'],
    plugins: { layout: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'layout/one-way-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':function :function[generator=true]',
          message:
            'V8 keeps a nested generator, and the data it closes over, until a full collection.',
        },
      ],
    },
  },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['docs/playground/**', 'test/browser/**'],
    languageOptions: { globals: globals.browser },
  },
)
