import type { Patch } from 'immer'
import { isName } from '../data/kind'
import { toOperations, type JsonPatchOperation } from '../editing/patches/json-patch'
import { patchesOf } from '../editing/patches/patches'
import { runEdit } from '../editing/run'
import { argumentError, atCaller } from '../errors'
import type { InferOnly } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, TextsIn } from '../types/rules'
import { settingsOf } from './options'
import { passesFor } from './rules'

/**
 * `transform`, with Immer patches that repeat the change and inverse patches that take it back.
 *
 * @example
 * const [next, patches, inversePatches] = transformWithPatches(state, 'todos.0.remove()')
 * // patches: [{ op: 'remove', path: ['todos', 0] }]
 */
export function transformWithPatches<
  Data,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsIn<Key, Texts, Text>, Keys, This>,
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?: (RuleOptions<Data, Key, Texts, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): [next: Data, patches: Patch[], inversePatches: Patch[]] {
  return atCaller(transformWithPatches, () => {
    const settings = settingsOf(options)
    if (settings.mutate) {
      throw argumentError(
        'The option "mutate" cannot be used with patches, which keep the old data',
      )
    }
    let patches: [Patch[], Patch[]] = [[], []]
    const next = runEdit(data, passesFor(rules, settings), settings, (root) => {
      patches = patchesOf(root, settings)
    })
    return [next as Data, ...patches]
  })
}

/**
 * Immer patches as RFC 6902 operations, which turn the JSON of the input into that of the result.
 *
 * @example
 * toJsonPatch([{ op: 'remove', path: ['a/b', 0] }]) // [{ op: 'remove', path: '/a~1b/0' }]
 */
export function toJsonPatch(patches: readonly Patch[]): JsonPatchOperation[] {
  return atCaller(toJsonPatch, () => {
    if (!Array.isArray(patches) || ![...patches].every(isPatch)) {
      throw argumentError(
        'toJsonPatch needs a list of Immer patches, with strings and numbers for keys',
      )
    }
    return patches.flatMap(toOperations)
  })
}

function isPatch(patch?: Partial<Patch>): boolean {
  if (!Array.isArray(patch?.path) || !['add', 'remove', 'replace'].includes(patch.op!)) return false
  return patch.path.every(isName)
}
