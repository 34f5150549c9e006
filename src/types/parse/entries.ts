/**
 * Fails to compile if a table of the types lacks an entry for an action or a function. The error names
 * it: `Type '"padStart"' does not satisfy the constraint '"an entry in this table"'`.
 */
export type NoneLacksAnEntry<Name extends 'an entry in this table'> = Name
