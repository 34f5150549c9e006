// Bundles parts of the built package for production, without Immer. Fails when one outgrows its limit, or holds
// code that it does not import.
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'

const MAIN = 'immer-traversal'
const [FP, LOGS, WALK] = ['fp', 'logs', 'walk'].map((entry) => `${MAIN}/${entry}`)

const bundles = [
  { names: '{ transform, select }', from: MAIN, limit: 49_500 },
  { names: '{ select }', from: MAIN, limit: 32_500 },
  { names: '{ redactor }', from: MAIN, limit: 42_000 },
  { names: '*', from: MAIN, limit: 78_000 },
  { names: '*', from: LOGS, limit: 12_200 },
  { names: '*', from: WALK, limit: 7_100 },
]

/** For each import that must cost nothing unless it is made, a name that only its code has. */
const optional = [
  [MAIN, '{ transform, select }', 'explain', /plainHint|keyWarning/],
  [MAIN, '{ transform, select }', 'pick', /function pick\b/],
  [MAIN, '{ transform, select }', 'modify', /function modifying/],
  [MAIN, '{ transform, select }', 'moveTo', /function moveItems/],
  [MAIN, '{ transform, select }', 'dryRun', /function (dryRun|findingsOn)|Survey/],
  [FP, '{ select }', 'transform', /Recorder|WritePlanner/],
  [LOGS, '{ forPino }', 'forWinston', /function redactInfo/],
  [MAIN, '{ transform, select }', 'migrate', /function migrate\b/],
  [MAIN, '{ transform, select }', 'redactor', /Printer|Scanner|INSPECT|PERCENT/],
  [MAIN, '{ redactor }', 'commonSecrets', /passwd/],
  [MAIN, '{ transform, select }', 'transformAsync', /walkAsync|runTasks/],
  [MAIN, '{ transform, select }', 'transformWithPatches', /patchesOf/],
  [MAIN, '{ transform, select }', 'toJsonPatch', /toOperations/],
  [MAIN, '{ select }', 'transform', /Recorder|WritePlanner|new Immer/],
  [WALK, '{ traverse }', 'toFunctionString', /NativeFunction/],
  [WALK, '{ deepIterate, traverse }', 'isIntegerLike', /isIntegerLike/],
  [WALK, '{ typeOf }', 'deepIterate', /maxParentVisits/],
  [WALK, '{ typeOf }', 'traverse', /objectCallback/],
]

async function bundle(names, from, minify, mode = 'production') {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from '${from}'`, resolveDir: '.' },
    bundle: true,
    minify,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    format: 'esm',
    external: ['immer', 'util'],
    legalComments: 'none',
    write: false,
  })
  return outputFiles[0].text
}

function report(line, holds) {
  console.log(holds ? line : `FAILED: ${line}`)
  if (!holds) process.exitCode = 1
}

for (const { names, from, limit } of bundles) {
  const size = gzipSync(await bundle(names, from, true), { level: 9 }).length
  report(`${names} from ${from}: ${size} bytes gzipped, limit ${limit}`, size <= limit)
}

for (const [from, names, other, code] of optional) {
  const [without, withIt] = await Promise.all(
    [names, `{ ${other} }`].map((each) => bundle(each, from, false)),
  )
  report(`${names} holds nothing of ${other}`, code.test(withIt) && !code.test(without))
}
for (const names of ['{ transform, select }', '{ redactor }']) {
  const [production, development] = await Promise.all(
    ['production', 'development'].map((mode) => bundle(names, MAIN, true, mode)),
  )
  const doubts = /is read as one key|would be rounded\. Write|elemMatch/
  report(
    `${names} holds the table of doubts only outside production`,
    doubts.test(development) && !doubts.test(production),
  )
}
report(
  `${MAIN} holds nothing of the other entries`,
  !/maxParentVisits|objectCallback|streamWrite|function dataLast/.test(
    await bundle('*', MAIN, false),
  ),
)
