import { atCaller } from '../errors'
import type { InferOnly } from '../types/check/checked'
import type { NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { TextsOf } from '../types/modified'
import type { CheckedMigration, MigrationOptions, MigrationResult } from '../types/migrated'
import { applyRules } from './transform'

/**
 * `transform` for rules that change the data's shape. The type of the result follows a literal list
 * of actions, and each rule is checked against the result of the one before.
 *
 * @example
 * const v2: V2 = migrate(v1, ['users.*._id.setKey("id")', 'users.*.role.default(guest)'])
 */
export function migrate<
  Data,
  const Given,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsOf<Given>, Keys, This>,
  data: Data,
  rules: CheckedMigration<Data, Given, Params, Name>,
  options?: MigrationOptions<Data, Given, Name, Params, Keys> | InferOnly<This>,
): MigrationResult<Data, Given, Params, Name, Keys> {
  return atCaller(migrate, () => applyRules(data, rules, options)) as never
}
