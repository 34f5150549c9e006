// Bundles parts of the built package without Immer, and fails when one outgrows its limit.
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'

const bundles = [
  { names: '{ transform, select }', from: 'immer-traversal', limit: 30_000 },
  { names: '{ select }', from: 'immer-traversal', limit: 17_000 },
  { names: '*', from: 'immer-traversal', limit: 38_000 },
  { names: '*', from: 'immer-traversal/walk', limit: 7_000 },
]

for (const { names, from, limit } of bundles) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from '${from}'`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['immer'],
    legalComments: 'none',
    write: false,
  })
  const [{ text }] = outputFiles
  const size = gzipSync(text, { level: 9 }).length
  const holdsWalkers = from === 'immer-traversal' && /maxParentVisits|objectCallback/.test(text)
  console.log(
    `${names} from ${from}: ${size} bytes gzipped, limit ${limit}${holdsWalkers ? ', but holds the walkers' : ''}`,
  )
  if (size > limit || holdsWalkers) process.exitCode = 1
}
