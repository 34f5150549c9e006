// Warnings about a read, such as `sibling(prcie)`, that finds nothing at any match.

import { readPath, type Surroundings } from '../language/operands/reach'
import { nearest } from '../language/pattern/spelling'
import type { Operand, Read } from '../language/pattern/syntax'
import { partsOf } from '../language/pattern/varies'
import type { Survey, SurveyedNode } from './survey'
import { keysIn } from './words'

/** A key that the data lacks, and the key near it that was probably meant. */
interface Lack {
  readonly key: string
  readonly meant: string | undefined
}

export function actionReadWarnings(survey: Survey, matched: number): string[] {
  const { action, steps } = survey
  if (!action?.computes || matched === 0) return []
  const operands = action.operands.filter((operand) => readsIn(operand).length > 0)
  if (operands.length === 0) return []
  const { around } = survey
  const nodes = survey.nodesAfter(steps)
  return operands.flatMap((operand) => {
    const mixUps = readsIn(operand).flatMap((read) => mixUpOf(read, nodes, around) ?? [])
    return mixUps.length > 0 ? mixUps : readWarnings(operand, nodes, around)
  })
}

/** A warning for a `field` that only `sibling` would find, or the other way round. */
function mixUpOf(
  read: Read,
  nodes: readonly SurveyedNode[],
  around: Surroundings,
): string | undefined {
  if (read.from === 'root' || read.isList) return undefined
  const other = read.from === 'field' ? 'sibling' : 'field'
  const finds = (from: Read['from']): boolean =>
    startsOf(from, nodes, around).some(
      (start) => readPath(start, read.parts, around)[0] !== undefined,
    )
  return !finds(read.from) && finds(other)
    ? `${read.text} found nothing. Did you mean ${read.text.replace(read.from, other)}?`
    : undefined
}

function startsOf(
  from: Read['from'],
  nodes: readonly SurveyedNode[],
  around: Surroundings,
): unknown[] {
  return from === 'root'
    ? [around.root]
    : nodes.map((node) => (from === 'field' ? node.value : node.parent))
}

/** `sortBy(prcie)` leaves a list as it is, and so does `uniqueBy(prcie)`. */
export function itemPathWarnings(survey: Survey, matched: number): string[] {
  const [operand] = survey.action?.operands ?? []
  if (operand?.kind !== 'chain' || operand.start.kind !== 'read' || operand.start.from !== 'value')
    return []
  const {
    name,
    operands: [path],
  } = operand.calls[0]!
  if (path?.kind !== 'path' || matched === 0) return []
  const items = survey
    .nodesAfter(survey.steps)
    .flatMap(({ value }) => (Array.isArray(value) ? value : []))
  const lack = lackOf(path, items, survey.around)
  return lack ? [`${name} found no item with the key "${lack.key}".${guessFor(lack)}`] : []
}

/** A warning for each read in the operand that is missing at all of these nodes. */
export function readWarnings(
  operand: Operand,
  nodes: readonly SurveyedNode[],
  around: Surroundings,
): string[] {
  // A read on either side of `orElse` may well be missing, so only a likely typo is warned of.
  const withFallback = partsOf(operand).flatMap((part) =>
    part.kind === 'chain' && part.calls.some(({ definition }) => definition.replacesMissing)
      ? partsOf(part)
      : [],
  )
  return readsIn(operand).flatMap((read) => {
    const lack = lackOf(read, startsOf(read.from, nodes, around), around)
    if (!lack || (lack.meant === undefined && withFallback.includes(read))) return []
    return `${read.text} found nothing, since there is no key "${lack.key}".${guessFor(lack)}`
  })
}

function guessFor({ meant }: Lack): string {
  return meant === undefined ? '' : ` Did you mean "${meant}"?`
}

function readsIn(operand: Operand): Read[] {
  return partsOf(operand).filter(
    (part): part is Read => part.kind === 'read' && part.parts.length > 0,
  )
}

/**
 * The written key at which the path ends for every start. An empty list, a `null` or a parameter's
 * key may be missing only in this sample, so those do not count.
 */
function lackOf(
  { parts }: Pick<Read, 'parts'>,
  starts: readonly unknown[],
  around: Surroundings,
): Lack | undefined {
  let values = starts
  for (const part of parts) {
    const holders = values.filter((value) => value !== null && value !== undefined)
    values = holders
      .flatMap((holder) => readPath(holder, [part], around))
      .filter((value) => value !== undefined)
    if (values.length > 0) continue
    const keys = keysIn(holders)
    const isLacking =
      typeof part === 'string' && holders.length > 0 && !keys.has(part) && !/^\d+$/.test(part)
    return isLacking ? { key: part, meant: nearest(part, keys) } : undefined
  }
  return undefined
}
