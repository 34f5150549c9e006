import * as E from 'fp-ts/Either'
import { fail, type Failure } from '../pattern/parser'
import { nearest } from '../pattern/spelling'
import type { Member } from '../pattern/syntax'
import type { Condition, Test } from './condition'
import { builtinOf } from './defaults'
import { checkOperand } from './operands'

export type Conditions = ReadonlyMap<string, Condition>

type Meaning = Pick<Test, 'subject' | 'field' | 'condition'>

/** Works out what a test's name means, and whether its operand suits that. */
export function resolveTest(member: Member, conditions: Conditions): E.Either<Failure, Test> {
  const { name, operand } = member
  const negated = name.startsWith('!')
  const meaning = readName(negated ? name.slice(1).trimStart() : name, conditions)
  if (E.isLeft(meaning)) return fail(member.nameAt, meaning.left)
  const builtin = builtinOf(meaning.right.condition)
  const checked = builtin ? checkOperand(builtin, operand) : E.right(operand)
  return E.isLeft(checked)
    ? fail(member.operandAt, `Expected ${checked.left} for "${name}"`)
    : E.right({ ...meaning.right, name, negated, builtin, operand })
}

function readName(name: string, conditions: Conditions): E.Either<string, Meaning> {
  const equality = conditions.get('equalWith')!
  if (name === 'key' || name === 'value') {
    return E.right({ subject: name, field: [], condition: equality })
  }
  const prefix = /^(key|value)[.:]/.exec(name)?.[1] as Test['subject'] | undefined
  const parts = name.slice(prefix ? prefix.length + 1 : 0).split('.')
  if (parts.includes('')) return E.left('Expected a field or a condition in each part of the name')
  const last = parts.at(-1)!
  const field = parts.slice(0, -1)
  const condition = conditions.get(last)
  if (condition) {
    return prefix === 'key' && field.some((part) => part !== 'length')
      ? E.left(`Expected a condition after "key". For a field, write "value.${name}"`)
      : E.right({ subject: prefix ?? 'value', field, condition })
  }
  const names = [...conditions.keys()]
  const meant = prefix ? nearest(last, names) : nearest(last, names.filter(isCamelCase), 1)
  if (!prefix && !meant) return E.right({ subject: 'value', field: parts, condition: equality })
  const asField = `value.${prefix === 'value' ? parts.join('.') : name}.equalWith`
  const guess = meant ? ` Did you mean "${meant}"?` : ''
  return E.left(
    `Expected a condition, but found "${last}".${guess} For a field, write "${asField}"`,
  )
}

// A slip from `includes` or `length` is too likely to be a real field.
function isCamelCase(name: string): boolean {
  return /[a-z][A-Z]/.test(name)
}
