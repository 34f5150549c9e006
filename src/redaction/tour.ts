// A redactor's own spots (see one-line.ts). Each steps the matcher by one level.

import { isObjectLike } from '../data/kind'
import type { Limits } from '../data/limits'
import { pathOf, type Trail } from '../data/trail'
import type { Query } from '../engine/query'
import { censored, type Replacements } from './censor'
import { comparedSpot, REMOVED, type Spot, type Tour } from './one-line'
import { Printer } from './printable'
import {
  mayHoldSecret,
  seeingUrls,
  TextCensor,
  type Redaction,
  type Route,
} from './text/censor-text'

export function tourOf(query: Query, redaction: Redaction, earlier: Replacements): Tour {
  const { remove, censor, scrub, maxVisits } = redaction
  const printer = new Printer(redaction)
  // A test's `**` follows every path, and the views may refer to each other.
  const limits: Limits = { ...redaction, maxDepth: Infinity, maxVisits: 20 * maxVisits }
  let texts: TextCensor

  function spotAt(route: Route, trail: Trail | undefined, depth: number, view: unknown): Spot {
    const state = texts.statesAt([route], view)[0]!
    const path = (): unknown[] => pathOf(trail)
    if (state.isMatch) {
      // The root has no trail, and no holder to be removed from.
      if (remove) return comparedSpot(view, trail ? REMOVED : undefined, [])
      // The user's censor gets a tree, as it does from the redactor's function.
      const value =
        typeof censor === 'function' && isObjectLike(view) ? printer.see(view, depth) : view
      return comparedSpot(view, censored(censor, value, path, earlier), [])
    }
    const isSearched =
      typeof view === 'string' &&
      route.decision.state?.descends !== false &&
      !(state.isDead && scrub.length > 0) &&
      mayHoldSecret(view, redaction, printer)
    const listLength = Array.isArray(view) ? view.length : 0
    return {
      shown: isSearched ? texts.run(view, { routes: [route], depth, path }) : view,
      state,
      child: (key, inner) =>
        spotAt(
          { decision: state.decisionFor(key), key, listLength },
          { key, up: trail },
          depth + 1,
          inner,
        ),
      showing: (other) => spotAt(route, trail, depth, other),
    }
  }

  return {
    url: (text) => printer.url(text),
    root(view) {
      texts = new TextCensor(view, seeingUrls(query, printer), redaction, limits, printer, earlier)
      return spotAt(
        { decision: query.matcher.begin(), key: undefined, listLength: 0 },
        undefined,
        0,
        view,
      )
    },
  }
}
