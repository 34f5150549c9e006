import type { AnyData } from './select/data'
import type { Options } from './options'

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
  /** Whether a string that is a URL or JSON has children. Default `true`. */
  readonly inText?: boolean | undefined
  /** A container deeper than this becomes `"[Truncated]"`. Default 100, and at most 1,000. */
  readonly maxDepth?: number | undefined
  /** So does every node after this many. Default 1,000,000. */
  readonly maxVisits?: number | undefined
}

/** A log record stays a record, which is what a logger's hook has to return. */
export interface Redactor {
  (value: Record<string, unknown>): Record<string, unknown>
  (value: unknown): unknown
}
