import * as library from 'immer-traversal'
import * as dataLast from 'immer-traversal/fp'

/** The library, with each call's rules put through `dryRun` first. It lists them and their warnings. */
export function watchingForWarnings() {
  const [rules, warnings] = [[], []]

  function watch(data, given, options) {
    const isByKey = given.constructor === Object && !given.source
    const list = isByKey ? Object.keys(given) : [given].flat()
    // A callback must not run twice.
    const harmless = list.map((rule) => [[rule].flat()[0], () => {}])
    const { params, injectedConditions } = options ?? {}
    for (const report of library.dryRun(data, harmless, { params, injectedConditions }).rules) {
      rules.push(report.text)
      warnings.push(...report.warnings.map((warning) => `${report.text}: ${warning}`))
    }
  }

  const [main, fp] = [{ ...library }, {}]
  for (const name of [...Object.keys(dataLast), 'transformAsync', 'transformWithPatches']) {
    const optionsAt = name === 'modify' || name === 'moveTo' ? 3 : 2
    main[name] = (...args) => (watch(args[0], args[1], args[optionsAt]), library[name](...args))
    fp[name] =
      (...args) =>
      (data) => (watch(data, args[0], args[optionsAt - 1]), dataLast[name](...args)(data))
  }
  main.transformer = (given, options) => (data, params) => {
    watch(data, given, typeof params === 'object' ? { params } : options)
    return library.transformer(given, options)(data, params)
  }
  return { main, fp, rules, warnings }
}
