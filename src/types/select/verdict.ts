/**
 * `Then`, or `Open` while `Subject` depends on a type parameter, as it does in a generic function.
 * A conditional type would stay unresolved there, and accept no argument. So the condition is used as
 * an index: once resolved it is `0`, and until then the compiler uses the index signature.
 *
 * `NoInfer` and `[…][0]` are for speed. An editor types the argument under the cursor as `any`. To
 * infer from `any`, the compiler works out the variance of every alias in the parameter's type, which
 * costs more than all our checks. These two hide the aliases from it.
 */
export type OnceKnown<Subject, Then, Open> = [
  ({ [open: number]: [Open] } & { 0: NoInfer<[Then]> })[[NoInfer<Subject>] extends [unknown]
    ? 0
    : number][0],
][0]

/** `Valid` or `Invalid`, by whether there is a `Fault`; `Open` while that cannot be known. */
export type Verdict<Fault, Valid, Invalid, Open> = [
  OnceKnown<Fault, [Fault] extends [never] ? Valid : Invalid, Open>,
][0]
