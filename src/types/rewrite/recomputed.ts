import type { Evaluated } from '../compute/evaluate'
import type { MissingIn, OrMissing, Present } from '../compute/missing'
import type { Scope, WithValue } from '../compute/reads'
import type { Retyped } from './effects'

/** The type of the match `Node`, once it is set to what the operand `Text` gives there. */
export type Recomputed<Node, Text, At, Place> = At extends Scope
  ? Stored<Evaluated<Text, WithValue<At, OrMissing<Node>>>, Node, Place>
  : never

/** This is a conditional type, and no plain union, so that editors show its members and not its name. */
type Stored<Value, Node, Place> = [MissingIn<Value>] extends [never]
  ? InPlace<Present<Value>, Place>
  : InPlace<Present<Value>, Place> | Node

/**
 * Text takes the type of the enum that it spells, and an empty list the type of the lists in its
 * place. Nothing else is compared with the place, as that would unroll a recursive type.
 */
type InPlace<Value, Place> = Value extends string
  ? Retyped<Value, Place>
  : Value extends []
    ? [] extends Extract<Place, readonly unknown[]>
      ? Extract<Place, readonly unknown[]>
      : Value
    : Value
