/**
 * `Then`, unless `Subject` still depends on a type parameter. No argument can satisfy a conditional
 * type that is still open, but an open index falls to the index signature, and so gives `Open`.
 *
 * An argument of type `any`, as is the one being typed in an editor, makes the compiler work out the
 * variance of every alias that it finds in the parameter, which costs more than all the checks.
 * `NoInfer` keeps it out, and `[…][0]` leaves it no alias to find.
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
