import type { AnyData } from './select/data'
import type { Options } from './check/options'

type ReadingOption = 'params' | 'exclude' | 'injectedConditions' | 'shortcuts' | 'isLeaf'

export interface RedactorOptions extends Pick<Options, ReadingOption> {
  /** What a match becomes: `"[Redacted]"`, another value, or a function of the value and its path. */
  readonly censor?:
    | ((value: AnyData, path: (string | number)[]) => unknown)
    | NonNullable<unknown>
    | null
    | undefined
  /** Remove the matches, in place of censoring them. */
  readonly remove?: boolean | undefined
  /** Censors each match in every string, or only its group named `secret`. */
  readonly scrub?: RegExp | readonly RegExp[] | undefined
  /** Whether patterns look inside strings, for `name=value`, JSON and a URL's password. Default `true`. */
  readonly inText?: boolean | undefined
  /** A container deeper than this becomes `"[Truncated]"`. Default 100, and at most 1,000. */
  readonly maxDepth?: number | undefined
  /** Every node after this many becomes `"[Truncated]"`. Default 1,000,000. */
  readonly maxVisits?: number | undefined
}

/** The function that `redactor` gives. For a record it returns a record, as a logger's hook must. */
// It is no interface, so that TypeScript can spell it out in a user's declaration files.
export type Redactor = {
  (value: Record<string, unknown>): Record<string, unknown>
  (value: unknown): unknown
}
