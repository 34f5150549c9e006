// The main functions with the data last, for fp-ts's `pipe` and `flow`. Each compiles its patterns
// when the step is made, and takes the type of the data from the step before it.

export { pick, select, selectFirst, selectMatches } from './reading'
export { migrate, modify, moveTo, transform, tryTransform } from './editing'
