import { readFileSync } from 'node:fs'

/** At a scale above 1: that many separately parsed copies, so that none shares memory. */
function parsed(file) {
  return (scale) => {
    const text = readFileSync(new URL(`../../node_modules/${file}`, import.meta.url), 'utf8')
    return scale === 1 ? JSON.parse(text) : Array.from({ length: scale }, () => JSON.parse(text))
  }
}

export const webhooks = parsed('@octokit/webhooks-examples/api.github.com/index.json')
export const compatData = parsed('@mdn/browser-compat-data/data.json')

export const records = (length) =>
  Array.from({ length }, (_, id) => ({
    id,
    name: `User ${id}`,
    done: false,
    archived: id % 2 === 0,
    contact: { email: `user${id}@example.org`, city: 'Oslo' },
  }))
