// A doubt is text that compiles, but looks wrong before any data is seen.

import { INVISIBLE, visible } from '../../errors'
import { SYNTAX, type CompiledPattern } from '../../language/compiler/pattern'
import { adviceForOperator } from '../../language/conditions/other-names'
import { isRoundedInteger } from '../../language/functions/numbers'
import { twinsAmong } from '../../language/pattern/spelling'
import { hasParameter, isUnusedParameter, type CallContext } from './call'
import { wordsIn, type WordKind } from './words'

export interface Doubt {
  /** The offset in the rule. */
  readonly at: number
  /** What looks wrong, and how to mend it. */
  readonly problem: string
  /** Set if the doubt depends on the call's parameters. */
  readonly holdsIn: ((call: CallContext) => boolean) | undefined
}

interface Entry {
  /** The problem with a word, if it has one. */
  readonly problemOf: (word: string) => string | false | undefined
  readonly holdsIn?: (call: CallContext, word: string) => boolean
}

type Advice = readonly [looks: RegExp, advice: string]

const SYNTAX_IN_KEY: readonly Advice[] = [
  [/(^|\s)(#\s|#$|--\s|\/\/)|\s#\D|\/\*\s|\/\*\w+\*\//, 'A rule has no comments'],
  [/^\{.*(:|[<>=]).*|^\{\w+$/, 'For a test, write ({a: 1}) or ({"a.>": 1}), in parentheses'],
  [/\$\{/, 'For the key that a parameter holds, write $(name)'],
  [/^\/.+\/[gi]+$|^\/.*\|.*\/$/, 'Put a regular expression in parentheses, as in (/a|b/i)'],
  [/[\n\r;]|,$|[,\s]\*\*|^- /, 'Give each pattern as an item of a list, with nothing after it'],
  [/[,|]/, 'For several keys, write (a,b)'],
  [/[<>=]/, 'For a test, write ({a: 1}) or ({"a.>": 1})'],
  [/.\*\*|\*\*./, '** is a step of its own, between dots'],
]

const CODE_IN_WORD: readonly Advice[] = [
  [/^undefined$/, 'Use remove(), the condition exists, or a parameter'],
  [/^(NaN|-?Infinity)$/, 'For the number, use a parameter'],
  [/^![\w.]+$/, 'To flip a boolean, write toggle(); to negate a test, put ! before its name'],
  [/^[\w.]+(\+\+|--|(\+=?|-=)[\w.]+)$/, 'To add to a number, write increment() or increment(n)'],
  [/^[\w.]+\*[\w.]+$/, 'To multiply, write sibling(a).times(sibling(b)) or value().times(2)'],
  [/^[a-z][\w.]*\/[\d.]+$/, 'To divide, write sibling(a).dividedBy(2)'],
  [/^\.\.\.\$?[\w.]+$/, 'To add several items to a list, write concat($items) in place of append'],
  [/^([<>]=?|!?=+)\$?[\w.-]+$/, 'A condition goes in the name of a test, as in {"age.>": 18}'],
  [
    /^[\w.]+(\|\|?|&&|\?\?)[\w.|]+$/,
    'For one of several values, write oneOf: [a, b], or orElse(b)',
  ],
  [/^`.*`$/, 'Backticks are not quotes'],
]

/** Operators that are ordinary names of fields too, so that only the data can tell which is meant. */
const COMMON_FIELDS = /^(size|all|any)$/
/** Operators that are doubtful only after a field: `status.in`, but not `in`. */
const COMMON_ALONE = /^(in|is|has|not|like|match|regex|ge|le|anyOf|exists)$/

const DOUBTS: Record<WordKind, readonly Entry[]> = {
  'bare key': [{ problemOf: syntaxInKey }],
  equality: [{ problemOf: operatorAsField }],
  'key parameter': [
    {
      problemOf: (name) =>
        `The call has no parameter "${name}", so $(${name}) is a plain key here. Give it in "params". For the plain key, write '["$(${name})"]'.`,
      holdsIn: (call, name) => !hasParameter(call, name),
    },
  ],
  'bare word': [
    { problemOf: codeInWord },
    { problemOf: nearLiteral },
    {
      problemOf: (word) =>
        `${word} is plain text here. For the parameter, write $${word}. For the text, quote it.`,
      holdsIn: isUnusedParameter,
    },
  ],
  number: [
    {
      problemOf: (digits) =>
        isRoundedInteger(digits, Number(digits)) &&
        `The integer ${digits} would be rounded. Write it as text: "${digits}".`,
    },
  ],
  'quoted text': [{ problemOf: parameterInQuotes, holdsIn: quotesParameter }],
  'new key': [
    {
      // Other tools let `*` or `$1` in a new key stand for a part of the old one.
      problemOf: (key) =>
        /\$[\d&]|^(?!["']).*\*/.test(key) &&
        `${key} is plain text in setKey. To build on the old key, write setKey(key().replace(/^old_(.*)/, "$1")).`,
    },
  ],
  'action path': [{ problemOf: (path) => columnAsPath(path, /^\s|\s$|\s\[|\.\s/) }],
  'field path': [{ problemOf: (path) => columnAsPath(path, /\.\s/) }],
  'known key': [
    {
      problemOf: (key) =>
        `key() can only give "${key}" here. For the key of the object that holds it, write key(1). If you mean "${key}", write that text.`,
    },
  ],
  direction: [
    {
      problemOf: (read) =>
        `${read} gives the direction here, and is read in the match. For a second key, put asc before it.`,
    },
  ],
  'later key': [
    {
      problemOf: (key) =>
        /^(-1|["']?((a|de)sc(ending)?|natural)["']?|reverse|dsc|decs)$/i.test(key) &&
        `${key} is a key here. For an order, write asc, desc or natural. For the key, write [${key}].`,
    },
  ],
  'key after natural': [
    {
      problemOf: (key) => `${key} is a key here. For a direction, put it before natural.`,
      holdsIn: ({ params }, key) => /^(asc|desc)$/.test(`${Object(params)[key.slice(1)]}`),
    },
  ],
  'set anywhere': [
    {
      problemOf: (key) =>
        `After **, set adds ${key} to every object. To change only the keys that exist, write setValue. To add it everywhere, write upsert.`,
    },
  ],
}

/** The doubts about a rule, in the order of its text. */
export function doubtsAbout(pattern: CompiledPattern): Doubt[] {
  const doubts = wordsIn(pattern[SYNTAX]).flatMap(({ kind, text, at }) =>
    DOUBTS[kind].flatMap(({ problemOf, holdsIn }): Doubt[] => {
      const problem = problemOf(text)
      return problem
        ? [{ at, problem: visible(problem), holdsIn: holdsIn && ((call) => holdsIn(call, text)) }]
        : []
    }),
  )
  return doubts.sort((a, b) => a.at - b.at)
}

function adviceOn(word: string, table: readonly Advice[]): string | undefined {
  return table.find(([looks]) => looks.test(word))?.[1]
}

function syntaxInKey(key: string): string | undefined {
  // `Order #` is a common name for a column.
  const advice =
    adviceOn(key.replace(/(?<=\w) #$/, ''), SYNTAX_IN_KEY) ??
    (key.search(INVISIBLE) < 0 ? undefined : 'It holds an invisible character, so type it again')
  return advice && `"${key}" is read as one key. ${advice}. If you mean that key, quote it.`
}

function operatorAsField(name: string): string | undefined {
  const [, field, symbol] = /^(.*?)[.\s]*([!=<>~]*[=<>~])\s*$/s.exec(name) ?? []
  const word = symbol ?? /[^.\s]*$/.exec(name)![0]
  const isField = COMMON_FIELDS.test(word) || (COMMON_ALONE.test(word) && !name.includes('.'))
  const advice = isField ? undefined : adviceForOperator(word)
  const example = field && /^[<>]=?$/.test(word) ? ` after a dot: "${field}.${word}"` : ''
  return (
    advice &&
    `"${name}" names no condition, so it is read as a field. ${advice}${example}. For the field, add .equalWith.`
  )
}

function codeInWord(word: string): string | undefined {
  const advice = word.startsWith('@.')
    ? `For a field of the node, write field(${word.slice(2)}); for one beside it, sibling(${word.slice(2)})`
    : adviceOn(word, CODE_IN_WORD)
  return advice && `${word} is plain text here, not code. ${advice}. For the text, quote it.`
}

function nearLiteral(word: string): string | undefined {
  const literals = ['true', 'false', 'null']
  const meant =
    twinsAmong(literals)(word)?.word ?? literals.find((each) => each.slice(0, -1) === word)
  return meant && `${word} is plain text here. Did you mean ${meant}? For the text, quote it.`
}

/** The names in a text that are written like parameters: `$name` and `${name}`. */
function namesInQuotes(text: string): string[] {
  return Array.from(text.matchAll(/\$\{?([\p{L}_][\p{L}\p{N}_]*)/gu), ([, name]) => name!)
}

function quotesParameter(call: CallContext, text: string): boolean {
  return namesInQuotes(text).some((name) => hasParameter(call, name))
}

function parameterInQuotes(text: string): string | undefined {
  const [name] = namesInQuotes(text)
  if (name === undefined) return undefined
  return text === `$${name}`
    ? `"${text}" is plain text in its quotes. For the parameter, write ${text}.`
    : `$${name} is plain text inside quotes. To put the parameter in, write "…".concat($${name}).`
}

function columnAsPath(path: string, space: RegExp): string | false {
  // A path that quotes a key inside it was written with care.
  return (
    space.test(path) &&
    !/(^|[.[(])\s*\\?["']/.test(path) &&
    `"${path}" is read as a path. If it is one key, write '["${path}"]'. If not, leave the space out.`
  )
}
