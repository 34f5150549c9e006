import * as O from 'fp-ts/Option'
import { describe } from '../data/describe'
import type { Test } from '../language/conditions/condition'
import { evaluate, isPass } from '../language/conditions/evaluate'
import { bindOperand } from '../language/conditions/operands'
import type { DataNode } from '../language/operands/at-node'
import { valueOf } from '../language/operands/check'
import { reach } from '../language/operands/reach'
import { childrenOf, hasKey, isBlank, isList } from './containers'
import type { Survey } from './survey'
import { piecesLike, twinWarning, type NamedValue } from './values'

/** Judges one test by the nodes that it meets. */
export class TestCheck {
  private readonly operand: unknown

  constructor(
    readonly test: Test,
    private readonly nodes: readonly DataNode[],
    private readonly survey: Survey,
  ) {
    this.operand = bindOperand(test, survey.call.params)
  }

  /** A loose test need not suit its nodes: it follows a `**`, or is one of several alternatives. */
  warning(isLoose: boolean, context: string): string | undefined {
    const { test, nodes } = this
    // A custom condition may rely on the tests before it, so only a negated one is run alone.
    if (nodes.every(({ value }) => value == null) || !(test.builtin || test.negated))
      return undefined
    const ownField = this.ownField(isLoose)
    if (ownField || nodes.some((node) => O.isSome(this.run(node))))
      return ownField ?? this.values(isLoose, context)
    const targets = this.targets()
    if (targets.length > 0 && targets.every(isBlank)) return undefined
    const mayNotApply =
      isLoose || targets.length === 0 || test.builtin?.looksInside || test.isComputed
    return test.negated || !mayNotApply ? this.notApplied() : undefined
  }

  /** Why no node passed, or `undefined` if one did, or if we find no particular reason. */
  hint(): string | undefined {
    const { test } = this
    const results = test.builtin && !test.isComputed ? this.nodes.map((node) => this.run(node)) : []
    if (results.length === 0 || results.some((result) => isPass(test, result))) return undefined
    if (this.targets().length === 0) return `The field path "${test.name}" reaches nothing.`
    return results.every(O.isNone) ? this.notApplied() : this.neverEqual()
  }

  /** Whether a container with nothing special in it passes, as it does for most negated tests. */
  passesAnyContainer(): boolean {
    const { test } = this
    const passes = (value: unknown): boolean => isPass(test, this.run({ key: '', value }))
    return test.builtin ? passes([null]) || passes({ '': null }) : test.negated
  }

  /**
   * A test such as `value: 1` was probably meant for a field named `value` if it holds for that
   * field in some node, or if at least half the nodes have the field.
   */
  private ownField(isLoose: boolean): string | undefined {
    const { test, nodes } = this
    const word = test.field.length === 0 && /^!?\s*(key|value)(?=$|[.:])/.exec(test.name)?.[1]
    if (!word) return undefined
    const holders = nodes.filter(({ value }) => hasKey(value, word))
    const onField: Test = { ...test, subject: 'value', field: [word] }
    const isCommon = !isLoose && holders.length * 2 >= nodes.length
    if (!isCommon && !holders.some((node) => O.toUndefined(this.run(node, onField))))
      return undefined
    const meant = test.name.replace(word, `[${word}]`).replace(']:', '].')
    const inFull = `${test.negated ? '!' : ''}value.${word}.${test.condition.name}`
    return `"${test.name}" tests each node's own ${word}, but the nodes have a field "${word}". For that field, write "${meant}" or "${inFull}".`
  }

  private values(isLoose: boolean, context: string): string | undefined {
    const { builtin, condition, negated, subject, field } = this.test
    const named = builtin ? this.named() : []
    if (named.every(({ value }) => isBlank(value))) return undefined
    const first = named[0]!.value
    if (/^(starts|ends)With$/.test(condition.name))
      return twinWarning(
        named,
        piecesLike(`${first}`, () => this.targets(), condition.name[0] === 's'),
        context,
      )
    // The keys that a key test names have been looked up already.
    if (!builtin!.compares || subject === 'key') return undefined
    const targets = this.targets()
    if (condition.name === 'arrayIncludes')
      return twinWarning(named, targets.flatMap(childrenOf), context)
    const isInList = targets.some((each) => isList(each) && childrenOf(each).includes(first))
    const isHarmful =
      !isLoose && field.length > 0 && (isInList || negated !== (condition.name === 'notEqual'))
    return twinWarning(named, targets, context) ?? (isHarmful ? this.neverEqual() : undefined)
  }

  private notApplied(): string {
    const { name, negated, isComputed, condition } = this.test
    const targets = this.targets()
    const met = `met ${describe(targets) || 'undefined'}`
    const isOnList = condition.name === 'includes' && targets.some(Array.isArray)
    const mend = isOnList ? ' For a list, write arrayIncludes.' : ''
    if (!negated) return `The condition "${condition.name}" did not apply: "${name}" ${met}.${mend}`
    const cause = isComputed ? 'its operand may be missing, or of the wrong kind' : `it ${met}`
    return `"${name}" passed every node, since its condition applied to none: ${cause}.${mend}`
  }

  private neverEqual(): string | undefined {
    const { name, condition, subject } = this.test
    const [named] =
      subject === 'value' && /^(equalWith|notEqual)$/.test(condition.name) ? this.named() : []
    const targets = this.targets().filter((target) => !isBlank(target))
    if (
      !named ||
      targets.length === 0 ||
      targets.some((each) => typeof each === typeof named.value)
    )
      return undefined
    const mend = targets.some(Array.isArray) ? ' For a list, write arrayIncludes.' : ''
    return `"${name}" compared ${describe([named.value])} with ${describe(targets)}, and they are never equal.${mend}`
  }

  /** The values that the operand names: itself, or each of its items. */
  private named(): NamedValue[] {
    const { operand } = this.test
    return (operand.kind === 'list' ? operand.items : [operand]).flatMap((item): NamedValue[] => {
      if (item.kind !== 'value' && item.kind !== 'param') return []
      const text = item.kind === 'param' ? `$${item.name}` : (item.written?.text ?? '')
      const isBare = item.kind === 'value' && typeof item.value === 'string' && !item.isQuoted
      return [valueOf(item, this.survey.call.params)]
        .flat()
        .map((value) => ({ value, text, isBare }))
    })
  }

  private run({ key, value }: DataNode, test = this.test): O.Option<boolean> {
    return evaluate(test, key, value, this.operand, this.survey.around)
  }

  /** What the test looks at in its nodes, without the fields that are missing. */
  private targets(): unknown[] {
    const { subject, field } = this.test
    const all = this.nodes.flatMap((node) => reach(node[subject], field, this.survey.around))
    return all.filter((target) => target !== undefined)
  }
}
