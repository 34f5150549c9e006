// Every action at the type level: the counterpart of `language/actions/table.ts`. The other files
// never test an action's name, and ask this table for a mark. An action has two more entries: its
// checks in `check/actions.ts`, and its effect on a type in `rewrite/actions.ts`.

import type { ActionName } from '../../language/actions/table'
import type { NoneLacksAnEntry } from './entries'

/** The action of a rule that ends in functions. */
export type SetResult = 'set result'

/**
 * `takes` is the numbers of operands that the action may have. Its other members are marks. Each mark
 * is explained at the end of this file, beside the list of the actions that have it.
 */
interface Actions {
  setKey: { takes: 1; renames: true }
  remove: { takes: 0; removes: true; overwrites: true; shifts: true }
  removeNears: { takes: 0; removesSiblings: true; shifts: true }
  setValue: { takes: 1; overwrites: true }
  set: this['setValue']
  upsert: this['setValue']
  default: { takes: 1; fillsWithOperand: true }
  toggle: { takes: 0 }
  increment: { takes: 0 | 1 }
  merge: { takes: 1; merges: true }
  assign: this['merge']
  mergePatch: { takes: 1; merges: true; skipsUndefined: true }
  append: { takes: 1; fillsWithList: true }
  insert: { takes: 2; fillsWithList: true }
  insertBefore: { takes: 1; shifts: true }
  insertAfter: this['insertBefore']
  unwrap: { takes: 0 | 1; takesPaths: true; splices: true; shifts: true }
  move: this['copy'] & { removesSource: true }
  copy: { takes: 2; takesPaths: true; transfers: true }

  // No rule can name these. They are explained in `rewrite/actions.ts`.
  'set result': { takes: 1 }
  'create result': { creates: true }
  put: { overwrites: true; puts: true }
}

export type EveryActionHasAnEntry = NoneLacksAnEntry<Exclude<ActionName, keyof Actions>>

export type OperandCount<Name extends ActionName | SetResult> = Actions[Name]['takes']

/** The actions under each of their marks. */
type ActionsThat = { [Name in keyof Actions as keyof Actions[Name]]: Name }

/** Their operands are paths, and reach `effect` as lists of steps. */
export type TakingPaths = ActionsThat['takesPaths']
/** Their result does not depend on the old value, so it is known even where that is `unknown`. */
export type Overwriting = ActionsThat['overwrites']
/** They change the length of the array that holds the match, so a tuple becomes an array. */
export type Shifting = ActionsThat['shifts']
/** They take the match's key out of its object. */
export type Removing = ActionsThat['removes']
/** They take every other key out of the match's object. */
export type RemovingSiblings = ActionsThat['removesSiblings']
/** They give the match the key in their first operand. */
export type Renaming = ActionsThat['renames']
/** They keep a value that is there, and store their operand where there is none. */
export type FillingWithOperand = ActionsThat['fillsWithOperand']
/** They add to a list that is there, and make one where there is none. */
export type FillingWithList = ActionsThat['fillsWithList']
/** They write the members of their first operand into the match. */
export type Merging = ActionsThat['merges']
/** They do nothing if their first operand is `undefined`. */
export type SkippingUndefined = ActionsThat['skipsUndefined']
/** They replace the match with the items of the list at their first path. */
export type Splicing = ActionsThat['splices']
/** They put what the match has at their first path at their second path. */
export type Transferring = ActionsThat['transfers']
/** They transfer, and also remove what is at their first path. */
export type RemovingSource = ActionsThat['removesSource']
/** They create keys as `set` does, though the run-time table does not list them. */
export type CreatingResult = ActionsThat['creates']
/** They create every step of their path, and insert into an array instead of replacing an item. */
export type Putting = ActionsThat['puts']
