// Lists the words of a rule, each with what it stands for. No data is needed for that.

import { firstCreatable, plainKeysOf } from '../../language/compiler/action'
import { groupsOf } from '../../language/compiler/filters'
import { testsIn, type Test } from '../../language/conditions/condition'
import type { Action, Call, FieldPart, Operand, Step, Syntax } from '../../language/pattern/syntax'
import { startsQuote } from '../../language/pattern/text'
import { partsOf } from '../../language/pattern/varies'

/** What a word stands for. One piece of text can be several words: `setKey(a)` has text and a key. */
export type WordKind =
  /** A key or a path that is not in quotes. */
  | 'bare key'
  /** A part of a test's path that is `$(name)`. The word is that name. */
  | 'key parameter'
  /** The name of a test that names no condition, without its `!`. */
  | 'equality'
  /** An operand that is neither quoted nor a number. */
  | 'bare word'
  | 'number'
  | 'quoted text'
  /** The key that `setKey` gives, with any quotes. */
  | 'new key'
  /** A quoted path of an action, in which space around a key is ignored. */
  | 'action path'
  /** A path of a test, a read or a function. */
  | 'field path'
  /** The read `key()`, where the rule has named that key. The word is the key. */
  | 'known key'
  /** A read of the match, where `sortBy` takes it for a direction. */
  | 'direction'
  /** A key of `sortBy` that is not its first. */
  | 'later key'
  /** A key of `sortBy` that follows the word `natural`. */
  | 'key after natural'
  /** The keys that `set` creates straight after a `**`. */
  | 'set anywhere'

export interface Word {
  readonly kind: WordKind
  readonly text: string
  /** Its offset in the rule. */
  readonly at: number
}

export function wordsIn({ steps, action }: Syntax<Test>): Word[] {
  return [...steps.flatMap(wordsInStep), ...(action ? wordsInAction(action, steps) : [])]
}

function wordsInStep(step: Step<Test>): Word[] {
  if ('groups' in step) return testsIn(step.groups).flatMap(wordsInTest)
  if (step.kind !== 'keys') return []
  return step.forms.flatMap(({ kind, written: { text, at } = step }) =>
    kind === 'regex' || startsQuote(text) ? [] : { kind: 'bare key', text, at },
  )
}

function wordsInTest(test: Test): Word[] {
  const { field, operand, condition, nameAt: at = 0 } = test
  const name = test.name.replace(/^!(?!=)\s*/, '')
  const parts = partsOf(operand)
  const paths = [field, ...parts.map((part) => (part.kind === 'read' ? part.parts : []))]
  const isEquality = !test.quantifier && field.length > 0 && !name.endsWith(`.${condition.name}`)
  // The operand of `matches` is a regular expression, in which nothing looks like code.
  const operands = condition.name === 'matches' && operand.kind === 'value' ? [] : parts
  return [
    ...(isEquality ? [{ kind: 'equality', text: name, at } as const] : []),
    ...wordsInPath(field, !!test.isNameQuoted, at),
    ...paths
      .flat()
      .flatMap((part): Word[] =>
        typeof part !== 'string' && part.param
          ? [{ kind: 'key parameter', text: part.param, at }]
          : [],
      ),
    ...operands.flatMap(wordsInOperand),
  ]
}

function wordsInPath(parts: readonly FieldPart[], isQuoted: boolean, at: number): Word[] {
  const names = parts.filter((part) => typeof part === 'string')
  const keys = isQuoted ? [] : names.map((text): Word => ({ kind: 'bare key', text, at }))
  return [...keys, { kind: 'field path', text: names.join('.'), at }]
}

/** The words of the operand itself, and not of those inside it. */
function wordsInOperand(operand: Operand): Word[] {
  if (operand.kind === 'filter') return testsIn(groupsOf(operand)).flatMap(wordsInTest)
  if (operand.kind === 'chain') return operand.calls.flatMap(wordsInCall)
  if (operand.kind === 'read') {
    const path = operand.text.replace(/^ancestor\s*\([^,]*,\s*|^\w+\s*\(\s*/, '')
    return wordsInPath(operand.parts, startsQuote(path), operand.at)
  }
  if (!operand.written) return []
  const { text, at } = operand.written
  const isQuoted = startsQuote(text)
  const bare: Word[] = isQuoted ? [] : [{ kind: 'bare word', text, at }]
  if (operand.kind === 'key')
    return operand.ofItem.kind === 'read' ? [...wordsInOperand(operand.ofItem), ...bare] : []
  if (operand.kind !== 'value') {
    return isQuoted
      ? [{ kind: 'action path', text: text.slice(1, -1), at }]
      : [{ kind: 'bare key', text, at }, ...bare]
  }
  if (typeof operand.value === 'number') return [{ kind: 'number', text, at }]
  if (typeof operand.value !== 'string') return []
  return isQuoted ? [{ kind: 'quoted text', text: operand.value, at }] : bare
}

function wordsInCall({ name, operands }: Call): Word[] {
  return (name === 'sortBy' ? operands : []).flatMap((operand, index): Word[] => {
    let start = operand
    while (start.kind === 'chain') start = start.start
    if (start.kind === 'read' && start.levels === 0 && start.from !== 'root')
      return [{ kind: 'direction', text: start.text, at: start.at }]
    if (operand.kind !== 'key' || index === 0) return []
    const isLate = operands[index - 1]!.written?.text === 'natural'
    const word: Word = { kind: 'later key', ...operand.written! }
    return isLate ? [word, { ...word, kind: 'key after natural' }] : [word]
  })
}

function wordsInAction(action: Action, steps: readonly Step<Test>[]): Word[] {
  const { name, operands, definition } = action
  const parts = operands.flatMap(partsOf)
  const words = parts.flatMap(wordsInOperand)
  const newKey = name === 'setKey' && operands[0]!.written
  if (newKey) words.push({ kind: 'new key', ...newKey })
  const [key, otherKey] = plainKeysOf(steps.at(-1)!)
  if (key !== undefined && otherKey === undefined && (definition.creates || name === 'setValue')) {
    for (const part of parts)
      if (part.kind === 'read' && part.from === 'key' && part.levels === 0)
        words.push({ kind: 'known key', text: key, at: part.at })
  }
  const first = firstCreatable(steps)
  if (name === 'set' && first < steps.length && steps[first - 1]?.kind === 'skip')
    words.push({ kind: 'set anywhere', text: steps[first]!.text, at: steps[first]!.at })
  return words
}
