/**
 * Patterns for the usual names of secrets, at any depth and in any letter case: passwords, tokens,
 * API keys, cookies and the like. They also find the `value` of a `{ name, value }` or
 * `{ key, value }` pair with such a name. A later release may add names.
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
    '(access|api|encryption|private|secret|signing)_?keys?',
    'secret_?key_?base',
    'credentials?',
    'authorization',
    'cookies?',
    'jwt',
  ]
  const secret = `(${endings.join('|')})$`.replaceAll('_', '[-_ ]')
  // These often hold no secret: `auth: { user }`, `pass: true`, `tokens: 12`.
  const secretIfText = '(^|[-_]|basic|db|proxy|smtp)(auth|pass)$|^tokens$'
  const either = `/${secret}|${secretIfText}/i`
  // Every node is put to this test. It means `"[value].exists"`, but is much quicker to run.
  const hasValueField = '(?{value.value.exists: true})'
  // `(**)` is `**` in the spelling that the option `shortcuts` cannot turn off.
  return Object.freeze([
    `(**).(/${secret}/i)`,
    `(**).(/${secretIfText}/i).(?[{isString: true}, {0.isString: true, length.exists: true}])`,
    `(**).${hasValueField}.(?[{name.matches: ${either}}, {"[key].matches": ${either}}]).value`,
  ])
}
