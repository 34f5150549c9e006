// Gives an operand its value. Tests and actions both come here.
//
// A value of `undefined` is called missing. A read that finds nothing is missing, and functions
// pass that on, so that a rule does nothing where the data lacks what it needs.

import { describe } from '../../data/describe'
import { hasSameChildren } from '../../data/equality'
import { isContainer, type Fields, type Kind } from '../../data/kind'
import { assign } from '../../data/write'
import { traversalError } from '../../errors'
import { isAccepted, slotAt } from '../actions/slot'
import type { KeyOf, Passes, Problem, Tools } from '../functions/definition'
import type { Call, Chain, ItemTests, Member, Operand, Read } from '../pattern/syntax'
import { Varies, variesOf } from '../pattern/varies'
import { detached, readPath, type Params, type Surroundings } from './reach'

/**
 * Where an operand is evaluated: at the match of an action, at a node under test, or before any
 * walk.
 */
export abstract class Evaluator implements Tools {
  /** The function that is running, for an error. */
  private running = ''
  /** The item whose key is being worked out. */
  protected item: unknown = undefined

  constructor(
    readonly params: Params | undefined,
    protected readonly around: Surroundings,
    readonly overwrites = false,
  ) {}

  /** The value that a read starts from. It may be lazy. */
  protected abstract startOf(read: Read): unknown

  /** The path of the node at which the operand is evaluated, for an error. */
  protected abstract path(): unknown[]

  /** Throws. What it throws depends on where the operand is. */
  protected abstract raise(message: string, problem: Problem): never

  /** Hears of each container that a read has found, since that may now go in a second place. */
  protected noteRead?(container: object, from: Read['from']): void

  protected parameter(name: string): unknown {
    return parameterIn(this.params, name)
  }

  /** Lists and objects are made anew each time, so no two results share one. */
  valueOf(operand: Operand): unknown {
    switch (operand.kind) {
      case 'value':
        return operand.value
      case 'param':
        return this.parameter(operand.name)
      case 'list':
        return this.list(operand.items)
      case 'object':
        return this.object(operand.members)
      case 'key':
        return this.key(operand.ofItem)
      case 'filter':
        return this.filter(operand.tests!)
      default:
        return this.computed(operand)
    }
  }

  kindOf(value: unknown): Kind {
    return this.around.isWhole(value) ? 'leaf' : this.around.kindOf(value)
  }

  spend(visits: number): void {
    this.around.spend(visits)
  }

  fail(message: string, problem: Problem = 'value'): never {
    return this.raise(`${this.running} ${message}`, problem)
  }

  private key(ofItem: Read | Chain): KeyOf {
    if (ofItem.kind === 'read') return (item) => this.readIn(item, ofItem)
    return (item) => {
      const { item: outer, running } = this
      this.item = item
      const value = this.chain(ofItem)
      this.item = outer
      this.running = running
      return value
    }
  }

  private filter(tests: ItemTests): Passes {
    const { around } = this
    const operands =
      around.memory?.get(tests) ??
      tests.bind(around.params).map((operand) => around.withoutDrafts!(operand))
    around.memory?.set(tests, operands)
    const scope = { ...detached(around), operands, pathTo: () => this.path() }
    return (item, index) => tests.passes(index, item, scope as never)
  }

  /** A computed item that is missing is left out. */
  private list(items: readonly Operand[]): unknown[] {
    this.spend(items.length)
    const values = items.map((item) => this.valueOf(item))
    if (!values.includes(undefined)) return values
    return values.filter((value, at) => value !== undefined || !isComputed(items[at]!))
  }

  /** So is a computed member. */
  private object(members: readonly Member[]): Fields {
    this.spend(members.length)
    const fields: Fields = {}
    for (const { name, operand } of members) {
      const value = this.valueOf(operand)
      if (value !== undefined || !isComputed(operand)) assign(fields, name, value)
    }
    return fields
  }

  /** What is the same for all the matches of a rule is worked out once. */
  private computed(operand: Read | Chain): unknown {
    const varies = variesOf(operand)
    const memory =
      varies === Varies.byRule || varies === Varies.byCall ? this.around.memory : undefined
    if (memory?.has(operand)) return memory.get(operand)
    const value =
      operand.kind === 'read' ? this.readIn(this.startFor(operand), operand) : this.chain(operand)
    memory?.set(operand, value)
    return value
  }

  private startFor(read: Read): unknown {
    const { from } = read
    return from === 'item' ? this.item : from === 'root' ? this.around.root : this.startOf(read)
  }

  private readIn(start: unknown, { from, parts, isList }: Read): unknown {
    if (parts.length === 0 && typeof start !== 'object') return start
    const found = readPath(start, parts, this.around)
    if (this.noteRead && from !== 'item')
      for (const value of found) if (isContainer(value)) this.noteRead(value, from)
    return isList ? found.filter((value) => value !== undefined) : found[0]
  }

  private chain({ start, calls }: Chain): unknown {
    const first = this.valueOf(start)
    let value = first
    for (let at = 0; at < calls.length; at++) value = this.call(calls[at]!, value)
    return calls.length > 1 && hasSameChildren(first, value) ? first : value
  }

  private call(call: Call, value: unknown): unknown {
    const { on, run, replacesMissing = false, callsUser } = call.definition
    if ((value === undefined || value === null) !== replacesMissing) return value
    this.running = call.name
    if (!on.fits(value, this)) this.fail(`needs ${on.what}, but met ${describe([value])}`)
    const operands = call.operands.length === 0 ? call.operands : this.operandsOf(call)
    if (!operands) return undefined
    // A sparse array can be billions long, so its length is counted before any function loops over
    // it.
    if (on.countsItems) this.spend((value as unknown[]).length)
    try {
      const result = run(value as never, operands as never, this)
      return hasSameChildren(value, result) ? value : result
    } catch (error) {
      if (callsUser || !(error instanceof RangeError)) throw error
      return this.fail('would give a result that is longer than JavaScript allows', 'limit')
    }
  }

  /** The values of a function's operands, or `undefined` if one that it needs is missing. */
  private operandsOf({ name, definition, operands }: Call): unknown[] | undefined {
    const values: unknown[] = []
    for (const operand of operands) {
      const slot = slotAt(definition.takes, values.length)!
      const value = this.valueOf(operand)
      // Evaluating the operand may have run other functions.
      this.running = name
      if (value === undefined ? slot.use !== 'fallback' : value === null && !slot.use)
        return undefined
      const isWritten = operand.kind === 'value' || isPerItem(operand)
      if (!isWritten && !isAccepted(slot, value))
        this.fail(`needs ${slot.what}, but got ${describe([value])}`)
      if (slot.isReadFrom && operand.kind === 'param') this.noteRead?.(value as object, 'root')
      values.push(slot.escape && !isWritten ? slot.escape(value as never) : value)
    }
    return values
  }
}

/** Whether the operand is a read or has functions, and so can be missing. */
export function isComputed({ kind }: Operand): boolean {
  return kind === 'read' || kind === 'chain'
}

/** Whether the operand's value is a function, which is called for each item. */
export function isPerItem({ kind }: Operand): boolean {
  return kind === 'key' || kind === 'filter'
}

export function parameterIn(params: Params | undefined, name: string): unknown {
  if (params && Object.hasOwn(params, name)) return (params as Fields)[name]
  throw traversalError('param', `Missing parameter $${name}: give it in "params"`)
}
