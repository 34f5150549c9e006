import { atCaller } from '../errors'
import type { CheckedMigration, MigrationOptions, MigrationResult } from '../types/migrated'
import type { Options } from '../types/options'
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
  Keys extends keyof Options = never,
>(
  data: Data,
  rules: CheckedMigration<Data, Given, Params, Name>,
  options?: MigrationOptions<Data, Given, Name, Params, Keys>,
): MigrationResult<Data, Given, Params, Name, Keys> {
  return atCaller(migrate, () => applyRules(data, rules, options)) as never
}
