// No edit ties two places together, or one place to the base.
import { current, enableMapSet, freeze, isDraft, produce } from 'immer'
import { modify, select, transform, transformWithPatches } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, holdsDraft, thrown } from '../support/helpers'

enableMapSet()

const update = (recipe) => (match) => match.update((draft) => void recipe(draft))
const set = (make) => (match) => match.setValue(make(match.value, match))

describe.each([
  ['frozen', deepFreeze],
  ['unfrozen', (data) => data],
])('in a draft of %s state', (_name, prepare) => {
  /** `make` gets the one empty list that its rows share. */
  function run(make, recipe) {
    const none = prepare([])
    const base = prepare(make(none))
    const next = produce(base, (draft) => void recipe(draft, none, base))
    expect([base, none]).toEqual([make([]), []])
    expect(holdsDraft(next)).toBe(false)
    return next
  }
  const rows = (length) => (tags) => ({ l: Array.from({ length }, (_, id) => ({ id, tags })) })
  const tagged = (state) => select(state, 'l.({"tags.length.>": 0}).id')

  test('a row that update adds does not share the list of an old one', () => {
    for (const write of [
      (draft) => transform(draft, 'l.({id: 1}).tags.append(x)'),
      (draft) => draft.l[1].tags.push('x'),
    ]) {
      const next = run(rows(1), (draft, tags) => {
        transform(draft, { l: update((l) => l.push({ id: 1, tags })) })
        write(draft)
      })
      expect(tagged(next)).toEqual([1])
    }
  })

  test('one value for several places is theirs each', () => {
    const next = run(
      (tags) => ({ a: { tags }, b: { tags: [1] }, c: 0 }),
      (draft, tags) => {
        transform(draft, '*.setValue($blank)', { params: { blank: { tags } } })
        transform(draft, 'b.tags.append(x)')
        draft.c.n = 1
      },
    )
    expect(next).toEqual({ a: { tags: [] }, b: { tags: ['x'] }, c: { tags: [], n: 1 } })
  })

  test.each([20, 2000])('each of %i rebuilt rows keeps its own list', (length) => {
    const next = run(rows(length), (draft) => {
      const held = draft.l[17].tags
      modify(draft, 'l.*', (row) => ({ ...row }))
      draft.l[19].tags.push('x')
      held.push('y')
    })
    expect(tagged(next)).toEqual([17, 19])
  })

  test.each([
    ['filtered', (l) => l.filter(({ id }) => id > 0).map((row) => ({ ...row }))],
    ['reversed', (l) => l.toReversed().map((row) => ({ ...row, seen: true }))],
    ['longer', (l) => [{ id: 9, tags: l[0].tags }, ...l.map((row) => ({ ...row }))]],
  ])('a held list follows its row into a %s copy', (_what, rebuild) => {
    const next = run(rows(4), (draft) => {
      const held = draft.l.map(({ tags }) => tags)
      transform(draft, { l: set(rebuild) })
      held[1].push('x')
    })
    expect(tagged(next)).toEqual([1])
  })

  test('a held list follows its row from two levels down', () => {
    const next = run(
      (tags) => ({ l: [0, 1, 2].map((id) => ({ id, meta: { tags } })) }),
      (draft) => {
        const held = draft.l[2].meta.tags
        const rebuild = (l) => l.slice(1).map((row) => ({ ...row, meta: { ...row.meta } }))
        transform(draft, { l: set(rebuild) })
        held.push('x')
      },
    )
    expect(select(next, 'l.*.meta.tags')).toEqual([[], ['x']])
  })

  test('a match keeps its own parts, though an earlier one takes them too', () => {
    const next = run(
      () => ({ l: [{ meta: { n: 0 } }, { meta: { n: 1 } }] }),
      (draft) => {
        const held = draft.l[1].meta
        transform(draft, { 'l.*': set((row, { parent }) => ({ ...row, last: parent[1].meta })) })
        held.n = 5
        draft.l[0].last.n = 6
      },
    )
    expect(select(next, 'l.*.*.n')).toEqual([0, 6, 5, 1])
  })

  test('a snapshot on an undo list stays', () => {
    const next = run(
      () => ({ doc: { lines: ['a'] }, undo: [] }),
      (draft) => {
        const remember = (state) => {
          state.undo.push(current(state.doc))
          state.open = state.doc
        }
        transform(draft, { 'root()': update(remember) })
        draft.doc.lines.push('b')
      },
    )
    expect(select(next, ['undo.0', 'open'])).toEqual([{ lines: ['a'] }, { lines: ['a', 'b'] }])
  })

  test("the reducer's own draft is shared as by hand", () => {
    const next = run(
      () => ({ cur: { n: 1 }, l: [] }),
      (draft) => {
        transform(draft, { l: update((l) => l.push(draft.cur)) })
        draft.l[0].n = 2
      },
    )
    expect(next).toEqual({ cur: { n: 2 }, l: [{ n: 2 }] })
  })

  test('a copy has its own Map', () => {
    const next = run(
      () => ({ a: { map: new Map([['k', { n: 1 }]]) } }),
      (draft) => {
        transform(draft, 'root().copy(a, b)')
        draft.b.map.get('k').n = 2
        draft.b.map.set('j', { n: 3 })
      },
    )
    expect([select(next.a, '**.n'), select(next.b, '**.n')]).toEqual([[1], [2, 3]])
  })

  test('a value that holds an object twice, or comes twice, is not tied', () => {
    const next = run(
      () => ({ a: { n: 0 } }),
      (draft) => {
        const [part, item, byHand] = [{ n: 0 }, { n: 0 }, { n: 0 }]
        draft.z = byHand
        transform(draft, { a: set((value) => [value, value, part, part, byHand]) })
        for (const key of 'bc') transform(draft, `${key}.upsert($item)`, { params: { item } })
        ;[...draft.a, draft.b, draft.c].forEach((each, at) => (each.n = at + 1))
      },
    )
    expect(select(next, '**.n')).toEqual([1, 2, 3, 4, 5, 0, 6, 7])
  })

  test('a new value keeps its identity, and its cycles', () => {
    const item = { kids: [] }
    item.kids.push({ parent: item })
    produce(prepare({ l: [] }), (draft) => {
      transform(draft, 'l.append($item)', { params: { item } })
      expect(draft.l.pop()).toBe(item)
    })
  })

  describe('a callback that changes the draft', () => {
    const attempt = (make, pattern, callback) =>
      run(make, (draft) => {
        const before = current(draft)
        const error = thrown(() => transform(draft, { [pattern]: (m) => callback(m, draft) }))
        expect(error.code).toBe('edit')
        Object.assign(draft, before)
      })

    test.each([
      ['l.({id: 1})', (match) => match.remove()],
      ['l.1.id', (match) => match.setValue(7)],
      ['l', (match) => match.setValue(match.value.slice(1))],
    ])('cannot make %s edit another row', (pattern, edit) => {
      attempt(rows(3), pattern, (match, draft) => (draft.l.shift(), edit(match)))
    })

    test('is found out among equal items too', () => {
      const make = () => ({ l: [5, 5, 5] })
      attempt(make, 'l.1', (match, draft) => (draft.l.shift(), match.setValue(6)))
    })

    test('cannot move the place of a new item, or take the new key of an entry', () => {
      attempt(rows(3), 'l.0.insertBefore(x)', (_, draft) => draft.l.reverse())
      attempt(
        () => ({ a: 1 }),
        'a',
        (match, draft) => ((draft.b = 2), match.setKey('b')),
      )
    })

    test('cannot make the walk pass over a row of a list that the reducer assigned', () => {
      run(rows(0), (draft) => {
        draft.l = [{ id: 0 }, { id: 1 }, { id: 2 }]
        const rules = { 'l.*': ({ value }) => value.id === 0 && draft.l.shift() }
        expect(thrown(() => transform(draft, rules)).code).toBe('edit')
      })
    })

    test('may write elsewhere, and add to the end of the list', () => {
      const next = run(rows(3), (draft) =>
        transform(draft, {
          'l.({id: 1})': ({ remove }) => {
            draft.count = 1
            draft.l[0].id = 7
            draft.l.push({ id: 3 })
            remove()
          },
        }),
      )
      expect(select(next, ['l.*.id', 'count'])).toEqual([7, 2, 3, 1])
    })
  })

  test('select leaves no draft under a symbol key, and -0 replaces 0', () => {
    const key = Symbol('key')
    produce(prepare({ a: { [key]: { n: 0 }, n: 0, l: [0] } }), (draft) => {
      draft.a[key].n = 1
      draft.a.l.push(1)
      expect(isDraft(select(draft, 'a')[0][key])).toBe(false)
      transform(draft, ['a.n.setValue($zero)', 'a.l.0.setValue($zero)'], { params: { zero: -0 } })
      expect([draft.a.n, draft.a.l[0]]).toEqual([-0, -0])
    })
  })
})

test('an unfrozen part of the base that is supplied from afar is copied', () => {
  const base = { far: { deep: { n: 0 } }, a: 0 }
  produce(base, (draft) => {
    transform(draft, 'a.setValue($it)', { params: { it: base.far.deep } })
    draft.a.n = 1
  })
  expect(base.far.deep.n).toBe(0)
})

test('a frozen value from afar keeps its identity', () => {
  const base = freeze({ far: { n: 0 }, a: 0 }, true)
  const params = { it: base.far }
  expect(produce(base, (draft) => transform(draft, 'a.setValue($it)', { params })).a).toBe(base.far)
})

test('a supplied value that would unfold without end is a limit error', () => {
  let it = []
  for (let level = 0; level < 40; level++) it = [it, it]
  const options = { params: { it }, maxVisits: 100_000 }
  const supply = (draft) => transform(draft, 'a.upsert($it)', options)
  expect(thrown(() => produce({}, supply)).code).toBe('limit')
})

test('mutate ties nothing in a tree, and keeps the links of a graph', () => {
  const tree = { a: 0, b: 0, c: { map: new Map() } }
  const rules = [
    '(a,b).setValue($blank)',
    'b.tags.append(x)',
    'root().copy(c, d)',
    'd.map.k.upsert(1)',
  ]
  transform(tree, rules, { mutate: true, params: { blank: { tags: [] } } })
  expect([tree.a.tags, tree.b.tags, tree.c.map.size, tree.d.map.size]).toEqual([[], ['x'], 0, 1])

  const graph = { kids: [] }
  graph.kids.push({ parent: graph })
  transform(graph, 'kids.append({parent: $graph})', { mutate: true, params: { graph } })
  expect(graph.kids[1].parent).toBe(graph)
})

test('a draft from update that is kept cannot change the result', () => {
  let kept
  const keep = (draft) => ((kept = draft).n++, draft.l.push(1))
  const next = transform({ a: { n: 0, l: [] } }, { a: update(keep) })
  kept.n++
  kept.l.push(2)
  expect(next).toEqual({ a: { n: 1, l: [1] } })
})

test('later rules, and select, read no more of a changed draft than they name', () => {
  let reads = 0
  const byId = { a: { n: 0 }, b: { n: 0 } }
  produce(deepFreeze({ byId, rows: [{ n: 0 }], ui: { n: 0 } }), (draft) => {
    draft.byId.other = draft.rows[1] = {
      get n() {
        return reads++
      },
    }
    const params = { k: 'a', i: 0 }
    const rules = ['byId.$(k).n.setValue(1)', 'ui.n.setValue(2)', 'byId.b.merge({n: 3})']
    transform(draft, [...rules, 'rows.({key: $i}).n.setValue(4)', 'rows.append(0)'], { params })
    expect(select(draft, ['ui.n', 'byId.(a,b).n', 'rows.0.n'])).toEqual([1, 3, 4, 2])
    expect(reads).toBe(0)
  })
})

describe('what a recipe did holds through a later rule', () => {
  const base = () => deepFreeze({ o: { a: { n: 1 }, other: 0 } })

  test('a draft that it shared stays shared when it is renamed', () => {
    const next = produce(base(), (draft) => {
      transform(draft, [['o', update((o) => (o.b = o.a))], 'o.b.setKey(c)'])
      draft.o.c.n = 2
    })
    expect(next.o).toEqual({ a: { n: 2 }, c: { n: 2 }, other: 0 })
  })

  test('a part that it put in a second place can be written to', () => {
    const next = produce(base(), (draft) => {
      transform(draft, [['o', update((o) => (o.b = { inner: o.a }))], 'o.other.increment()'])
      draft.o.b.inner.n = 2
    })
    expect(next.o).toEqual({ a: { n: 2 }, b: { inner: { n: 2 } }, other: 1 })
  })
})

test('plain data that a recipe assigns beside its draft is not tied to that draft', () => {
  const next = produce(deepFreeze({ o: { a: { n: 1 } } }), (draft) => {
    transform(draft, { o: (match) => match.update((o) => void (o.b = [o.a, match.value.a])) })
    draft.o.a.n = 2
  })
  expect(next.o.b[1]).toEqual({ n: 1 })
})

test('an item that replaceWith keeps is the one that keeps its index in the patches', () => {
  const rules = { 'l.0': ({ value, replaceWith }) => replaceWith('before', value) }
  expect(transformWithPatches({ l: [{ n: 1 }] }, rules)[1]).toEqual([
    { op: 'add', path: ['l', 0], value: 'before' },
  ])
})

test('the copy of an assigned object is not shared when it is supplied later', () => {
  const next = produce({ a: null, b: null, c: null }, (draft) => {
    transform(draft, 'c.set({})')
    draft.a = { n: 0 }
    transform(draft, 'a.n.increment()')
    transform(draft, 'b.set($a)', { params: { a: draft.a } })
    draft.b.n = 5
  })
  expect([next.a, next.b]).toEqual([{ n: 1 }, { n: 5 }])
})

test('a bulk edit is refused too if a cycle leads back to a row that it changes', () => {
  const rows = Array.from({ length: 100 }, () => ({ secret: 1 }))
  rows[99].self = rows[99]
  expect(thrown(() => transform({ rows }, '**.secret.setValue(0)')).code).toBe('cycle')
})

test('a row and a part of it that go to two places do not share that part', () => {
  const next = produce(deepFreeze({ l: [{ tags: [] }] }), (draft) => {
    modify(draft, 'l', ([row]) => [row.tags, row])
    draft.l[0].push('new')
  })
  expect(next.l).toEqual([['new'], { tags: [] }])
})
