import { closingQuote, PERCENT, spellingInside, type Spelling } from './spelling'

/**
 * A value that was found inside a text. In `a=1 pin="12" b=2`, the child `pin` runs `from` its `p`
 * `to` just after the closing quote, and `start` and `end` enclose `12`.
 */
export interface Child {
  /** A `parameter` is a pair in a text that is wholly a URL. A `login` is a URL's password. */
  readonly form: 'pair' | 'parameter' | 'login' | 'json' | 'label'
  /** JSON that no name leads to, as in `got {"a":1}`, has none. It stands for the text itself. */
  readonly name: string | number | undefined
  readonly from: number
  readonly start: number
  end: number
  to: number
  readonly isQuoted: boolean
  readonly spelling: Spelling
  /** What JSON holds here. The value of another form is decoded only when it is needed. */
  value: unknown
  /** The children of a JSON object or array. Equal keys are all there. */
  members: Child[] | undefined
}

type Label = Pick<Child, 'form' | 'name' | 'from'>

export function unquotedChild({ form, name, from }: Label, start: number, end: number): Child {
  const [value, members] = [undefined, undefined]
  return {
    form,
    name,
    from,
    start,
    end,
    to: end,
    isQuoted: false,
    spelling: PERCENT,
    value,
    members,
  }
}

/** The child whose opening quote is at that offset. With no closing quote, it ends with the text. */
export function quotedChild(label: Label, text: string, opening: number): Child {
  const end = closingQuote(text, opening)
  return {
    ...unquotedChild(label, opening + 1, end),
    to: Math.min(end + 1, text.length),
    isQuoted: true,
    spelling: spellingInside(text[opening]!),
  }
}

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'"
}

/** Where the value begins, with its opening quote. */
export function outerStart({ start, isQuoted }: Child): number {
  return isQuoted ? start - 1 : start
}

/** The offset after what a sticky expression matches at `offset`, or -1 if it does not match. */
export function after(sticky: RegExp, text: string, offset: number): number {
  sticky.lastIndex = offset
  return sticky.test(text) ? sticky.lastIndex : -1
}
