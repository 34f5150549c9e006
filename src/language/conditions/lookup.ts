import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { checkWritten } from '../operands/check'
import { fieldPath, withSkips } from '../pattern/field-path'
import { groupsIn, isEmpty } from '../pattern/item-operands'
import { fail, traverse, type Failure } from '../pattern/parser'
import { nearest } from '../pattern/spelling'
import type { Member, Operand, Shortcuts } from '../pattern/syntax'
import { hasComputedParts, partsOf } from '../pattern/varies'
import type { Condition, Groups, Test } from './condition'
import { builtinOf } from './defaults'
import { checkOperand } from './operands'

/** The settings that decide what a pattern's text means. */
export interface Dialect {
  readonly conditions: ReadonlyMap<string, Condition>
  readonly shortcuts: Shortcuts
}

type Meaning = Pick<Test, 'subject' | 'field' | 'condition' | 'quantifier'>

export function resolveGroups(
  groups: readonly (readonly Member[])[],
  dialect: Dialect,
): E.Either<Failure, Groups> {
  return traverse(groups, (group) => traverse(group, (member) => resolveTest(member, dialect)))
}

/** Works out what a test's name means, and whether its operand suits that. */
function resolveTest(member: Member, dialect: Dialect): E.Either<Failure, Test> {
  const { name, nameAt, isNameQuoted, operand } = member
  const negated = name.startsWith('!')
  const meaning = readName(negated ? name.slice(1).trimStart() : name, member, dialect)
  if (E.isLeft(meaning)) return meaning
  if (meaning.right.quantifier) {
    return E.right({
      ...meaning.right,
      name,
      nameAt,
      isNameQuoted,
      negated,
      builtin: undefined,
      operand: NOTHING,
    })
  }
  const builtin = builtinOf(meaning.right.condition)
  const checked = builtin ? checkOperand(builtin, operand) : E.right(operand)
  if (E.isLeft(checked)) return fail(member.operandAt, `Expected ${checked.left} for "${name}"`)
  const read = partsOf(operand).find(
    (part) => part.kind === 'read' && !/^(field|root|item)$/.test(part.from),
  )
  if (read?.kind === 'read') {
    return fail(
      read.at,
      `Expected field(…) or root(…) in a test: ${/^\w+/.exec(read.text)}(…) is for actions`,
    )
  }
  return pipe(
    checkWritten(operand),
    E.map(() => ({
      ...meaning.right,
      name,
      nameAt,
      isNameQuoted,
      negated,
      builtin,
      operand,
      isComputed: hasComputedParts(operand),
    })),
  )
}

const NOTHING: Operand = { kind: 'value', value: undefined }

function readName(name: string, member: Member, dialect: Dialect): E.Either<Failure, Meaning> {
  const { conditions, shortcuts } = dialect
  const refuse = (problem: string): E.Either<Failure, never> => fail(member.nameAt, problem)
  const equality = conditions.get('equalWith')!
  if (name === 'key' || name === 'value') {
    return E.right({ subject: name, field: [], condition: equality })
  }
  const prefix = /^(key|value)[.:]/.exec(name)?.[1] as Test['subject'] | undefined
  const rest = name.slice(prefix ? prefix.length + 1 : 0)
  const parts = fieldPath(rest, shortcuts)
  if (parts.includes('')) return refuse('Expected a field or a condition in each part of the name')
  const last = rest.slice(rest.lastIndexOf('.') + 1)
  const field = parts.slice(0, -1)
  const condition = conditions.get(last)
  if (condition) {
    return prefix === 'key' && field.some((part) => part !== 'length')
      ? refuse(`Expected a condition after "key". For a field, write "value.${name}"`)
      : E.right({ subject: prefix ?? 'value', field: withSkips(field, false), condition })
  }
  // `some: {…}` is a quantifier, unless `equalWith` is custom. A custom equality can take a literal
  // object, so `some` is then a field, and the quantifier must be written with `value.` in front.
  const mayQuantify = (last === 'some' || last === 'every') && prefix !== 'key'
  const groups = mayQuantify && (prefix || builtinOf(equality)) && groupsIn(member.operand)
  if (groups) {
    if (isEmpty(groups)) {
      return fail(member.operandAt, 'Empty condition: expected at least one test')
    }
    return E.flatMap(resolveGroups(groups, dialect), (groups) => {
      const quantifier = { isEvery: last === 'every', groups }
      return E.right({
        subject: 'value',
        field: withSkips(field, true),
        condition: equality,
        quantifier,
      })
    })
  }
  const names = [...conditions.keys()]
  const meant = prefix ? nearest(last, names) : nearest(last, names.filter(isCamelCase), 1)
  if (!prefix && !meant)
    return E.right({ subject: 'value', field: withSkips(parts, false), condition: equality })
  const asField = `value.${prefix === 'value' ? rest : name}.equalWith`
  const guess = meant ? ` Did you mean "${meant}"?` : ''
  return refuse(
    `Expected a condition, but found "${last}".${guess} For a field, write "${asField}"`,
  )
}

// Without `key.` or `value.`, only a near miss of a camelCase condition is taken for a typo. A word
// near a plain name, such as `include` near `includes`, is too likely to be a real field.
function isCamelCase(name: string): boolean {
  return /[a-z][A-Z]/.test(name)
}
