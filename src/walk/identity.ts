import { isDraft, original } from 'immer'

/** Each trip round a cycle gives a new draft, so cycles are found by the object behind it. */
export function identityOf(container: object): object {
  return (isDraft(container) && original(container)) || container
}
