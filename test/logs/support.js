import axios from 'axios'
import { redactor } from 'immer-traversal'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { Writable } from 'node:stream'

export const S = 'hunter2'
export const R = '[Redacted]'
export const redact = redactor('**.(/^(authorization|cookie|password|token)$/i)', {
  scrub: /Bearer (?<secret>[\w.]+)/,
})

export const errorOf = (text) =>
  Object.assign(new TypeError(text), { stack: `TypeError: ${text}\n at here` })

/** A stream that keeps what is written to it in `lines`. */
export function capture() {
  const lines = []
  const write = (chunk, _encoding, done) => (lines.push(String(chunk)), done())
  return Object.assign(new Writable({ write }), { lines })
}

/** Runs `use` with the address of a server on the loopback address. */
export async function withServer(handler, use) {
  const server = createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  try {
    return await use(`http://127.0.0.1:${server.address().port}`)
  } finally {
    server.close().closeAllConnections()
  }
}

/** The errors of two requests that carry the secret: one that was refused, and one that was cut off. */
export function axiosErrors() {
  const handler = (request, response) =>
    request.url.startsWith('/cut') ? request.socket.destroy() : response.writeHead(401).end()
  const config = { headers: { Authorization: `Basic ${S}` }, proxy: false }
  const post = (url) =>
    axios.post(`${url}?token=${S}`, { password: S }, config).catch((error) => error)
  return withServer(handler, (address) =>
    Promise.all([post(`${address}/`), post(`${address}/cut`)]),
  )
}

/** Keeps its fields where only `toJSON` shows them. */
export class Private {
  #fields
  constructor(fields) {
    this.#fields = fields
  }
  toJSON() {
    return this.#fields
  }
}
