import { answer } from './answer';
import type { MockCall } from './call';
import { emptyResult } from './empty-value';
import type { Entry } from './entry';
import { failResponse } from './fail-call';
import { findFallback } from './fallback';

/** Gives the next response of the entry that took `call`. */
export function respond(entry: Entry, call: MockCall): unknown {
  const { responses } = entry;
  if (responses === undefined) return respondWithNothing(entry, call);

  if (entry.uses !== undefined) skipUsedUp(entry, entry.uses);
  const isLast = entry.nextResponse >= responses.length - 1;
  const response = responses[isLast ? responses.length - 1 : entry.nextResponse];
  if (response === undefined) throw failResponse('out-of-answers', call, entry);
  if (entry.uses !== undefined) entry.used += 1;
  else if (response.kind !== 'stream' && entry.nextResponse < responses.length)
    entry.nextResponse += 1;

  switch (response.kind) {
    case 'return':
      return response.value;
    case 'resolve':
      return Promise.resolve(response.value);
    case 'reject':
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the test chooses
      return Promise.reject(response.value);
    case 'throw':
      throw response.value;
    case 'answer':
      return answer(response.value, entry, call);
    case 'yield':
      return asDeclared(response.value, call);
    case 'stream': {
      const next = response.value.next();
      if (next.done !== true) return asDeclared(next.value, call);
      if (isLast) throw failResponse('out-of-answers', call, entry);
      entry.nextResponse += 1;
      entry.used = 0;
      return respond(entry, call);
    }
    case 'default': {
      const empty = emptyResult(call);
      if (empty === undefined) throw failResponse('no-default', call, entry);
      return empty.value;
    }
    case 'fallback': {
      const fallback = findFallback(call.ledger.mock, call.operation);
      if (fallback === undefined) throw failResponse('no-fallback', call, entry);
      return fallback(call.receiver, call.given);
    }
  }
}

function skipUsedUp(entry: Entry, uses: readonly number[]): void {
  while (entry.nextResponse < uses.length - 1 && entry.used >= uses[entry.nextResponse]!) {
    entry.nextResponse += 1;
    entry.used = 0;
  }
}

function respondWithNothing(entry: Entry, call: MockCall): unknown {
  const { mock } = call.ledger;
  if (mock.defaultResponse) return mock.defaultResponse(call);
  const { returns, async } = call.operation.resultFor(call.args.length);
  if (returns !== 'void') throw failResponse('no-response', call, entry);
  return async ? Promise.resolve() : undefined;
}

/** `answersFrom` takes plain values for a member that returns promises. */
function asDeclared(value: unknown, { operation, args }: MockCall): unknown {
  return operation.resultFor(args.length).async ? Promise.resolve(value) : value;
}
