// Bundles parts of the built package without Immer. Fails when one outgrows its limit, or holds
// code that it does not import.
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'

const [MAIN, WALK] = ['immer-traversal', 'immer-traversal/walk']

/** A target is where a bundle should be. The limit keeps it from growing until it is there. */
const bundles = [
  { names: '{ transform, select }', from: MAIN, limit: 29_000, target: 21_000 },
  { names: '{ select }', from: MAIN, limit: 18_000, target: 14_000 },
  { names: '{ redactor }', from: MAIN, limit: 21_000 },
  { names: '*', from: MAIN, limit: 37_500 },
  { names: '*', from: WALK, limit: 6_200 },
]

/** For each import that must cost nothing unless it is made, a name that only its code has. */
const optional = [
  [MAIN, '{ transform, select }', 'explain', /hintFor|FOREIGN_NAMES/],
  [MAIN, '{ transform, select }', 'pick', /function pick\b/],
  [MAIN, '{ transform, select }', 'modify', /ModifyingEditor/],
  [MAIN, '{ transform, select }', 'migrate', /function migrate\b/],
  [MAIN, '{ transform, select }', 'redactor', /Printer|UrlParts|INSPECT|TEXT =/],
  [MAIN, '{ transform, select }', 'transformAsync', /AsyncEditor|runTasks/],
  [MAIN, '{ transform, select }', 'transformWithPatches', /patchesOf/],
  [MAIN, '{ transform, select }', 'toJsonPatch', /toOperations/],
  [MAIN, '{ select }', 'transform', /Ledger|Writer|new Immer/],
  [WALK, '{ deepIterate, traverse }', 'toFunctionString', /NativeFunction/],
  [WALK, '{ deepIterate, traverse }', 'isIntegerLike', /isIntegerLike/],
  [WALK, '{ typeOf }', 'deepIterate', /maxParentVisits/],
  [WALK, '{ typeOf }', 'traverse', /objectCallback/],
]

async function bundle(names, from, minify) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from '${from}'`, resolveDir: '.' },
    bundle: true,
    minify,
    format: 'esm',
    external: ['immer'],
    legalComments: 'none',
    write: false,
  })
  return outputFiles[0].text
}

function report(line, holds) {
  console.log(holds ? line : `FAILED: ${line}`)
  if (!holds) process.exitCode = 1
}

for (const { names, from, limit, target = Infinity } of bundles) {
  const size = gzipSync(await bundle(names, from, true), { level: 9 }).length
  const missed = size > target ? `, target ${target} (missed)` : ''
  report(`${names} from ${from}: ${size} bytes gzipped, limit ${limit}${missed}`, size <= limit)
}

for (const [from, names, other, code] of optional) {
  const [without, withIt] = await Promise.all(
    [names, `{ ${other} }`].map((each) => bundle(each, from, false)),
  )
  report(`${names} holds nothing of ${other}`, code.test(withIt) && !code.test(without))
}
report(
  `${MAIN} holds nothing of the walkers`,
  !/maxParentVisits|objectCallback/.test(await bundle('*', MAIN, false)),
)
