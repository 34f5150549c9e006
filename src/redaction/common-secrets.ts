/**
 * Patterns for the usual names of secrets, at any depth and in any letter case: passwords, tokens,
 * API keys, cookies and the like. They also find the value of a pair with such a name, as in
 * `{ name, value }`, `{ path, value }` and `[name, value]`. A later release may add names.
 *
 * @example
 * const redact = redactor([...commonSecrets, '**.ssn'])
 * redact({ accessToken: 't', maxTokens: 5 }) // { accessToken: '[Redacted]', maxTokens: 5 }
 */
export const commonSecrets: readonly string[] = /* @__PURE__ */ patternsForSecrets()

// The list is built in a function so that a bundler can drop all of it when it is not imported.
function patternsForSecrets(): readonly string[] {
  // Only the end of a name counts, so `dbPassword` is a secret and `passwordChangedAt` is not.
  const endings = [
    '(pass_?(word|phrase)|passwd|pwd)(s|_?(confirm(ation)?|hash|[0-9]))?',
    'secrets?',
    'token',
    '(access|api|auth|bearer|refresh|session)_?tokens',
    '(access|account|api|encryption|private|secret|signing)_?keys?',
    'secret_?key_?base',
    'secret_?(string|binary)',
    'sess(ion_?)?id',
    'credentials?',
    'authorization',
    'cookies?',
    'jwt',
  ]
  // A plain `signature` is spared, since most are not secret. Those of URLs and headers are.
  const signatures = '(^\\s*|[-_])sig|(-|oauth_?|^\\s*x[a-z_]{1,32})signature([-_]?\\d+)?'
  const end = '\\s?:?\\s{0,8}$'
  const secret = `(${endings.join('|').replaceAll('_', '[-_ ]')}|${signatures})${end}`
  // These often hold no secret: `auth: { user }`, `pass: true`, `tokens: 12`.
  const secretIfText = `((^\\s*|[-_]|basic|db|proxy|smtp)(auth|pass)|^\\s*tokens)${end}`
  // An environment variable may have any suffix, unless it is one that describes the secret.
  const describing =
    'ALGORITHM|AT|AUDIENCE|CONSENT|COUNT|DAYS|DOMAIN|ENABLED|ENDPOINT|EXPIR[A-Z]+|FILE|HEADER|ID|IN|ISSUER|LENGTH|LIMIT|MINUTES|NAME|PATH|SECONDS|SECURE|TTL|TYPE|UR[IL]'
  const anyKey = '(?<!PUBLIC|^\\s?PRIMARY)_KEY'
  const variable = `(${endings.join('|').toUpperCase()}|${anyKey})(_[A-Z0-9]{1,32}){0,3}(?<!_(${describing}))${end}`
  const anyOf = (tests: (secret: string) => string): string =>
    `[${tests(`/${secret}|${secretIfText}/i`)}, ${tests(`/${variable}/`)}]`
  // Every node is put to this test first. It is much quicker than a search of each key.
  const hasValue = '{value.some: {key.matches: /^(value|input)$/i}}'
  const isName = 'key.matches: /^(name|key|path|param|field|property)$/i'
  // A validator may give a path as a list, whose last item is the name.
  const namesSecret = anyOf((it) => `{${isName}, matches: ${it}}, {${isName}, "-1.matches": ${it}}`)
  // `(**)` is `**` in the spelling that the option `shortcuts` cannot turn off.
  return Object.freeze([
    `(**).(/${secret}/i, /${variable}/)`,
    `(**).(/${secretIfText}/i).(?[{isString: true}, {0.isString: true, length.exists: true}])`,
    `(**).(?${hasValue}).(?{value.some: ${namesSecret}}).(/^(value|input)$/i)`,
    `(**).(?{length: 2}).(?${anyOf((name) => `{0.matches: ${name}}`)}).1`,
  ])
}
