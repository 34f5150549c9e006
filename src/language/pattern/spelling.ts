import { INVISIBLE, visible } from '../../errors'

/** The edit distance between two words. Swapping two neighbouring letters counts as one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)]
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!
    const row = (rows[i] = [i])
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + Number(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2]![j - 2]! + 1 : Infinity,
      )
    }
  }
  return rows[a.length]![b.length]!
}

/** The closest candidate within `edits` edits of the word. One that differs only in case wins. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  edits: number = Math.min(3, Math.ceil(word.length / 4)),
): string | undefined {
  let best: string | undefined
  for (const candidate of candidates) {
    if (candidate.toLowerCase() === word.toLowerCase()) return candidate
    if (Math.abs(candidate.length - word.length) > edits) continue
    const found = distance(word, candidate)
    if (found > edits) continue
    best = candidate
    edits = found - 1
  }
  return best
}

/** A "Did you mean" to end an error message with, or the empty string if no candidate is near. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const name = nearest(word, candidates)
  return name === undefined ? '' : `. Did you mean "${name}"?`
}

/** A word that is so like another that one of the two is probably a slip. */
export interface Twin {
  readonly word: string
  /** `'hidden'` is a difference that is hard to see: space, an invisible character, a normal form. */
  readonly difference: 'hidden' | 'case' | 'typo'
}

/**
 * Gives a function that finds a word's near twin among the candidates. It is stricter than
 * `nearest`, since a twin leads to a warning, and not only to a guess.
 */
export function twinsAmong(candidates: Iterable<string>): (word: string) => Twin | undefined {
  const tidied = Array.from(candidates, (word) => {
    const tidy = tidyOf(word)
    return { word, tidy, lower: tidy.toLowerCase() }
  })
  return (word) => {
    const tidy = tidyOf(word)
    const lower = tidy.toLowerCase()
    const twin =
      tidied.find((other) => other.tidy === tidy) ??
      tidied.find((other) => other.lower === lower) ??
      tidied.find((other) => isTypoOf(tidy, other.tidy))
    const difference = twin?.tidy === tidy ? 'hidden' : twin?.lower === lower ? 'case' : 'typo'
    return twin && { word: twin.word, difference }
  }
}

function tidyOf(word: string): string {
  return word
    .normalize('NFKC')
    .replace(/[\t\n\r]/g, ' ')
    .replace(INVISIBLE, '')
    .replace(/ +/g, ' ')
    .trim()
}

/**
 * Whether one typo turns a word into the other. Short words and numbered ones are too often a letter
 * apart on purpose, as `date` and `data` are. So in a word of four letters only a swap counts.
 */
function isTypoOf(a: string, b: string): boolean {
  const length = Math.max(a.length, b.length)
  if (length < 4 || Math.abs(a.length - b.length) > 1 || /\d/.test(a + b)) return false
  let at = 0
  while (at < length && a[at] === b[at]) at++
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB)
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2)
  return isSwap || (length > 4 && (agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1)))
}

/** Whether the text of a rule has the word, and not only as a part of a longer one or of a parameter. */
export function mentions(text: string, word: string): boolean {
  // Outer space and invisible characters count only in quotes, where they may be escapes.
  if (word !== tidyOf(word) && !/^[\p{L}\p{M}]+$/u.test(word))
    return [word, visible(word)].some(
      (each) => text.includes(`"${each}"`) || text.includes(`'${each}'`),
    )
  for (let at = text.indexOf(word); word && at >= 0; at = text.indexOf(word, at + 1))
    if (!/[\p{L}\p{N}_$]/u.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true
  return false
}
