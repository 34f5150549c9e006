// Checked as JavaScript, with `checkJs` and without `strict`.
import {
  adapter,
  migrate,
  modify,
  moveTo,
  pick,
  select,
  transform,
  transformer,
} from 'immer-traversal'
import * as fp from 'immer-traversal/fp'

const state = { n: 1, boss: null, users: [{ id: 1, name: 'Ada', tags: ['a'] }], done: [] }

select(state, 'n')[0].toFixed()
select(state, ['n', 'users.*.id'])
pick(state, 'users.*.name').users[0].name.trim()
transform(state, { 'users.*.name': ({ value, setValue }) => setValue(value.trim()) })
transform(state, [['n', ({ value, setValue }) => setValue(value + 1)], 'boss.name.set(Bo)'])
transform(state, 'users.({id: $id}).name.set(null)', { params: { id: 1 } })
transformer('users.({id: $id}).remove()')(state, { id: 1 })
modify(state, 'users.*.id', String).users[0].id.trim()
moveTo(state, 'users.0', 'done')
migrate(state, ['n.setKey(count)']).count.toFixed()
adapter().register([]).select(state, 'n')
fp.migrate(['n.setKey(count)'])(state).count.toFixed()

// @ts-expect-error: NoSuchKey<"nmae">
select(state, 'users.*.nmae')
// @ts-expect-error: OnlySelects<"remove">
select(state, 'n.remove()')
// @ts-expect-error: NoAction
transform(state, 'n')
