import { adapter } from './api/adapter'
import { traverseIn } from './api/traverse-in'
import { defaultConditions } from './language/conditions/defaults'

export { compile } from './api/compile'
export { dryRun } from './api/dry-run'
export { explain } from './api/explain'
export { migrate } from './api/migrate'
export { modify } from './api/modify'
export { moveTo } from './api/move-to'
export { toJsonPatch, transformWithPatches } from './api/patches'
export { pick } from './api/pick'
export { redactor } from './api/redactor'
export { select, selectFirst, selectMatches } from './api/select'
export { transform, transformer, tryTransform } from './api/transform'
export { transformAsync } from './api/transform-async'
export { PatternError, TraversalError } from './errors'
export { toPattern } from './language/pattern/to-pattern'
export { commonSecrets } from './redaction/common-secrets'
export { adapter, defaultConditions, traverseIn }

export type { Pattern } from './language/compiler/pattern'
export type { Condition } from './language/conditions/condition'
export type { Match } from './types/match'
export type { Migrated } from './types/migrated'
export type { Options } from './types/check/options'
export type { Rule, Rules } from './types/rules'
export type { Callback, ICustomEachOptions } from './types/traverse-in'
export type { ValueAt } from './types/select/value-at'

// The types of results. A user who exports a result needs them for the declaration file.
export type { Registered } from './api/adapter'
export type { DryRun, RuleReport } from './api/dry-run'
export type { Explanation } from './api/explain'
export type { BoundFunction } from './types/bound'
export type { SelectedMatch } from './types/match'
export type { MigrationResult } from './types/migrated'
export type { Modified, ModifierValue } from './types/modified'
export type { Picked, PickedFields } from './types/picked'
export type { Redactor } from './types/redactor'
export type { ParentAt } from './types/select/value-at'

/**
 * The names that km-traversal's default export holds.
 *
 * @example
 * import traversal from 'immer-traversal'
 * traversal.traverseIn(data, {}, ['**.password.remove()'])
 */
export default { traverseIn, adapter, defaultConditions }
