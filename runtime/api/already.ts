import type { MockState } from '../engine/mock-state';
import { PastEntryBuilder, PastEntry } from '../engine/past-entry';
import { checkArguments, openLedger } from '../engine/register';
import { framesOf, locationOf, siteOf, withSite, type Site } from '../failures/location';
import { usageError } from '../failures/mock-error';
import type { InstanceState } from '../mock/instance';
import type { Locate } from '../mock/layout';
import { stateOf } from '../mock/state-of';
import type { SpyState } from '../spy/spy-state';
import type { Already } from '../types/already';
import { loggedCalls } from './calls';

/**
 * The `expect_` builders of `mock`, over the calls that it has had so far.
 * @example already(mailer).expect_send('Jane').times(2);
 */
export function already<M extends object>(mock: M): Already<M> {
  const state = stateOf(mock, already);
  const { layout } = state as Partial<InstanceState>;
  if (layout === undefined) {
    throw usageError(`already() cannot judge ${state.name}. Look at its requests().`, already);
  }
  if (isMadeInArguments(state)) {
    throw usageError(
      `This spy on ${state.name} is new, so it has seen no call. Call spy() before the code under test runs.`,
      already,
    );
  }
  const builders: Record<string, unknown> = {};
  for (const [name, locate] of layout.expectBuilders) {
    builders[name] = builderFor(state, locate);
  }
  return builders as Already<M>;
}

/** Whether this is `already(spy(real))` with no earlier spy, where `never()` would always pass. */
function isMadeInArguments(state: MockState): boolean {
  const { site } = state as Partial<SpyState>;
  if (site === undefined || state.ledgers.length > 0) return false;
  const caller = siteOf(already);
  return locationOf(site) === locationOf(caller) && columnOf(site) > columnOf(caller);
}

function columnOf(site: Site): number {
  return Number(/(\d+)\)?$/.exec(framesOf(site)[0] ?? '')?.[1]);
}

function builderFor(mock: MockState, locate: Locate): unknown {
  const builder = withSite((_receiver, args, boundary, site) => {
    checkArguments(args, boundary);
    const { state, operation } = locate(mock, boundary);
    const earlier = loggedCalls(state, [operation], boundary);
    const ledger = openLedger(state, boundary);
    const entry = new PastEntry('expectation', ledger, operation, args, site, state.entriesSet++);
    (ledger.pastEntries ??= []).push(entry);
    ledger.registerInScope();
    entry.earlier = earlier;
    entry.match(boundary);
    return new PastEntryBuilder(entry);
  });
  // Usage errors name the misused function, which to the user is `already`.
  return Object.defineProperty(builder, 'name', { value: 'already' });
}
