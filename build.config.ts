import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { defineBuildConfig } from 'unbuild'

const folderOf = (name: string): string =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
const noticeOf = (name: string): string =>
  `/*! Includes parts of ${name}.\n\n${readFileSync(join(folderOf(name), 'LICENSE'), 'utf8')}*/\n`

const fpTs = folderOf('fp-ts')

export default defineBuildConfig({
  entries: [
    'src/index',
    { input: 'src/walkers/index', name: 'walk' },
    { input: 'src/fp/index', name: 'fp' },
    { input: 'src/logs/index', name: 'logs' },
  ],
  declaration: 'compatible',
  rollup: {
    emitCJS: true,
    output: {
      exports: 'named',
      hoistTransitiveImports: false,
      banner: ({ moduleIds, name }) =>
        name === 'index' || moduleIds.some(isFpTs) ? noticeOf('fp-ts') : '',
    },
    // Assigned fields are quicker to set up than defined ones, and the walk makes many objects.
    esbuild: {
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    },
  },
  hooks: {
    // `fp-ts/Either` is a folder, which Node's ES module loader refuses, and the CommonJS files
    // cannot be tree-shaken. So the JavaScript inlines the ES modules, and only types import fp-ts.
    'rollup:options'(_context, options) {
      const isExternal = options.external as (id: string) => boolean
      options.external = (id) => !id.startsWith('fp-ts/') && !isFpTs(id) && isExternal(id)
      options.plugins.unshift({
        name: 'inline-fp-ts',
        resolveId: (id) =>
          id.startsWith('fp-ts/') ? join(fpTs, 'es6', `${id.slice(6)}.js`) : null,
      })
      options.context = 'globalThis'
      options.treeshake = { moduleSideEffects: false }
    },
    // The CommonJS build has named exports, so its declarations must not become `export =`.
    'rollup:dts:options'(_context, options) {
      options.external = (id) => /^(fp-ts|immer)(\/|$)/.test(id)
      options.plugins = options.plugins.filter(({ name }) => !name.includes('fix-dts-default-cjs'))
      options.plugins.push({
        name: 'name-fp-ts-files',
        // An error shows an imported alias by its name, which would hide the fault inside it. So the
        // functions that check patterns share one file with their types.
        outputOptions: (output) => ({
          ...output,
          manualChunks: (id) => (/src.(api|fp|types).(?!index)/.test(id) ? 'patterns' : undefined),
        }),
        renderChunk: (code) => code.replace(/'fp-ts\/(\w+)'/g, "'fp-ts/lib/$1.js'"),
      })
    },
    // For a script tag: both entries and Immer in one file.
    async 'build:done'() {
      await build({
        stdin: {
          contents: "export * from './index.mjs'; export * from './walk.mjs'",
          resolveDir: 'dist',
        },
        outfile: 'dist/immer-traversal.iife.js',
        globalName: 'ImmerTraversal',
        format: 'iife',
        target: 'es2022',
        bundle: true,
        minify: true,
        define: { 'process.env.NODE_ENV': '"production"' },
        banner: { js: noticeOf('immer') },
      })
    },
  },
  // unbuild warns of any inlined dependency; that is the intent here.
  failOnWarn: false,
})

function isFpTs(id: string): boolean {
  return id.startsWith(fpTs)
}
