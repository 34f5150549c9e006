import type { State } from '../compiler/matcher'
import { isObjectLike } from '../data/kind'
import { undrafted } from '../drafts/snapshot'
import { Editor, type Handler } from './editor'
import type { Ledger } from './ledger'
import { Node } from './node'
import { Change, type EditFrame } from './record'

export type Modify = (value: unknown, key: unknown) => unknown

/** The editor of `modify`: one function for all patterns, and no match to build. */
export class ModifyingEditor extends Editor {
  constructor(
    handlers: readonly Handler[],
    ledger: Ledger,
    private readonly modify: Modify,
  ) {
    super(handlers, ledger, false)
  }

  override leave(
    parent: EditFrame,
    key: unknown,
    was: unknown,
    state: State,
    own?: EditFrame,
  ): void {
    if (!state.isMatch) return super.leave(parent, key, was, state, own)
    const { ledger, modify, unmatched } = this
    if (unmatched) for (const rule of state.matches) unmatched.delete(rule)
    const settled = own === undefined ? was : this.settled(key, was, own)
    const shown = undrafted(settled)
    const value = modify(shown, key)
    if (Object.is(value, shown) && settled === was) return
    if (!isObjectLike(value)) return ledger.replace(parent, key, was, value)
    const node = new Node(ledger, parent, new Change(key, was, was))
    node.setValue(value)
    node.commit()
  }

  private settled(key: unknown, was: unknown, own: EditFrame): unknown {
    const change = new Change(key, was, was)
    this.ledger.settle(change, own)
    return this.ledger.valueOf(change)
  }
}
