// Reading pattern text at the type level. A helper gives `never` for text that it cannot read.

type Space = ' ' | '\n' | '\t' | '\r'
export type Quote = '"' | "'"

export type TrimStart<Text> = Text extends `${Space}${infer Rest}` ? TrimStart<Rest> : Text
export type Trim<Text> = Text extends `${infer Rest}${Space}` ? Trim<Rest> : TrimStart<Text>

/** After an opening quote: `[contents, rest]`. With an escape such as `\n`, contents are `string`. */
export type Quoted<
  Text,
  Close,
  Read extends string = '',
> = Text extends `${infer First}${infer Rest}`
  ? First extends Close
    ? [Read, Rest]
    : First extends '\\'
      ? Rest extends `${infer Escaped}${infer After}`
        ? Quoted<
            After,
            Close,
            Escaped extends Close | '"' | '\\' | '/' ? `${Read}${Escaped}` : string
          >
        : never
      : Quoted<Rest, Close, string extends Read ? string : `${Read}${First}`>
  : never

/** Unquoted text: `[key, rest]`. With a star in it, the key is `string`. */
export type Bare<Text> = Text extends `${string}${Escapable}${string}`
  ? BareByCharacter<Text>
  : [Trim<Text>, '']

type BareByCharacter<Text, Read extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends '.' | '(' | ')' | '[' | ']'
    ? [Trim<Read>, Text]
    : [First, Rest] extends ['\\', `${Escapable}${string}`]
      ? Rest extends `${infer Escaped}${infer After}`
        ? BareByCharacter<After, Append<Read, Escaped>>
        : never
      : BareByCharacter<Rest, First extends '*' ? string : Append<Read, First>>
  : [Trim<Read>, '']

type Escapable = '.' | '(' | ')' | '[' | ']' | '*' | '\\'
type Append<Read extends string, Next extends string> = string extends Read
  ? string
  : `${Read}${Next}`

/** After an opening bracket: `[the items between its commas, rest]`. */
export type Items<
  Text,
  Found extends unknown[] = [],
  Item extends string = '',
  Open extends 0[] = [],
  AtStart = true,
> = Text extends `${infer First}${infer Rest}`
  ? [AtStart, First] extends [true, Quote | '/']
    ? Enclosed<Rest, First> extends [infer Body extends string, infer After]
      ? Items<After, Found, `${Item}${First}${Body}`, Open, false>
      : never
    : First extends '\\'
      ? Rest extends `${infer Escaped}${infer After}`
        ? Items<After, Found, `${Item}\\${Escaped}`, Open, false>
        : never
      : First extends ')' | ']' | '}'
        ? Open extends [0, ...infer Outer extends 0[]]
          ? Items<Rest, Found, `${Item}${First}`, Outer, false>
          : [[...Found, Trim<Item>], Rest]
        : [First, Open] extends [',', []]
          ? Items<Rest, [...Found, Trim<Item>]>
          : Items<
              Rest,
              Found,
              `${Item}${First}`,
              First extends '(' | '[' | '{' ? [...Open, 0] : Open,
              First extends Space
                ? AtStart
                : First extends '(' | '[' | '{' | ',' | ':' | '!'
                  ? true
                  : false
            >
  : never

/** Passes over a string or a regular expression: `[its text with the closer, rest]`, or `false`. */
type Enclosed<
  Text,
  Close,
  Read extends string = '',
  InClass = false,
> = Text extends `${infer First}${infer Rest}`
  ? First extends '\\'
    ? Rest extends `${infer Escaped}${infer After}`
      ? Enclosed<After, Close, `${Read}\\${Escaped}`, InClass>
      : false
    : [First, InClass] extends [Close, false]
      ? [`${Read}${First}`, Rest]
      : Enclosed<
          Rest,
          Close,
          `${Read}${First}`,
          [Close, First] extends ['/', '['] ? true : First extends ']' ? false : InClass
        >
  : false

export type IsLiteral<Text extends string> =
  Record<never, never> extends Record<Text, 0> ? false : true

/** Whether the text is one known string, short enough to read within the compiler's limits. */
export type IsReadable<Text extends string> = Text extends TooLong ? false : IsLiteral<Text>

/** A glob, since an index that is not known may select any child. */
export type AnyIndex = '#*'

/** A template with `AnyIndex` for each step that is typed `${number}`. */
export type WithIndexes<Text, Done extends string = ''> = Text extends `${infer Head}.${infer Rest}`
  ? WithIndexes<Rest, `${Done}${WithIndex<Head>}.`>
  : `${Done}${WithIndex<Text & string>}`

type WithIndex<Step extends string> = Step extends `${infer Name}[${infer Index}]${infer Rest}`
  ? `${Name}[${WithIndex<Index>}]${WithIndex<Rest>}`
  : [Step, `${number}`] extends [`${number}`, Step]
    ? AnyIndex
    : Step

// In a template, each `${any}` but the last takes exactly one character.
/* eslint-disable @typescript-eslint/no-explicit-any -- `${string}${string}` would collapse to `string` */
type Ten = `${any}${any}${any}${any}${any}${any}${any}${any}${any}${any}`
type Eighty = `${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}`

/** Text of 640 characters or more. */
type TooLong = `${Eighty}${Eighty}${Eighty}${Eighty}${Eighty}${Eighty}${Eighty}${Eighty}${any}`
