import { threadId } from 'node:worker_threads';
import { scopeView, stateOf, usageError } from '../core';
import type { InstanceState } from '../mock/instance';
import type { MockMember } from '../mock/layout';
import { Inbox } from './inbox';
import { timeoutIn, type ThreadOptions } from './options';
import { PROTOCOL, wireKey, type Handle } from './protocol';
import { ShareServer } from './server';

const DEFAULT_TIMEOUT = 5000;

declare const OPAQUE: unique symbol;

/**
 * What `share` returns and `connect` takes. Its contents are private.
 * @example interface Job { greeter: MockHandle; guests: string[] }
 */
export interface MockHandle {
  readonly [OPAQUE]: true;
}

/**
 * Lets worker threads call `mock` until the running test or suite ends. Send the handle in
 * `workerData` or a message, and give it to `connect` there.
 * @example new Worker(file, { workerData: { greeter: share(greeter) } });
 */
export function share(mock: object, options: ThreadOptions = {}): MockHandle {
  const state = stateOf(mock, share) as InstanceState;
  const timeout = timeoutIn(options, share) ?? DEFAULT_TIMEOUT;
  const scope = state.actingScope();
  if (!('layout' in (state as object))) {
    throw usageError(
      `${state.name} cannot be shared, because it has no members to call. ` +
        'To reach a server from a worker, send its URL.',
      share,
    );
  }
  if (scope.ended) {
    throw usageError(
      `${state.name} cannot be shared, because ${scopeView(scope)} has ended. ` +
        'Await the code that shares it.',
      share,
    );
  }

  const { layout, name } = state;
  const self = state.self!;
  const indexed = Object.getOwnPropertySymbols(self).flatMap((key) => layout.get(key) ?? []);
  const members = [...new Set([...layout.declared, ...indexed])];
  const symbols = symbolsOf(members, name);
  const inbox = Inbox.of(scope);
  const { id, ended } = new ShareServer(state, symbols, inbox, scope);
  const handle: Handle = {
    traitmock: PROTOCOL,
    threadId,
    address: inbox.address,
    label: { id, name, owner: scopeView(scope) },
    ended,
    timeout,
    members: members.map(({ key, shape }) => ({
      key: wireKey(key),
      shape,
      enumerable: Object.hasOwn(self, key),
    })),
    index: layout.spec.index,
    call: layout.spec.call,
    construct: layout.spec.construct,
  };
  return handle as unknown as MockHandle;
}

function symbolsOf(members: readonly MockMember[], name: string): Map<string, symbol> {
  const symbols = new Map<string, symbol>();
  for (const { key } of members) {
    if (typeof key !== 'symbol') continue;
    if (symbols.has(key.description ?? '')) {
      throw usageError(
        `${name} cannot be shared, because a worker could not tell its two members ` +
          `${String(key)} apart. Give each symbol a description of its own.`,
        share,
      );
    }
    symbols.set(key.description ?? '', key);
  }
  return symbols;
}
