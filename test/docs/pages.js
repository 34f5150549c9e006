import * as library from 'immer-traversal'
import { readdirSync, readFileSync } from 'node:fs'

export const read = (page) => readFileSync(page, 'utf8')
export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
export const blocksOf = (page, language) =>
  Array.from(
    read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')),
    ([, code]) => code,
  )

export const names = Object.keys(library).filter((name) => name !== 'default')

/** A block sees the names of the earlier ones on its page. */
export const nested = (blocks) => blocks.reduceRight((later, code) => `{\n${code}\n${later} }`, '')
