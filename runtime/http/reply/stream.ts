import { Buffer } from 'node:buffer';
import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { isUint8Array } from 'node:util/types';
import { isObject, WATCHERS } from '../../core';
import { captureContext } from '../../lifetime/async-context';
import type { Scope } from '../../lifetime/scope';
import { mustBe, refuseAnswer, type Refuse } from '../check-fields';
import { nextTurn } from '../real-timers';

/** Where the chunks of a reply come from. Only a channel has watchers. */
export type ChunkSource = (Iterable<unknown> | AsyncIterable<unknown>) & {
  readonly [WATCHERS]?: Set<() => void>;
};

/** The test or suite that set a streamed reply. */
export interface StreamOwner {
  readonly scope: Scope;
  /** Fails that test or suite for an error or a bad chunk from the source. */
  readonly fail: (error: unknown) => void;
}

const used = new WeakSet<ChunkSource>();

export function readStream(stream: unknown, refuse: Refuse): ChunkSource {
  if (Array.isArray(stream)) return Array.from(stream, (chunk) => readChunk(chunk, refuse));
  const isIterable =
    isObject(stream) && (Symbol.iterator in stream || Symbol.asyncIterator in stream);
  if (isIterable && !isUint8Array(stream)) return stream as ChunkSource;
  const wanted = 'an array, an iterable, an async iterable or a channel (body takes one piece)';
  return refuse(mustBe('The stream', wanted, stream));
}

/**
 * Refuses a generator or a stream that was read before, which would silently give an empty reply.
 */
export function claimStream(source: ChunkSource): void {
  if (used.has(source)) {
    refuseAnswer(
      'Its stream has served an earlier request and cannot be read again. ' +
        'Make one for each request, as in answers(() => ({ stream: events() })).',
    );
  }
  if ('next' in source || 'pipe' in source || 'getReader' in source) used.add(source);
}

/** Writes the chunks as they come, until the source, the connection or the owner ends. */
export function sendStream(
  source: ChunkSource,
  response: ServerResponse,
  owner: StreamOwner,
): void {
  const { scope, fail } = owner;
  if (scope.ended) return void response.destroy();
  const resource = { release: () => void response.destroy() };
  scope.resources.add(resource);
  response.once('close', () => scope.resources.delete(resource));

  const abort = (error: unknown): void => {
    if (isGone(response)) return;
    fail(error);
    response.destroy();
  };
  const watchers = source[WATCHERS];
  if (watchers) followChannel(source as Iterable<unknown>, watchers, response, abort);
  else pump(source, response).catch(abort);
}

/** A channel has no end, so its reply stays open. */
function followChannel(
  channel: Iterable<unknown>,
  watchers: Set<() => void>,
  response: ServerResponse,
  abort: (error: unknown) => void,
): void {
  const flush = (): void => {
    if (isGone(response)) return;
    try {
      for (const chunk of channel) response.write(readChunk(chunk, refuseAnswer));
    } catch (error) {
      abort(error);
    }
  };
  // What a channel gives depends on the test that asks, which must be the request's.
  const context = captureContext();
  const watcher = (): void => context.runInAsyncScope(flush);
  watchers.add(watcher);
  response.once('close', () => watchers.delete(watcher));
  flush();
}

async function pump(source: ChunkSource, response: ServerResponse): Promise<void> {
  let resume: (() => void) | undefined;
  response.on('drain', () => resume?.());
  response.once('close', () => {
    resume?.();
    // Leaving the loop would end it too, but only once it has another chunk.
    if ('pipe' in source) (source as Partial<Readable>).destroy?.();
  });
  for await (const chunk of source) {
    if (isGone(response)) return;
    const hasRoom = response.write(readChunk(chunk, refuseAnswer));
    // A source that never waits must not keep the client and the test from running.
    await (hasRoom ? nextTurn() : new Promise<void>((resolve) => (resume = resolve)));
    if (isGone(response)) return;
  }
  response.end();
}

function isGone(response: ServerResponse): boolean {
  return response.req.socket.destroyed;
}

function readChunk(chunk: unknown, refuse: Refuse): Buffer {
  if (typeof chunk === 'string' || isUint8Array(chunk)) return Buffer.from(chunk);
  return refuse(mustBe('A chunk of the stream', 'a string or bytes', chunk));
}
