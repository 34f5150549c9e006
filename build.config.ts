import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { defineBuildConfig } from 'unbuild'

const fpTs = dirname(createRequire(import.meta.url).resolve('fp-ts/package.json'))
const fpTsNotice = `/*! Includes parts of fp-ts.\n\n${readFileSync(join(fpTs, 'LICENSE'), 'utf8')}*/`

export default defineBuildConfig({
  entries: ['src/index', { input: 'src/walk/index', name: 'walk' }],
  declaration: 'compatible',
  rollup: {
    emitCJS: true,
    output: {
      exports: 'named',
      banner: ({ moduleIds }) => (moduleIds.some(isFpTs) ? fpTsNotice : ''),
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
        renderChunk: (code) => code.replace(/'fp-ts\/(\w+)'/g, "'fp-ts/lib/$1.js'"),
      })
    },
  },
  // unbuild warns of any inlined dependency; that is the intent here.
  failOnWarn: false,
})

function isFpTs(id: string): boolean {
  return id.startsWith(fpTs)
}
