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
