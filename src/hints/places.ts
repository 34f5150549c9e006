// The one pass over a rule. It finds every name in the rule, and the data that the name meets.
// A new place for a name in the grammar is added here, and then gets every check.

import type { Fields } from '../data/kind'
import { groupsOf } from '../language/compiler/filters'
import type { Groups, Test } from '../language/conditions/condition'
import { atNode, startAt, type DataNode } from '../language/operands/at-node'
import { valueOf } from '../language/operands/check'
import { reach } from '../language/operands/reach'
import { chainOf } from '../language/pattern/chain'
import type {
  Action,
  Call,
  Chain,
  FieldPart,
  Operand,
  Read,
  Selector,
} from '../language/pattern/syntax'
import { startsQuote } from '../language/pattern/text'
import { hasCall, innerOperandsOf, partsOf, Varies, variesOf } from '../language/pattern/varies'
import { childrenAt, childrenOf, hasKey, isList, nodesIn, parentsOf } from './containers'
import type { Survey } from './survey'

/** How a rule uses a key. */
interface Use {
  /** A `kept` key is spared by `(!a)` or `removeNears`. A `needed` one is read, and has no fallback. */
  readonly role: 'selected' | 'kept' | 'created' | 'tested' | 'needed' | 'optional'
  /** Says that the key is missing. It gets the key in quotes. */
  readonly absence: (key: string) => string
  readonly isQuoted?: boolean
  readonly test?: Test
  /** Other values in which the author may have meant to look, and what to write for them. */
  readonly elsewhere?: { readonly holders: () => unknown[]; readonly mend: string }
}

/** `values` is what the key was looked up in. It has `undefined` for a node that is to be created. */
export type MissingKey = Use & { readonly key: string; readonly values: readonly unknown[] }

const NO_KEY: Use['absence'] = (key) => `There is no key ${key} at this step.`

/** The places in the step at index `at`, or past the last step in the action. */
export class Places {
  readonly missing: MissingKey[] = []
  readonly globs: { parts: readonly string[]; values: readonly unknown[] }[] = []
  readonly tests: { test: Test; nodes: readonly DataNode[] }[] = []
  readonly calls: { call: Call; inputs: () => unknown[] }[] = []

  constructor(
    private readonly survey: Survey,
    private readonly at: number,
    hasMatches: boolean,
  ) {
    const step = survey.steps[at]
    if (!step) {
      if (survey.action) this.inAction(survey.action)
    } else if ('groups' in step) {
      this.inTests(
        step.groups,
        survey.testedAt(at, step.groups),
        this.aboveTests(step.text, step.kind),
      )
    } else if (step.kind === 'param' && step.creates && !hasMatches) {
      const key = `${valueOf(step, survey.call.params)}`
      this.lookUp(key, survey.valuesBefore(at), { role: 'created', absence: NO_KEY })
    } else if (step.kind === 'keys') {
      // A rule with matches has found each of its single keys, which saves a walk.
      if (hasMatches && !step.creates && !step.negated && step.forms.length === 1) return
      const isKept =
        step.negated || (survey.action?.name === 'removeNears' && !survey.steps[at + 1])
      const role = step.creates ? 'created' : isKept ? 'kept' : 'selected'
      const use = { role, absence: NO_KEY, isQuoted: startsQuote(step.text) } as const
      this.inKeys(step, survey.valuesBefore(at), { ...use, elsewhere: this.aboveStar() })
    }
  }

  private lookUp(key: string, values: readonly unknown[], use: Use): void {
    if (values.length > 0 && !values.some((value) => hasKey(value, key)))
      this.missing.push({ ...use, key, values })
  }

  /** The values that a `*` before this step went down from. */
  private aboveStar(): Use['elsewhere'] {
    const { survey, at } = this
    const mend = `The level above has it: drop the * before ${survey.steps[at]!.text}.`
    const holders = (): unknown[] => survey.valuesBefore(at - 1)
    return survey.steps[at - 1]?.kind === 'star' ? { holders, mend } : undefined
  }

  private inKeys(step: Selector<unknown>, values: readonly unknown[], use: Use): void {
    const forms = step.kind === 'keys' ? step.forms : []
    const quoted = forms.map(({ written }) => (written ? startsQuote(written.text) : use.isQuoted))
    // Quotes around all the keys that are to be kept are a habit, and say nothing about one of them.
    const isHabit = use.role === 'kept' && forms.length > 1 && quoted.every(Boolean)
    forms.forEach((form, at) => {
      if (form.kind === 'glob') this.globs.push({ parts: form.parts, values })
      if (form.kind !== 'name' || form.range) return
      this.lookUp(form.name, values, { ...use, isQuoted: quoted[at] && !isHabit })
    })
  }

  private inPath(
    [part, ...rest]: readonly FieldPart[],
    values: readonly unknown[],
    use: Use,
  ): void {
    if (part === undefined) return
    const { around, call } = this.survey
    const further = { ...use, elsewhere: undefined }
    if (typeof part === 'string') {
      const hasLength = (value: unknown): boolean => typeof value === 'string' || isList(value)
      if (part !== 'length' || !values.some(hasLength)) this.lookUp(part, values, use)
    } else if (part.param) {
      const key = (call.params as Fields | undefined)?.[part.param]
      if (use.test && key !== undefined && rest.length === 0) this.lookUp(`${key}`, values, use)
    } else if (part.literal && !values.some((value) => hasKey(value, part.literal!))) {
      part.steps.reduce((holders, step) => {
        this.inKeys(step, holders, further)
        return holders.flatMap((holder) => around.search(holder, [step]))
      }, values)
    }
    if (rest.length > 0)
      this.inPath(
        rest,
        values.flatMap((value) => reach(value, [part], around)),
        further,
      )
  }

  /** Where the fields of a step's tests are, if the tests look one level too low. */
  private aboveTests(text: string, kind: string): Use['elsewhere'] {
    if (kind === 'self') return /^.\s*\?/.test(text) ? undefined : this.aboveStar()
    const mend = `A test looks at the children. To test the node itself, write (?${text.slice(1, -1)}).`
    return { holders: () => this.survey.valuesBefore(this.at), mend }
  }

  private inTests(groups: Groups, nodes: readonly DataNode[], elsewhere?: Use['elsewhere']): void {
    const absence: Use['absence'] = (key) => `No node has a field ${key}.`
    for (const test of nodes.length > 0 ? groups.flat() : []) {
      const { field, operand, quantifier, subject } = test
      const values = field.length > 0 || quantifier ? nodes.map((node) => node[subject]) : []
      this.inPath(field, values, { role: 'tested', absence, test, elsewhere })
      this.inOperand(operand, () => nodes)
      if (subject === 'key' && field.length === 0) this.inKeyTest(test, nodes)
      if (!quantifier) this.tests.push({ test, nodes })
      else
        this.inTests(
          quantifier.groups,
          values.flatMap((value) => reach(value, field, this.survey.around)).flatMap(nodesIn),
        )
    }
  }

  /** `({key: a})` and `({key.oneOf: [a, b]})` name keys, as a step does. */
  private inKeyTest(test: Test, nodes: readonly DataNode[]): void {
    const role = test.negated ? 'kept' : 'selected'
    const use: Use = { role, absence: NO_KEY, test, elsewhere: this.aboveStar() }
    for (const item of test.builtin?.compares && !test.isComputed ? partsOf(test.operand) : [])
      if (item.kind === 'value' && typeof item.value === 'string')
        this.lookUp(item.value, parentsOf(nodes), { ...use, isQuoted: item.isQuoted })
  }

  /** `ofItem` says that a key is missing, if the operand is the key of a function. */
  private inOperand(
    operand: Operand,
    nodes: () => readonly DataNode[],
    ofItem?: Use['absence'],
  ): void {
    // The parts of a key meet the items of its function, so `inChain` looks at those.
    const parts = partsOutsideKeys(operand)
    // A read on either side of `orElse` may well be missing.
    const optional = parts.filter((part) => hasCall(part, 'replacesMissing')).flatMap(partsOf)
    const startsOf = (read: Read): unknown[] =>
      read.from === 'root' ? [this.survey.root] : nodes().map((node) => startAt(node, read))
    for (const part of parts) {
      if (part.kind === 'chain') this.inChain(part, nodes)
      if (part.kind !== 'read' || part.parts.length === 0) continue
      this.inPath(part.parts, startsOf(part), {
        role: optional.includes(part) ? 'optional' : 'needed',
        absence:
          (part.from === 'item' && ofItem) ||
          ((key) => `${part.text} found nothing, since there is no key ${key}.`),
        elsewhere: this.otherLevel(part, startsOf),
      })
    }
  }

  /** The level next to that of an action's read, at which its author may have meant to start. */
  private otherLevel(read: Read, startsOf: (read: Read) => unknown[]): Use['elsewhere'] {
    if (read.from === 'root' || read.from === 'item' || this.at < this.survey.steps.length)
      return undefined
    const levels = read.text.startsWith('sibling') ? 0 : read.levels + 1
    const start = ['field(', 'sibling('][levels] ?? `ancestor(${levels}, `
    const mend = `Did you mean ${read.text.replace(/^ancestor[^,]*,\s*|^\w+\s*\(/, start)}?`
    return { holders: () => startsOf({ ...read, levels }), mend }
  }

  private inChain({ start, calls, at }: Chain, nodes: () => readonly DataNode[]): void {
    const { around } = this.survey
    calls.forEach((call, index) => {
      const input = index > 0 ? chainOf(start, calls.slice(0, index), at) : start
      const inputs = (): unknown[] => {
        // The user's functions have run already, and must not run again.
        if (partsOf(input).some((part) => hasCall(part, 'callsUser'))) return []
        const some = variesOf(input) < Varies.byMatch ? nodes().slice(0, 1) : nodes()
        return some.map((node) => atNode(node, around.params, around, (at) => at.valueOf(input)))
      }
      const items = (): DataNode[] =>
        call.name === 'get'
          ? inputs().map((value) => ({ key: undefined, value }))
          : inputs().flatMap(nodesIn)
      for (const operand of call.operands) {
        if (operand.kind === 'filter') this.inTests(groupsOf(operand), items())
        if (operand.kind === 'key')
          this.inOperand(
            operand.ofItem,
            items,
            (key) =>
              `${call.name} found no ${call.name === 'get' ? 'value' : 'item'} with the key ${key}.`,
          )
      }
      this.calls.push({ call, inputs })
    })
  }

  private inAction({ name, operands, definition }: Action): void {
    const { survey, at } = this
    const absence: Use['absence'] = (key) =>
      `${name} did nothing, since no match has the key ${key} of its source.`
    operands.forEach((operand, index) => {
      const { role } = definition.takes[index]!
      const isQuoted = startsQuote(operand.written?.text ?? '')
      const created: Use = { role: 'created', absence: NO_KEY, isQuoted }
      if (role && operand.kind === 'list') {
        this.inActionPath(operand.items, role === 'source' ? { role: 'needed', absence } : created)
      } else if (name === 'setKey' && operand.kind === 'value') {
        // The keys that are renamed go away, so they are no twins of the new one.
        const renamed = new Set(survey.nodesBefore(at).map(({ key }) => key))
        const staying = parentsOf(survey.nodesBefore(at))
          .flatMap(nodesIn)
          .filter(({ key }) => !renamed.has(key))
        this.lookUp(`${operand.value}`, [new Map(staying.map(({ key }) => [key, null]))], created)
      } else {
        this.inMembers(operand, () => survey.valuesBefore(at))
        this.inOperand(operand, () => survey.nodesBefore(at))
      }
    })
  }

  private inActionPath(path: readonly Operand[], use: Use): void {
    path.reduce((values, item) => {
      const key = `${valueOf(item, this.survey.call.params)}`
      // A parameter in a destination holds an id, of which the data may have many alike.
      if (use.role === 'needed' || item.kind === 'value') this.lookUp(key, values, use)
      return values.map((value) => childrenAt(value, key)[0])
    }, this.survey.valuesBefore(this.at))
  }

  /** The keys of a written object stand beside those of the value that it joins, or of its items. */
  private inMembers(operand: Operand, values: () => unknown[]): void {
    if (operand.kind === 'list') for (const item of operand.items) this.inMembers(item, values)
    if (operand.kind !== 'object') return
    const holders = values().flatMap((value) => (isList(value) ? childrenOf(value) : [value]))
    for (const { name, isNameQuoted: isQuoted, operand: inner } of operand.members) {
      this.lookUp(name, holders, { role: 'created', absence: NO_KEY, isQuoted })
      this.inMembers(inner, () => holders.flatMap((holder) => childrenAt(holder, name)))
    }
  }
}

function partsOutsideKeys(operand: Operand): Operand[] {
  const inner = operand.kind === 'key' ? [] : innerOperandsOf(operand)
  return [operand, ...inner.flatMap(partsOutsideKeys)]
}
