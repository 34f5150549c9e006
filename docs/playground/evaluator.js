const TIME_LIMIT_SECONDS = 5
/** A slash where a key or an operand starts, or the condition that reads text as an expression. */
const REGULAR_EXPRESSION = /[([,:!]\s*\/.+\/|\bmatches["']?\s*:/

/** Gives a function that has the worker evaluate a request. Of those that wait, only the last is run. */
export function createEvaluator(onReport) {
  let worker, textInWorker, waiting, timer

  function sendWaiting() {
    const { text, ...query } = waiting
    waiting = undefined
    worker ??= Object.assign(new Worker('worker.js'), {
      onmessage: ({ data }) => finish(data),
      onerror: () => giveUp('The library did not load. Build it with: npm run build'),
    })
    worker.postMessage({ text: text === textInWorker ? undefined : text, ...query })
    textInWorker = text
    const cause = query.rules.some((rule) => REGULAR_EXPRESSION.test(rule))
      ? 'A regular expression may be backtracking.'
      : 'Try less data, or fewer rules with **.'
    const tooSlow = `Stopped after ${TIME_LIMIT_SECONDS} seconds. ${cause}`
    timer = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000, tooSlow)
  }

  function finish(report) {
    timer = clearTimeout(timer)
    if (waiting) sendWaiting()
    else onReport(report)
  }

  function giveUp(error) {
    worker.terminate()
    worker = textInWorker = undefined
    finish({ error })
  }

  return (request) => {
    waiting = request
    if (timer === undefined) sendWaiting()
  }
}
