// Generates a right rule with its data, and then the same with one ordinary slip.
import fc from 'fast-check'

/** The names that the rules below stand for. Some are too short for a typo in them to be found. */
const NAMES = {
  rows: ['users', 'orders', 'members', 'tickets'],
  table: ['byId', 'entities', 'records'],
  id: ['id', 'userId', 'number'],
  text: ['name', 'title', 'firstName', 'prénom'],
  mail: ['email', 'contact', 'user_mail'],
  state: ['status', 'state', 'phase'],
  count: ['count', 'amount', 'price'],
  flag: ['done', 'active', 'archived'],
  inner: ['address', 'profile', 'settings'],
  leaf: ['city', 'country', 'postcode'],
  lines: ['lines', 'items', 'entries'],
  sku: ['product', 'article', 'category'],
  tags: ['tags', 'labels', 'topics'],
  secret: ['password', 'token', 'secret'],
  current: ['current', 'selected'],
  open: ['open', 'pending', 'draft'],
  closed: ['closed', 'finished', 'rejected'],
}

function dataOf(n) {
  const row = (id) => ({
    [n.id]: id,
    [n.text]: ` Row ${'CAB'[id - 1]}`,
    [n.mail]: id === 2 ? 'none' : 'a@example.org',
    [n.state]: id === 2 ? n.closed : n.open,
    [n.count]: 10 - id,
    [n.flag]: id === 1,
    [n.inner]: { [n.leaf]: id === 1 ? 'Oslo' : 'Bergen', [n.secret]: 's' },
    [n.lines]: [{ [n.sku]: id === 1 ? 'chair' : 'table', [n.count]: id }],
    [n.tags]: id === 1 ? ['urgent', 'urgent'] : ['later'],
    [`old_${n.secret}`]: 's',
  })
  return { [n.current]: 2, [n.rows]: [1, 2, 3].map(row), [n.table]: { a: row(1), b: row(2) } }
}

/** A name stands in `<…>`, and a value in `«…»`. Every place in the grammar that holds one is here. */
export const RULES = {
  'a step': [
    '<rows>.*.<inner>.<secret>.remove()',
    '**.<secret>.setValue(x)',
    '<table>.$(key).<flag>.toggle()',
    '<rows>.*.<text>.trim()',
    '<rows>.({<id>: $id}).<count>.increment()',
  ],
  'a glob': ['<rows>.*.*_<secret>.remove()'],
  'a list of keys': ['<rows>.*.(<mail>,<text>).remove()', '<table>.*.(<id>,<mail>).removeNears()'],
  'a negated list': ['<rows>.*.(!<mail>,<text>).remove()', '<table>.*.<inner>.(!<leaf>).remove()'],
  'a test': [
    '<rows>.({<state>: «closed»}).remove()',
    '<rows>.({"!<state>": «open»}).remove()',
    '<rows>.({"!<mail>.includes": "@"}).remove()',
    '<rows>.({<mail>.exists: false}).remove()',
    '<rows>.({"!<id>": 1}).remove()',
    '<rows>.({"<count>.>": 8}).<flag>.set(false)',
    '<rows>.*.({<state>.notEqual: «open»}).remove()',
    '<rows>.([{<flag>: true}, {<state>.oneOf: [«closed», other]}]).remove()',
    '<rows>.*.({"!key.oneOf": [<mail>, <text>]}).remove()',
    '<rows>.({"!$(column)": 1}).remove()',
    '**.(?{<state>: «open»}).<count>.setValue(0)',
  ],
  "a test's path": [
    '<rows>.({"!<inner>.<leaf>": Oslo}).remove()',
    '<rows>.({"<lines>.*.<sku>": chair}).remove()',
    '<rows>.({"!<lines>[0].<sku>": chair}).remove()',
  ],
  'some and every': [
    '<rows>.({<lines>.some: {<sku>: chair}}).remove()',
    '<rows>.({"!<lines>.every": {"<count>.>": 1}}).remove()',
  ],
  'a read': [
    '<rows>.*.total.set(sibling(<count>).times(2))',
    '<rows>.*.place.set(sibling(<inner>.<leaf>).orElse(unknown))',
    '<rows>.*.setValue(field(<text>))',
    '<rows>.({"!<id>": root(<current>)}).remove()',
    'all.set(root(<rows>.*.<id>))',
    '<rows>.*.<lines>.*.owner.set(ancestor(3, <mail>))',
  ],
  "an action's path": [
    '<rows>.*.move(<mail>, <inner>.reach)',
    '<rows>.*.copy(<inner>.<leaf>, place)',
    '<rows>.*.unwrap(<lines>)',
  ],
  "a function's path": [
    '<rows>.sortBy(<count>)',
    '<rows>.uniqueBy(<inner>.<leaf>)',
    'sorted.set(sibling(<rows>).slice(1).sortBy(<text>))',
  ],
  "a function's key": [
    '<rows>.sortBy(<state>, <count>)',
    '<rows>.uniqueBy(<state>, <text>.trim())',
    '<rows>.sortBy(<id>.times(field(<count>)), desc)',
    'place.set(sibling(<rows>).at(0).get(<inner>.<leaf>))',
  ],
  'a filter': [
    '<rows>.filter({<state>: «open»})',
    '<rows>.filter({"!<mail>.includes": "@"})',
    'left.set(sibling(<rows>).filter({<flag>: false}).count())',
  ],
  'a lookup table': ['<rows>.*.<state>.lookup({«open»: 0, «closed»: 1}, null)'],
  'a created key': [
    '<rows>.*.<state>.set($state)',
    '<rows>.*.<inner>.<leaf>.default(unknown)',
    '<table>.$(key).<tags>.append(new)',
    '<table>.*.merge({<flag>: true, <inner>: {<leaf>: Rome}})',
    '<table>.$(key).assign({<flag>: false, <state>: $state})',
    '<rows>.append({<id>: 4, <text>: $state})',
  ],
}

const PARAMS = { id: 2, key: 'a', state: 'fresh' }
const MARK = /[<«](\w+)[>»]/g

const TYPOS = [
  (word, at) => word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2),
  (word, at) => word.slice(0, at) + word.slice(at + 1),
  (word, at) => word.slice(0, at) + word[at] + word.slice(at),
  (word, at) => `${word.slice(0, at)}q${word.slice(at + 1)}`,
]
const capital = (word) => word[0].toUpperCase() + word.slice(1)
const UNTIDY = [
  (key) => `\uFEFF${key}`,
  (key) => `${key} `,
  (key) => ` ${key}`,
  (key) => `${key}\u200B`,
  (key) => `${key}\u00A0`,
  (key) => key.normalize('NFD'),
  (key) => key.toUpperCase(),
]

/** Slips in the rule's syntax, each as what is replaced and what takes its place. */
const REWRITES = [
  ['.*.', '.'],
  ['.*.', '.*.*.'],
  [/\$(?=\w)/, ''],
  ['$(key)', '(key)'],
  ['$(key)', '$key'],
  ['$(column)', '$(col)'],
  ['.includes', '.contains'],
  ['.>"', '.gt"'],
  ['.>"', '>"'],
  [/\{(\w+)\.notEqual/, '{"$1.!="'],
  ['.exists', '.exist'],
  [/(?<=\.\(\{.*): (\d)/, ': "$1"'],
  ['true', 'True'],
  ['false', 'flase'],
  [/^/, '$.'],
  [/^/, '# '],
  [/\.\((\w+,\w+)\)/, '.{$1}'],
  [/(\(!?\w+),/, '$1|'],
  [/(\(!?\w+),/, '$1 '],
  [/\((\{[^{}.]*\})\)\./, '$1.'],
  [/\.\(\{/, '.(?{'],
  ['sibling(', 'field('],
  ['field(', 'sibling('],
]

/** Gives `{ place, right, slipped }`. Each of the last two is `{ data, rule, params }`. */
export const slips = fc.gen().map((gen) => {
  const pick = (items) => items[gen(() => fc.noBias(fc.nat(items.length - 1)))]
  const names = Object.fromEntries(Object.entries(NAMES).map(([role, all]) => [role, pick(all)]))
  const [place, template] = pick(
    Object.entries(RULES).flatMap(([place, all]) => all.map((rule) => [place, rule])),
  )
  const mark = pick([...template.matchAll(MARK)])
  const ruleWith = (change) =>
    template.replace(MARK, (_, role, at) => (at === mark.index ? change(names[role]) : names[role]))
  const rule = ruleWith((word) => word)
  const given = Object.entries({ ...PARAMS, column: names.id })
  const params = Object.fromEntries(
    given.filter(([name]) => new RegExp(`\\$\\(?${name}`).test(rule)),
  )
  const right = { data: dataOf(names), rule, params }
  const rewrites = REWRITES.map(([from, to]) => rule.replace(from, to))
  const slip = pick([
    () => ({
      rule: ruleWith((word) => pick(TYPOS)(word, pick([...word.slice(1)].map((_, at) => at)))),
    }),
    () => ({ rule: ruleWith(capital) }),
    () => ({ rule: pick(rewrites.filter((each) => each !== rule)) }),
    () => {
      const untidy = pick(UNTIDY)(names[mark[1]])
      return { data: dataOf({ ...names, [mark[1]]: untidy }), untidy: [untidy, names[mark[1]]] }
    },
  ])()
  return { place, right, slipped: { ...right, ...slip } }
})
