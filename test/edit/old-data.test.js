// Old data that a rule puts in a new place of a draft.
import { applyPatches, enablePatches, freeze, Immer, produce, produceWithPatches } from 'immer'
import { modify, transform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, holdsDraft } from '../support/helpers'

enablePatches()

const row = (id) => ({ id, tags: [] })
const rows = (length = 3) => Array.from({ length }, (_, id) => row(id))

/** Runs a reducer, and checks that it spares the base, leaves no proxy and has the right patches. */
function reduce(base, recipe) {
  const before = structuredClone(base)
  const [next, patches, inverse] = produceWithPatches(base, (draft) => void recipe(draft))
  expect([base, holdsDraft(next)]).toEqual([before, false])
  expect([applyPatches(before, patches), applyPatches(next, inverse)]).toEqual([next, before])
  return next
}

describe('data that is frozen only at its top', () => {
  test('a constant of the state is not changed through its new place', () => {
    for (const put of [
      (draft) => transform(draft, 'settings.set(root(defaults))'),
      (draft) => transform(draft, 'settings.set({ui: root(defaults.ui)})'),
      (draft) => transform(draft, { settings: (m) => m.setValue({ ui: m.parent.defaults.ui }) }),
    ]) {
      const fresh = Object.freeze({ settings: null, defaults: Object.freeze({ ui: { size: 1 } }) })
      expect(reduce(fresh, (draft) => (put(draft), (draft.settings.ui.size = 2)))).toEqual({
        defaults: { ui: { size: 1 } },
        settings: { ui: { size: 2 } },
      })
    }
  })

  test.each([
    (draft) => transform(draft, 'rows.sortBy(id, desc)'),
    (draft) => transform(draft, ['rows.0.id.increment(0)', 'rows.reverse()']),
    (draft) => modify(draft, 'rows', (list) => list.toReversed().map((each) => ({ ...each }))),
    (draft, base) => transform(draft, 'rows.set($l)', { params: { l: base.rows.toReversed() } }),
    (draft) => ((draft.rows[0].id = 0.5), transform(draft, 'rows.reverse()')),
  ])('a row is not changed after %s', (move) => {
    const base = Object.freeze({ rows: Object.freeze(rows()) })
    const next = reduce(base, (draft) => (move(draft, base), draft.rows[0].tags.push('x')))
    expect(next.rows[0]).toEqual({ id: 2, tags: ['x'] })
  })
})

test('a copy that a callback adds beside its row can be written to', () => {
  const next = reduce(deepFreeze({ rows: rows(1) }), (draft) => {
    transform(draft, {
      'rows.0': ({ value, replaceWith }) => replaceWith(value, { ...value, id: 2 }),
    })
    draft.rows[1].tags.push('x')
  })
  expect(next.rows).toEqual([row(0), { id: 2, tags: ['x'] }])
})

describe('an undo history', () => {
  const editor = () => deepFreeze({ doc: { rows: rows() }, past: [] })
  const remember = (draft) => transform(draft, 'past.append(root(doc))')

  test('shares all that did not change', () => {
    const base = editor()
    expect(reduce(base, remember).past[0]).toBe(base.doc)
    const next = reduce(base, (draft) => {
      draft.doc.rows[0].id = 7
      remember(draft)
      draft.doc.rows[0].id = 8
      draft.past[0].rows[1].id = 9
    })
    expect([next.doc, next.past[0]].map((doc) => doc.rows.map(({ id }) => id))).toEqual([
      [8, 1, 2],
      [7, 9, 2],
    ])
    expect(next.past[0].rows[2]).toBe(base.doc.rows[2])
  })

  test('is not tied to an object that the reducer has assigned', () => {
    const next = reduce(editor(), (draft) => {
      const added = row(3)
      draft.doc.rows.push(added)
      remember(draft)
      added.tags.push('x')
    })
    expect([next.doc.rows[3].tags, next.past[0].rows[3].tags]).toEqual([['x'], []])
  })

  test('works where the root is a list, in a nested produce, and with no freezing', () => {
    const write = (draft) => (transform(draft, '1.append(root(0))'), draft[1][0].tags.push('x'))
    const expected = [row(0), [{ id: 0, tags: ['x'] }]]
    const base = () => deepFreeze([row(0), []])
    expect(reduce(base(), write)).toEqual(expected)
    expect(new Immer({ autoFreeze: false }).produce(base(), (draft) => void write(draft))).toEqual(
      expected,
    )
    const nested = produce({ inner: base() }, (draft) => {
      draft.inner = produce(draft.inner, (inner) => void transform(inner, '1.append(root(0))'))
      draft.inner[1][0].tags.push('x')
    })
    expect(nested.inner).toEqual(expected)
  })
})

describe("a parameter that is one of the reducer's drafts", () => {
  const base = () => deepFreeze({ rows: rows(), open: row(9) })

  test('is recognised by functions', () => {
    const without = (list, item) => list.filter((each) => each !== item)
    for (const isChanged of [false, true]) {
      const run = (rule) =>
        reduce(base(), (draft) => {
          if (isChanged) draft.rows[1].tags.push('x')
          transform(draft, rule, { params: { row: draft.rows[1], l: [draft.rows[1]], without } })
        }).rows.map(({ id }) => id)
      expect(run('rows.concat($row).unique()')).toEqual([0, 1, 2])
      expect(run('rows.concat($l).unique()')).toEqual([0, 1, 2])
      expect(run('rows.apply($without, $row)')).toEqual([0, 2])
    }
  })

  test('stays shared after it has been through them', () => {
    const next = produce(base(), (draft) => {
      transform(draft, 'rows.concat($row)', { params: { row: draft.open } })
      draft.open.tags.push('x')
    })
    expect(next.rows[3]).toBe(next.open)
  })
})

test.each(['rows.append($it)', 'rows.concat($page)', 'rows.set([$it])'])(
  'after %s, the list includes a new or a frozen parameter',
  (rule) => {
    for (const it of [row(9), freeze(row(9), true), { id: 9, tags: Object.freeze([]) }]) {
      reduce(deepFreeze({ rows: rows() }), (draft) => {
        transform(draft, rule, { params: { it, page: [it] } })
        expect(draft.rows.includes(it)).toBe(true)
      })
    }
  },
)

test('a held row stays live in a slice, and the rows that are dropped are not read again', () => {
  let reads = 0
  const list = rows(500)
  Object.defineProperty(list[5], 'spied', { enumerable: true, get: () => ++reads })
  const base = deepFreeze({ rows: list })
  const run = () =>
    produce(base, (draft) => {
      const held = draft.rows[499].tags
      held.push('x')
      transform(draft, 'rows.slice(-2)')
      held.push('y')
    })
  run()
  const before = reads
  expect([run().rows, reads]).toEqual([[row(498), { id: 499, tags: ['x', 'y'] }], before])
})

test('a function takes no part of the base out of a draft that is a parameter', () => {
  for (const rule of ['page.set($rows.slice(0, 1))', 'page.concat($rows)']) {
    const base = Object.freeze({ rows: [{ n: 1 }], page: [] })
    const next = produce(base, (draft) => {
      transform(draft, rule, { params: { rows: draft.rows } })
      draft.page[0].n = 9
    })
    expect([base.rows[0].n, next.page[0].n]).toEqual([1, 9])
  }
})
