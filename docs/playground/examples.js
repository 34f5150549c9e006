export const sample = {
  users: [
    {
      _id: 1,
      name: 'Ada',
      email: 'ada@example.org',
      age: 36,
      auth: { apiToken: 'tk_81f2', plan: 'pro' },
    },
    { _id: 2, name: 'Bo', email: 'bo@example.org', age: 17, auth: { secret: 'hunter2' } },
  ],
  total: '2',
}

const thread = {
  replies: [
    { id: 1, text: 'Spam', replies: [{ id: 2, text: 'Reported', replies: [] }] },
    { id: 3, text: 'Ship it?', replies: [{ id: 4, text: 'Yes', votes: 1, replies: [] }] },
  ],
}

/** Each is its rules, its parameters if it has any, and its data if that is not `sample`. */
export const examples = {
  Redact: ['**.(email,/token|secret/i).setValue("***")'],
  'Select a field': ['users.*.email'],
  Filter: ['users.({"age.>=": 18}).name'],
  Rename: ['**._id.setKey("id")'],
  Remove: ['users.({"age.<": 18}).remove()'],
  'Allow-list': ['users.*.(_id,name).removeNears()'],
  Migrate: [
    [
      'users.*.move("email", "contact.email")',
      'users.*.auth.plan.default(free)',
      'root().merge({version: 2})',
    ].join('\n'),
  ],
  Compute: [
    [
      'total.toNumber()',
      'users.*.domain.set(sibling(email).split("@").at(1))',
      'users.sortBy(age).keyBy(name)',
    ].join('\n'),
  ],
  'Add to a list': [
    ['users.({_id: $id}).tags.append($tag)', 'users.insert(0, {_id: 0, name: Root})'].join('\n'),
    '{ "id": 2, "tag": "new" }',
  ],
  'Set by key': [
    ['users.0.auth.$(name).upsert(true)', 'users.0.copy("auth.$(name)", "$(name)")'].join('\n'),
    '{ "name": "verified" }',
  ],
  'Edit a tree': [
    [
      '**.replies.({id: 1}).unwrap(replies)',
      '**.replies.({id: $id}).votes.increment()',
      '**.replies.({id: $id}).insertAfter({id: 5, text: "Me too", replies: []})',
    ].join('\n'),
    '{ "id": 4 }',
    thread,
  ],
  'A warning': [['users.*._id.setKey(id)', 'users.*.move(nmae, title)'].join('\n')],
  'A typo': ['users.*.emial'],
  'A syntax error': ['users..email'],
}
