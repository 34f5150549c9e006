import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

// A folder of src/ may import only from the folders that come after it here.
const layers = [
  'fp',
  'logs',
  'api',
  'walkers',
  'hints',
  'types',
  'redaction',
  'patches',
  'async',
  'landing',
  'edit',
  'drafts',
  'engine',
  'compiler',
  'conditions',
  'options',
  'pattern',
  'actions',
  'data',
]

const oneWayImports = layers.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: layers.slice(0, index + 1).map((above) => `../${above}/*`) },
    ],
  },
}))

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['src/**'],
    rules: {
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
  oneWayImports,
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['docs/playground/**', 'test/browser/**'],
    languageOptions: { globals: globals.browser },
  },
)
