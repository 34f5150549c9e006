import { Matcher } from '../compiler/matcher'
import { stepsOf, SYNTAX, type Pattern } from '../compiler/pattern'
import { assemble, type Steps } from '../compiler/program'
import { isContainer } from '../data/kind'
import { ABSENT } from '../data/read'
import { Snapshots } from '../drafts/snapshot'
import { bind } from '../engine/query'
import { surroundingsOf, walk } from '../engine/walk'
import { argumentError } from '../errors'
import type { Node } from '../hints/dead-end'
import { hintFor } from '../hints/hint'
import { HERE, ROOT } from '../pattern/syntax'
import type { Options } from '../types/options'
import { compileOrThrow, exclusionsOf } from './compile'
import { settingsOf } from './options'

/**
 * The nodes left after each step of a pattern. `String(explanation)` lays it out as a table.
 *
 * @example
 * const { steps, hint }: Explanation = explain(data, 'users.*.emial')
 */
export interface Explanation {
  readonly steps: { readonly text: string; readonly matched: number }[]
  /** Why the pattern matches nothing, when it does not. */
  readonly hint?: string
}

/**
 * Shows where a pattern lost its matches, and why. A node that its action would create counts.
 *
 * @example
 * explain({ users: [{ email: 'a@b.org' }] }, 'users.*.emial').hint
 * // 'There is no key "emial" at this step. Did you mean "email"?'
 */
export function explain(data: unknown, pattern: string | Pattern, options?: Options): Explanation {
  if (Array.isArray(pattern)) throw argumentError('explain takes one pattern, not a list')
  const settings = settingsOf(options)
  const { steps, action } = compileOrThrow(pattern, settings)[SYNTAX]
  const isRooted = steps[0]!.kind === 'root'
  const exclusions = exclusionsOf(settings).map(stepsOf)
  // A missing parameter is an error even in a step that no node reaches.
  const query = bind(new Matcher(assemble([steps], exclusions)), settings.params)
  const root = new Snapshots(settings).plain(data)

  /** The nodes that some steps lead to, the root among them if it can be. */
  function nodesAfter(prefix: Steps, excluded = exclusions): Node[] {
    const nodes: Node[] = []
    const program = assemble([isContainer(root) ? [ROOT, ...prefix] : prefix], excluded)
    walk(root, bind(new Matcher(program), settings.params), settings, {
      done: false,
      enter(parent, key, value) {
        nodes.push({ key, value: value === ABSENT ? undefined : value, isRoot: !parent.above })
      },
    })
    return nodes
  }

  let isDead = false
  const counts = steps.map(({ text, kind }, index) => {
    const nodes = isDead ? [] : nodesAfter(steps.slice(0, index + 1))
    isDead = nodes.length === 0 && kind !== 'skip'
    const endsOnRoot = index === steps.length - 1 && !isRooted && nodes[0]?.isRoot === true
    return { text, matched: nodes.length - Number(endsOnRoot) }
  })
  if (counts.at(-1)!.matched > 0) return printable({ steps: counts })
  if (!isContainer(root) && !isRooted) {
    return printable({
      steps: counts,
      hint: 'The data is not a container, so nothing in it can match.',
    })
  }
  let at = counts.length - 1
  while (at > 0 && counts[at - 1]!.matched === 0) at--
  const hint = hintFor({
    steps,
    at,
    action,
    params: settings.params,
    around: surroundingsOf(query, settings),
    nodes: nodesAfter([...steps.slice(0, at), HERE]),
    attempt: (step) => nodesAfter([...steps.slice(0, at), step]),
    isExcluded:
      exclusions.length > 0 &&
      nodesAfter(steps.slice(0, at + 1), []).length > nodesAfter(steps.slice(0, at + 1)).length,
  })
  return printable({ steps: counts, hint })
}

/** Not enumerable, so that the result stays plain data to JSON and to comparisons. */
function printable(explanation: Explanation): Explanation {
  const { steps, hint } = explanation
  const toString = (): string => {
    const width = Math.max(...steps.map(({ matched }) => String(matched).length))
    const rows = steps.map(({ text, matched }) => `${String(matched).padStart(width)}  ${text}`)
    return [...rows, ...(hint ? [hint] : [])].join('\n')
  }
  return Object.defineProperty(explanation, 'toString', { value: toString })
}
