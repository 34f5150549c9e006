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

export const examples = {
  Redact: '**.(email,/token|secret/i).setValue("***")',
  'Select a field': 'users.*.email',
  Filter: 'users.({"age.>=": 18}).name',
  Rename: '**._id.setKey("id")',
  Remove: 'users.({"age.<": 18}).remove()',
  'Allow-list': 'users.*.(_id,name).removeNears()',
  'A typo': 'users.*.emial',
  'A syntax error': 'users..email',
}
