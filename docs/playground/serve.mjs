// Serves the playground on the loopback address. Set PORT to choose the port.
import { buildSync } from 'esbuild'
import { readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'

const HOME = '/docs/playground/'
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' }
const root = new URL('../..', import.meta.url)
const served = new Set([
  '/dist/immer-traversal.iife.js',
  ...readdirSync(new URL('.', import.meta.url))
    .filter((name) => extname(name) in TYPES)
    .map((name) => HOME + name),
])

/** The one script that imports a package, which a browser cannot resolve. */
const [bundled] = buildSync({
  entryPoints: [fileURLToPath(new URL('read-json.js', import.meta.url))],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles

const contentsOf = async (path) =>
  path === `${HOME}read-json.js` ? bundled.text : readFile(new URL(`.${path}`, root))

const server = createServer(async (request, response) => {
  const [asked] = request.url.split('?')
  if (asked === '/') return response.writeHead(302, { Location: HOME }).end()
  const path = asked === HOME ? `${HOME}index.html` : asked
  const body = served.has(path) && (await contentsOf(path).catch(() => false))
  if (!body) return response.writeHead(404).end('Not found')
  response.writeHead(200, {
    'Content-Type': `${TYPES[extname(path)]}; charset=utf-8`,
    // A worker takes its policy from its own response, not from the page.
    'Content-Security-Policy': "script-src 'self'",
  })
  response.end(body)
})

server.on('error', (error) => {
  console.error(`Cannot start the playground: ${error.message}. Set PORT to use another port.`)
  process.exitCode = 1
})
server.listen(Number(process.env.PORT ?? 4173), '127.0.0.1', () => {
  console.log(`Playground: http://127.0.0.1:${server.address().port}${HOME}`)
})
