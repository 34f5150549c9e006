// Finds the children of a text. `FORMS` lists the ways in which a text can name a value.
//
// Children may overlap. In `to=/a?token=x`, both `to` and `token` are found, so a wrong guess at
// where one value ends cannot hide the next. The scan takes linear time, because the search for
// the end of a value is shared by all the values that end there.

import { after, isQuote, quotedChild, unquotedChild, type Child } from './child'
import { readJson, type Reading } from './json'
import { labelledChild } from './labels'
import { startOfName } from './names'
import { decoded, DOUBLE_QUOTED, isEscaped, PERCENT } from './spelling'
import { ValueEnds } from './value-ends'

/**
 * Each form has a mark, and a method of `Scanner` that reads the child around that mark. The scan
 * goes from one mark to the next. Of two marks that start at one offset, the earlier form wins.
 */
const FORMS = [
  // token=abc   token="a b"
  { mark: /=/, read: 'pair' },
  // postgres://app:abc@db
  { mark: /:\/\//, read: 'login' },
  // "token": "abc"
  { mark: /"\s*:/, read: 'member' },
  // {"token": "abc"}   ["a=1"]   "{\"token\": 1}"
  { mark: /\{\s*"|\[\s*["{]|"[[{]+\\["n]/, read: 'json' },
  // token: abc1   'token' => 'abc'   `token` = 'abc'
  { mark: / ?:(?!:)| =>?(?!=)/, read: 'label' },
  // --token abc1
  { mark: / (?<=(?:^|[\s"'`([])--\w[\w.-]{0,64} )/, read: 'label' },
] as const

const ANY_MARK = /* @__PURE__ */ anyMark()

function anyMark(): RegExp {
  return new RegExp(FORMS.map(({ mark }) => `(${mark.source})`).join('|'), 'g')
}

/** A colon that is neither in a URL's scheme nor in a time. */
const COLON_AFTER_NAME = /:(?!\/\/)(?<!\dT\d\d:)(?<=[a-z'`\]\x80-\uffff][\d_.-]* *:)/i
const JSON_LIST = /^\s*\[\s*(?:[-\d[]|true|false|null)/
/** What may follow a closing quote. Anything else suggests that the quotes are not paired as they seem. */
const AFTER_QUOTE = /[\s,;&.:/)\]}>]|$/y

const END_OF_HOST = /[\s"/?#]/g
const END_OF_URL = /[\s"]/g
/** The last `@` before a host. An earlier one belongs to the password. */
const END_OF_LOGIN = /@(?![^\s"/?#@]*@)/g
/** After a host, what starts neither a path, nor a route such as `#/a`, nor a query such as `?a=1`. */
const ODD_AFTER_HOST = /#(?!!?\/)|\?[^\s"=@/]*@/y
const START_OF_FRAGMENT = /#(?:[^?=]*\?)?/y

/** A quick test that rules out most strings. */
export function mayHaveChildren(text: string): boolean {
  if (text.includes('=') || text.includes('"')) return true
  const colon = text.indexOf(':')
  if (colon >= 0 && hasNameBeforeColon(text, colon)) return true
  if (text.includes('@') && text.includes('//')) return true
  if (text.includes(' ') && text.includes('--')) return true
  return (text[0] === '[' || text.charCodeAt(0) <= 32) && JSON_LIST.test(text)
}

function hasNameBeforeColon(text: string, first: number): boolean {
  // Most texts with a colon are URLs, and this test is quicker than the search.
  if (text[first + 1] === '/' && text[first + 2] === '/' && !text.includes(':', first + 1))
    return false
  return COLON_AFTER_NAME.test(text)
}

/** Whether the text is a URL or a path from its first word on, with a login or parameters. */
export function isWhollyUrl(text: string): boolean {
  const start = /^\s*(?:[^\s/?#]*\/\/[^\s/?#]*@|[^\s?#]*[?#](?=\S))/.exec(text)?.[0]
  if (start === undefined) return false
  // In `{"url":"/a?b=1"}` and `url="/a?b=1"`, the URL is only a value inside quotes.
  const startsWithValue = /^[^"/]*[{[,=]"/.test(start)
  return !startsWithValue || start.replace(/\\.|[^"\\]+/g, '').length % 2 === 0
}

export interface Scan {
  /** In the order of their values, and an outer one before those inside it. */
  readonly children: Child[]
  /** If the text is wholly JSON: every value in it. */
  readonly json: Child[] | undefined
}

export function scan(text: string): Scan {
  return new Scanner(text).run()
}

class Scanner {
  private readonly children: Child[] = []
  /** These join `children` last, since the other forms look back at the child before them. */
  private readonly labels: Child[] = []
  private wholeJson: Child[] | undefined = undefined
  /** Where the values begin that were found as parts of a whole URL. */
  private readonly urlValues = new Set<number>()
  private readonly ends: ValueEnds

  /** Where the text begins, after any white space. */
  private readonly firstOffset: number

  constructor(private readonly text: string) {
    this.ends = new ValueEnds(text)
    this.firstOffset = text.length - text.trimStart().length
  }

  run(): Scan {
    const { text, children } = this
    if (isWhollyUrl(text)) this.wholeUrl()
    let at = JSON_LIST.test(text) ? this.wholeList() : 0
    for (;;) {
      ANY_MARK.lastIndex = at
      const found = ANY_MARK.exec(text)
      if (!found) break
      // Each form has a group of its own, and only one of them has matched.
      const { read } = FORMS[found.indexOf(found[0], 1) - 1]!
      at = Math.max(this[read](found.index, ANY_MARK.lastIndex), found.index + 1)
    }
    // A label such as `token: ["a"]` must come before the JSON that is its value.
    const all = this.labels.length > 0 ? this.labels.concat(children) : children
    if (all.length > 1) all.sort((a, b) => a.start - b.start)
    return { children: all, json: this.wholeJson }
  }

  // Each form's method gets the offsets at which its mark starts and ends. It adds the child that
  // has this mark, if there is one, and gives the offset at which to scan on.

  private pair(equals: number, start: number): number {
    const { text } = this
    if (this.urlValues.has(start) && !isQuote(text[start])) return start
    const from = startOfName(text, equals)
    if (from === equals) return start
    const label = { form: 'pair', name: decoded(text.slice(from, equals), PERCENT), from } as const
    const child = isQuote(text[start])
      ? quotedChild(label, text, start)
      : unquotedChild(label, start, this.ends.ofPair(label.name, from, start))
    if (child.end > child.start) this.children.push(child)
    return this.offsetAfter(child)
  }

  /** Reads `"name": value` outside any object, as in JSON whose beginning is lost. */
  private member(closing: number, start: number): number {
    const { text } = this
    if (isEscaped(text, closing)) return start
    let from = closing
    do from = from > 0 ? text.lastIndexOf('"', from - 1) : -1
    while (from > 0 && isEscaped(text, from))
    if (from < 0) return start
    const name = decoded(text.slice(from + 1, closing), DOUBLE_QUOTED)
    const reading = readJson(text, start, name, from)
    const [child] = reading.values
    // This is a sentence, such as `Get "https://host/token": timeout`.
    const isProse = typeof child?.value === 'string' && !child.isQuoted && /[\s/]/.test(name)
    return isProse ? start : this.addJson(reading)
  }

  private json(start: number): number {
    return this.addJson(readJson(this.text, start))
  }

  /** The scan goes on inside the value, so this form adds children and hides none. */
  private label(mark: number, end: number): number {
    const child = labelledChild(this.text, mark, end, this.ends)
    if (child) this.labels.push(child)
    return end
  }

  /** `[200]` counts as JSON only if it is the whole text. */
  private wholeList(): number {
    const reading = readJson(this.text, 0)
    return this.endsText(reading.stop) ? this.addJson(reading) : 0
  }

  private addJson({ values, stop, isComplete }: Reading): number {
    const [root] = values
    if (!root || (root.name === undefined && root.members?.length === 0)) return 0
    if (root.name === undefined) {
      // An open bracket with no name before it may be prose, so it does not claim the rest of the text.
      if (root.members) root.end = root.to = stop
      // In `body={"a": 1}`, the white space inside the JSON does not end `body`.
      const pair = this.children.at(-1)
      if (pair?.start === root.start && pair.end < stop) pair.end = pair.to = stop
      const isFirst = root.members && root.start === this.firstOffset
      if (isFirst && isComplete && this.endsText(stop)) this.wholeJson = values
    }
    this.children.push(root)
    // If the JSON broke off at its last value, that value may hide the start of another child.
    const last = values.at(-1)!
    const isPastLast = last.members || /[,}\]]/.test(this.text.slice(last.to, stop))
    return isPastLast ? stop : this.offsetAfter(last)
  }

  /** What is inside quotes is scanned later, when it is decoded, so this scan can pass over it. */
  private offsetAfter({ isQuoted, start, to }: Child): number {
    return isQuoted && after(AFTER_QUOTE, this.text, to) >= 0 ? to : start
  }

  /** Finds the password of the URL whose `://` ends at `start`. */
  private login(_mark: number, start: number): number {
    const { text } = this
    const authority = text.slice(start, this.ends.next(END_OF_HOST, start))
    const hostAt = authority.lastIndexOf('@') + 1
    if (hostAt > 0) this.addLogin(start, start + hostAt - 1)
    // In `//app:ab/cd@db`, `ab` is no port. So it starts a password that should have been encoded.
    // In `//app:P@ss#word@db`, what follows `ss` suggests that it is no host, but more of the password.
    const isHostOdd = hostAt > 0 && after(ODD_AFTER_HOST, text, start + authority.length) >= 0
    if (isHostOdd || hasInvalidPort(authority.slice(hostAt))) {
      const end = this.ends.next(END_OF_LOGIN, start + authority.length)
      if (end < this.ends.next(END_OF_URL, start)) this.addLogin(start, end)
    }
    return start
  }

  /** Adds the password of the `user:password` between these offsets. */
  private addLogin(start: number, end: number): void {
    const colon = start + this.text.slice(start, end).indexOf(':')
    // In `https://TOKEN@host` and `https://TOKEN:@host`, the user name is the secret.
    const hasPassword = colon >= start && colon < end - 1
    const label = { form: 'login', name: 'password', from: hasPassword ? colon : start } as const
    const child = hasPassword
      ? unquotedChild(label, colon + 1, end)
      : unquotedChild(label, start, colon < start ? end : colon)
    const isKnown = this.urlValues.has(child.start) && this.children[0]!.end >= child.end
    if (child.end > child.start && !isKnown) this.children.push(child)
  }

  /** A URL's own grammar says where its values end. White space and `;` do not end them. */
  private wholeUrl(): void {
    const { text, children, urlValues } = this
    const login = /^([^/?#]*\/\/)[^/?#]*(?=@)/.exec(text)
    if (login) this.addLogin(login[1]!.length, login[0].length)
    const hash = text.includes('#') ? text.indexOf('#') : text.length
    const query = text.indexOf('?')
    if (query >= 0 && query < hash) this.parameters(query + 1, hash)
    // OAuth puts its tokens in the fragment.
    if (hash < text.length) this.parameters(after(START_OF_FRAGMENT, text, hash), text.length)
    for (const { start } of children) urlValues.add(start)
  }

  private parameters(from: number, end: number): void {
    for (const written of this.text.slice(from, end).split('&')) {
      const equals = written.indexOf('=')
      if (equals >= 0) {
        const name = decoded(written.slice(0, equals), PERCENT)
        const label = { form: 'parameter', name, from } as const
        this.children.push(unquotedChild(label, from + equals + 1, from + written.length))
      }
      from += written.length + 1
    }
  }

  private endsText(offset: number): boolean {
    return after(/\s*$/y, this.text, offset) >= 0
  }
}

function hasInvalidPort(host: string): boolean {
  const port = /^[^:[]*:([^,]*)/.exec(host)?.[1]
  return port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536)
}
