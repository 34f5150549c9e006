// The option `scrub`: secrets that are known by their look, wherever in a text they are.

import { TOKEN } from './json'

/** Gives the text that a secret becomes. */
type Censor = (secret: string) => string

interface Found {
  /** Where the match begins, and where its secret begins and ends. */
  readonly at: number
  readonly start: number
  readonly end: number
}

/** Our own copies, which find every match and keep no position of the caller's. */
export function scrubbers(scrub: RegExp | readonly RegExp[]): RegExp[] {
  return [scrub]
    .flat()
    .map(({ source, flags }) => new RegExp(source, `${flags.replace(/[dgy]/g, '')}dg`))
}

export function scrubText(text: string, patterns: readonly RegExp[], censor: Censor): string {
  let result = ''
  let done = 0
  for (const { start, end } of joined(secretsIn(text, patterns))) {
    result += text.slice(done, start) + censor(text.slice(start, end))
    done = end
  }
  return result + text.slice(done)
}

/**
 * In JSON, a match that lies in one string is scrubbed when that string is read. This takes the
 * others, such as a number or `"pin":"1234"`, and censors whole values so that the text stays valid.
 */
export function scrubJson(text: string, patterns: readonly RegExp[], censor: Censor): string {
  const secrets = secretsIn(text, patterns)
  let next = 0
  let reach = 0
  if (secrets.length === 0) return text
  return text.replace(TOKEN, (token: string, colon: string | undefined, start: number) => {
    const isString = token[0] === '"'
    const isValue = !colon && !/^[{}[\]]/.test(token)
    for (; next < secrets.length && secrets[next]!.start < start + token.length; next++) {
      const { at, end } = secrets[next]!
      if (!isValue || !isString || at <= start) reach = Math.max(reach, end)
    }
    if (!isValue || reach <= start + Number(isString)) return token
    return JSON.stringify(censor(isString ? JSON.parse(token) : token))
  })
}

/** Every pattern sees the text as it came, so that one cannot hide a secret from the next. */
function secretsIn(text: string, patterns: readonly RegExp[]): Found[] {
  const found: Found[] = []
  for (const pattern of patterns) {
    if (text.search(pattern) < 0) continue
    for (const { index, indices } of text.matchAll(pattern)) {
      const [start, end] = indices!.groups?.secret ?? indices![0]!
      if (end > start) found.push({ at: index, start, end })
    }
  }
  return found.sort((a, b) => a.start - b.start)
}

/** Secrets that overlap become one. */
function joined(secrets: readonly Found[]): Found[] {
  const result: Found[] = []
  for (const secret of secrets) {
    const last = result.at(-1)
    if (!last || secret.start >= last.end) result.push(secret)
    else if (secret.end > last.end) result[result.length - 1] = { ...last, end: secret.end }
  }
  return result
}
