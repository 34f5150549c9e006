// The file behind the count of instantiations in docs/types.md.
import type { CompatData } from '@mdn/browser-compat-data'
import type { PullRequestEvent, WebhookEvent } from '@octokit/webhooks-types'
import { select, transform } from 'immer-traversal'

declare const compat: CompatData
declare const event: WebhookEvent
declare const pullRequest: PullRequestEvent

export const versions: (string | boolean | null)[] = select(
  compat,
  'css.*.*.__compat.support.chrome.version_added',
)
export const everywhere = select(compat, '**.version_added')
export const names: string[] = select(compat, 'browsers.*.name')
export const senders: string[] = select(event, 'sender.login')
export const logins = select(event, '**.login')
export const redacted: WebhookEvent = transform(event, '**.email.remove()')
export const titled = transform(pullRequest, {
  '(?{action: "opened"}).pull_request.title': ({ value, setValue }) => setValue(value.trim()),
  'pull_request.labels.*': ({ update }) => update((label) => void (label.name = '')),
})
