import { describe } from '../data/describe'
import { kindOf } from '../data/kind'
import { entriesOf, sizeOf } from '../data/read'
import { firstCreatable } from '../language/compiler/action'
import type { Test } from '../language/conditions/condition'
import { nearest } from '../language/pattern/spelling'
import type { Step } from '../language/pattern/syntax'
import type { DeadEnd } from './dead-end'
import type { SurveyedNode } from './survey'
import { childlessHint, isList, keysIn, listed, namesIn } from './words'

/** Why a step that selects by key found nothing. */
export function keyHint(step: Step<Test>, deadEnd: DeadEnd): string {
  const { nodes, params = {} } = deadEnd
  const names = namesIn(step)
  const parameter = names.find((name) => name[0] === '$' && Object.hasOwn(params, name.slice(1)))
  if (parameter) {
    return `${parameter} is a plain key here. For the key that the parameter holds, write $(${parameter.slice(1)}).`
  }
  if (names.some((name) => /^(-?\d*\s*:\s*){2}-?\d*$/.test(name))) {
    return `A slice has no step, so ${step.text} is a plain key. List the indexes, or test the key with a custom condition.`
  }
  return (childlessHint(step.text, nodes) ?? missingKeyHint(step, nodes)) + creationHint(deadEnd)
}

function creationHint({ steps, at, action, nodes }: DeadEnd): string {
  const isCreatable = at >= firstCreatable(steps)
  return action?.name === 'setValue' && isCreatable && !nodes.every(({ value }) => isList(value))
    ? ' setValue never creates a key; upsert does.'
    : ''
}

function missingKeyHint(step: Step<Test>, nodes: readonly SurveyedNode[]): string {
  const names = namesIn(step)
  const values = nodes.map(({ value }) => value)
  const keys = keysIn(values)
  const lists = values.filter(isList)
  const itemKeys = keysIn(lists.flatMap((list) => entriesOf(list).map(([, item]) => item)))
  const missing = (name: string): string => `There is no key "${name}" at this step.`
  for (const name of names) {
    const meant = nearest(name, keys)
    if (itemKeys.has(name))
      return `${missing(name)} The items of the array have it: write *.${step.text}.`
    if (meant !== undefined) return `${missing(name)} Did you mean "${meant}"?`
  }
  const problem = names.length === 1 ? missing(names[0]!) : `No key fits ${step.text}.`
  if (keys.size > 0) return `${problem} The keys are ${listed(keys)}.`
  const longest = lists.reduce((most, list) => Math.max(most, sizeOf(list, kindOf(list))), 0)
  return `${problem} It met ${describe(values)} of at most ${longest} items, whose keys are positions.`
}
