// Keys and values that a pattern can only spell: enums, numbers, brands and templates.
import { migrate, select } from 'immer-traversal'
import { expectAssignable, expectError, expectType } from 'tsd'

enum Tier {
  Free = 'free',
  Pro = 'pro',
}
enum Level {
  Low,
  High,
}
type Id = string & { readonly brand: 'id' }
declare const id: Id
declare const plan: {
  limit: Partial<Record<Tier, number>>
  flags: Partial<Record<Tier, boolean>>
  nested: Partial<Record<Tier, { seats: number }>>
  byLevel: Partial<Record<Level, number>>
  byDigit: { 1?: number }
  byNumber: Record<number, number>
  byId: Record<Id, number>
  onById: Record<Id, boolean>
  bySlug: Record<`s-${string}`, number>
  seats: Map<Tier, number>
}

// A member that may be there keeps its type.
expectType<number>(migrate(plan, 'limit.pro.default(10)').limit[Tier.Pro])
expectType<boolean>(migrate(plan, 'flags.pro.toggle()').flags.pro)
expectType<number>(migrate(plan, 'nested.pro.seats.default(1)').nested.pro.seats)
expectType<number>(migrate(plan, 'byLevel.1.default(10)').byLevel[Level.High])
expectType<number>(migrate(plan, 'byDigit.1.default(10)').byDigit[1])
expectType<number>(migrate(plan, 'byNumber.1.default(10)').byNumber[1]!)
expectType<number | 'x'>(migrate(plan, 'byId.a.set(x)').byId[id]!)
expectType<boolean>(migrate(plan, 'onById.a.toggle()').onById[id]!)
expectType<number | 'x'>(migrate(plan, 'byId.a.setValue(x)').byId[id]!)
expectType<number>(migrate(plan, 'bySlug.s-1.default(10)').bySlug['s-1']!)
expectType<{ seats: number; paid: true } | { paid: true }>(
  migrate(plan, 'nested.pro.merge({paid: true})').nested.pro,
)
expectType<'x'>(migrate(plan, 'limit.merge({pro: x})').limit[Tier.Pro])
expectType<number | 'x'>(migrate(plan, 'byId.merge({a: x})').byId[id]!)
expectError(migrate(plan, 'limit.mergePatch({pro: null})').limit.pro)
expectAssignable<typeof plan>(
  migrate(plan, [
    'limit.pro.default(1)',
    'byId.a.default(1)',
    'byLevel.0.set(1)',
    'seats.pro.set(1)',
  ]),
)

// A record that has gained a named key still has its other keys.
type Serial = number & { readonly brand: 'serial' }
declare const serial: Serial
declare const stock: {
  byId: Record<Id, { n: 1 }>
  bySerial: Record<Serial, { n: 1 }>
  byNumber: Record<number, { n: 1 }>
  byTier: Partial<Record<Tier, { n: 1 }>>
}
const restocked = migrate(stock, ['*.c.set(0)', '**.(b,7,pro).n.setValue(2)'])
expectType<0 | { n: 1 | 2 }>(restocked.byId[id]!)
expectType<{ n: 1 | 2 }>(restocked.bySerial[serial]!)
expectType<{ n: 1 | 2 }>(restocked.byNumber[7]!)
expectType<{ n: 2 }>(restocked.byTier.pro!)
expectType<0 | { n: 1 | 2 }>(migrate(stock, ['byId.c.set(0)', '**.b.n.setValue(2)']).byId[id]!)
declare const mixed: Record<Id, number> & { total: number }
expectType<number[]>(select(mixed, 'b'))

// Text that spells a member of an enum is of that enum.
interface Account {
  tier: Tier
  next?: Tier
  past: Tier[]
  byYear: Record<string, Tier>
  trial: { tier: Tier }
  trials: { tier: Tier }[]
}
declare const account: Account
expectType<Tier>(migrate(account, 'tier.set(pro)').tier)
expectType<Tier>(migrate(account, 'next.set(pro)').next)
expectType<Tier>(migrate(account, 'trials.0.tier.setValue(pro)').trials[0]!.tier)
expectType<Tier[]>(migrate(account, 'past.append(pro)').past)
expectType<'gold'>(migrate(account, 'tier.set(gold)').tier)
expectAssignable<Account>(
  migrate(account, [
    'next.default(free)',
    'past.0.insertAfter(pro)',
    'byYear.2020.set(pro)',
    'trials.append({tier: pro})',
    'trial.set({tier: pro})',
    'root().merge({tier: pro, next: free})',
    'root().mergePatch({trial: {tier: free}})',
  ]),
)
expectAssignable<Account>(
  migrate(account, [
    'draft.set({tier: pro})',
    'root().copy(draft, trial)',
    'root().copy(draft, trials.0)',
    'root().copy(draft.tier, past.0)',
    'root().copy(draft.tier, byYear.2020)',
  ]),
)

// A later rule may name a key that a parameter made.
const options = { params: { k: 'made' } }
expectType<Tier>(migrate(account, ['trial.$(k).set(1)', 'trial.made.setKey(kept)'], options).tier)
migrate(account, ['$(k).set(1)', 'made.remove()'], options)
migrate(account, ['trials.*.$(k).set(1)', 'trials.({made: 1}).made.remove()'], options)
migrate(account, ['root().move(tier, "trial.$(k)")', 'trial.made.remove()'], options)
migrate(account, ['tier.setKey($k)', 'made.remove()'], options)
expectError(migrate(account, ['trials.*.$(k).set(1)', 'trial.made.remove()'], options))
expectError(migrate(account, ['$(k).set(1)', 'trial.teir.remove()'], options))
