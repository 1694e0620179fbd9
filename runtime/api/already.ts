import type { MockState } from '../engine/mock-state';
import { PastBuilder, PastEntry } from '../engine/past-entry';
import { checkArguments, openLedger } from '../engine/register';
import { withSite } from '../failures/location';
import { usageError } from '../failures/mock-error';
import type { InstanceState } from '../mock/instance';
import type { Locate } from '../mock/layout';
import { stateOf } from '../mock/state-of';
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
  const builders: Record<string, unknown> = {};
  for (const [name, locate] of layout.expectBuilders) {
    builders[name] = builderFor(state, locate);
  }
  return builders as Already<M>;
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
    return new PastBuilder(entry);
  });
  // Errors name the function that was misused.
  return Object.defineProperty(builder, 'name', { value: 'already' });
}
