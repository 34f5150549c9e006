// Drives the playground and the script-tag build in Chromium, found on PATH or named by CHROMIUM.
// With SCREENSHOTS set to a folder, saves pictures there.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { after, before, test } from 'node:test'
import { chromium } from 'playwright-core'

let server, browser, address

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  return (
    process.env.CHROMIUM ??
    onPath.find(existsSync) ??
    assert.fail('Install chromium, or set CHROMIUM')
  )
}

before(async () => {
  server = spawn(process.execPath, ['docs/playground/serve.mjs'], {
    env: { ...process.env, PORT: '0' },
  })
  address = /http:\S+/.exec(await once(server.stdout, 'data'))[0]
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] })
})

after(async () => {
  server.kill()
  await browser?.close()
})

function pageTest(name, run, options = {}) {
  test(name, async () => {
    const permissions = ['clipboard-read', 'clipboard-write']
    const page = await browser.newPage({
      viewport: { width: 1280, height: 800 },
      permissions,
      ...options,
    })
    page.setDefaultTimeout(300_000)
    const problems = []
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    await page.goto(address)
    await shows(page, '#matches-note', '4 matches')
    await run(page)
    assert.deepEqual(problems, [])
    await page.close()
  })
}

const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor()
const texts = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.trim())
const save = (page, name) =>
  process.env.SCREENSHOTS &&
  page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true })

pageTest('marks the matches and the changes', async (page) => {
  assert.equal((await texts(page, '#matches mark'))[1], '"apiToken": "tk_81f2"')
  assert.equal((await texts(page, '#result ins'))[1], '"apiToken": "***"')
  await page.fill('#pattern', 'users.0._id.setKey("id")')
  await shows(page, '#result-note', '2 changes')
  assert.deepEqual(await texts(page, '#result :is(del, ins)'), ['"_id": 1', '"id": 1'])
  await page.getByRole('button', { name: 'Remove' }).click()
  await shows(page, '#result del', '"name": "Bo"')
  await save(page, 'removal')
})

pageTest('shows step counts, hints and carets', async (page) => {
  await page.getByRole('button', { name: 'A typo' }).click()
  await shows(page, '#hint', 'Did you mean "email"?')
  assert.deepEqual(await texts(page, '#steps b'), ['1', '2', '0'])
  await page.fill('#pattern', 'users..email')
  await shows(page, '#error', 'Empty step')
  assert.match(await page.textContent('#error'), /\n {2}users\.\.email\n {8}\^$/)
})

pageTest('shows pasted text as text, and says when it is not JSON', async (page) => {
  await page.fill('#data', '\uFEFF{"<b>key</b>": "<img src=x>"}')
  await page.fill('#pattern', '*')
  await shows(page, '#matches mark', '"<b>key</b>": "<img src=x>"')
  assert.equal(await page.locator('#matches :is(b, img)').count(), 0)
  await page.fill('#data', '{"a": ')
  await shows(page, '#error', 'not valid JSON')
})

pageTest('reads comments, trailing commas and a fence, and places other faults', async (page) => {
  await page.fill('#pattern', 'url')
  await page.fill(
    '#data',
    'Here:\n```json\n{\n  // home\n  "url": "a://b,}", /* end */\n}\n```\nBye',
  )
  await shows(page, '#matches mark', '"url": "a://b,}"')
  await page.fill('#data', '```\n{\n  "a": 1\n  "b": 2\n}\n```')
  await shows(page, '#error', 'comma expected at line 4, column 3')
  for (const [data, cause] of [
    ['{“a”: 1}', 'a curly quote'],
    ['{"a": “b”}', 'a curly quote'],
    ['{a: 1}', 'a key without double quotes'],
    ["{'a': 1}", 'a single quote'],
  ]) {
    await page.fill('#data', data)
    await shows(page, '#error', cause)
  }
})

pageTest('does not copy the result of earlier rules', async (page) => {
  await page.fill('#data', '{"a": 1, "password": "p"}')
  await page.fill('#pattern', 'a.remove()')
  await shows(page, '#result', '"password"')
  // The worker cannot answer within one task, so this sees the page while it is busy.
  const whileBusy = await page.evaluate(() => {
    const [pattern, button] = ['pattern', 'copy-result'].map((id) => document.getElementById(id))
    pattern.value = '**.password.remove()'
    pattern.dispatchEvent(new Event('input'))
    return [button.disabled, button.textContent, document.querySelector('main').ariaBusy]
  })
  assert.deepEqual(whileBusy, [true, 'Working…', 'true'])
  await page.click('#copy-result')
  await shows(page, '#copy-result', 'Copied')
  assert.deepEqual(JSON.parse(await page.evaluate(() => navigator.clipboard.readText())), { a: 1 })
})

pageTest('runs several rules with params, and copies the result as JSON', async (page) => {
  await page.getByRole('button', { name: 'Migrate' }).click()
  await shows(page, '#result ins', '"version": 2')
  await shows(page, '#matches-note', 'Rule 1: 2 matches')
  await page.fill('#data', '{"l": [], "__proto__": 1,}')
  await page.fill('#pattern', 'l.append($n)\n\nl.setKey("remove()")\nl')
  await shows(page, '#error', 'Rule 1: Missing parameter $n')
  await page.fill('#params', '{"n": 5}')
  await shows(page, '#hint', 'Rule 3: There is no key "l"')
  await page.click('#copy-result')
  await shows(page, '#copy-result', 'Copied')
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  assert.equal(JSON.stringify(JSON.parse(copied)), '{"remove()":[5],"__proto__":1}')
  await page.reload()
  assert.equal(await page.inputValue('#params'), '{"n": 5}')
})

pageTest('has examples that work', async (page) => {
  for (const [name, added] of [
    ['Add to a list', '"new"'],
    ['Compute', '"domain": "example.org"'],
    ['Set by key', '"verified": true'],
    ['Edit a tree', '"Me too"'],
  ]) {
    await page.getByRole('button', { name }).click()
    await shows(page, '#result ins', added)
  }
  await save(page, 'playground')
})

pageTest("shows each rule's warnings and error beside it", async (page) => {
  await page.fill('#pattern', 'users.*.move(nmae, title)\ntotal.toggle()\nusers.0.remove()')
  await shows(page, '#error', 'Rule 2: toggle needs a boolean')
  const shown = await page
    .locator('#steps > *')
    .evaluateAll((all) => all.map((each) => each.className))
  assert.deepEqual(shown, ['chips', 'warning', 'error', 'chips'])
  await shows(page, '#steps .warning', 'Did you mean "name"?')
  await save(page, 'warnings')
})

pageTest('shows doubts and near twins as warnings', async (page) => {
  await page.fill('#pattern', '**.email,')
  await shows(page, '#steps .warning', 'is read as one key')
  await page.fill('#pattern', 'users.*.(!emial,name).remove()')
  await shows(page, '#steps .warning', 'Did you mean "email"?')
})

pageTest('says when an integer would be rounded', async (page) => {
  await page.fill('#pattern', 'id')
  await page.fill('#data', '{"id": "9007199254740993", "n": 9007199254740992} // 9007199254740993')
  await shows(page, '#matches-note', '1 match')
  assert.equal(await page.isVisible('#notice'), false)
  await page.fill('#data', '{"id": 9007199254740993}')
  await shows(page, '#notice', 'rounds 9007199254740993 to 9007199254740992')
  await save(page, 'rounded')
})

pageTest('works by keyboard, and its link restores the pattern', async (page) => {
  const pattern = 'users.({name.oneOf: ["Bo", "&#+%"]}).age'
  await page.keyboard.press('Tab')
  await page.keyboard.type(pattern)
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await shows(page, '#copy', 'Copied')
  const link = await page.evaluate(() => navigator.clipboard.readText())
  await page.goto('about:blank')
  await page.goto(link)
  await shows(page, '#matches mark', '"age": 17')
  assert.equal(await page.inputValue('#pattern'), pattern)
})

pageTest('keeps the page small after a 4 MB paste', async (page) => {
  const text = readFileSync(
    'node_modules/@octokit/webhooks-examples/api.github.com/index.json',
    'utf8',
  )
  await page.evaluate((text) => navigator.clipboard.writeText(text), text)
  await page.focus('#data')
  await page.keyboard.press('ControlOrMeta+V')
  await shows(page, '#data-note', 'MB')
  await page.fill('#pattern', '**.login.remove()')
  await shows(page, '#matches mark', '"login"')
  await shows(page, '#result-note', 'the first 200 marked')
  assert.equal(await page.inputValue('#data'), '')
  assert.ok((await page.locator('*').count()) < 3500)
  await save(page, 'large')
})

pageTest('gives up on a runaway regular expression, and carries on', async (page) => {
  await page.fill('#data', JSON.stringify([`${'a'.repeat(50)}!`]))
  await page.fill('#pattern', '({matches: /^(a+)+$/})')
  await shows(page, '#error', 'A regular expression may be backtracking')
  await page.fill('#pattern', '0')
  await shows(page, '#matches-note', '1 match')
})

pageTest(
  'fits a phone',
  async (page) => {
    await page.fill('#pattern', 'users.({"age.greaterThen": 18}).name')
    await shows(page, '#error', 'greaterThan')
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
    await save(page, 'phone')
  },
  { viewport: { width: 360, height: 700 }, colorScheme: 'dark' },
)

pageTest('the script-tag build runs with no process and no unsafe-eval', async (page) => {
  await page.addScriptTag({ url: '/dist/immer-traversal.iife.js' })
  const result = await page.evaluate(() => {
    const { transform, deepIterate } = window.ImmerTraversal
    const next = transform({ a: [1] }, { a: ({ update }) => update((list) => void list.push(2)) })
    const paths = []
    deepIterate(next, ({ path }) => paths.push(path), { pathType: 'string' })
    return [typeof process, ...paths]
  })
  assert.deepEqual(result, ['undefined', 'a', 'a[0]', 'a[1]'])
})
