import '../lifetime/dispose';
import { combineFindings, type Finding, type Reportable } from '../failures/finding';
import { captureSite, locationOf, type Site } from '../failures/location';
import { defineHidden } from '../failures/mock-error';
import { render } from '../failures/render';
import { currentScope, canSee } from '../lifetime/ownership';
import { guardExit } from '../lifetime/registry';
import type { Resource } from '../lifetime/scope';
import { describeArguments } from '../matching/describe';
import { isThenable } from '../shared';

/** Where a channel keeps the functions to call after each `send`. */
export const WATCHERS = Symbol.for('traitmock.channelWatchers');

/** The values of one `send`. Any left over when it is disposed, or its test ends, are a failure. */
export interface Sent extends Disposable {
  /** Runs `body`, sync or async, and then disposes of this guard. */
  scope<R>(body: () => R): R;
  /** Drops the values that are left, without failing. */
  discard(): void;
}

/** A source for `answersFrom` that is filled after set-up. */
export interface Channel<T> extends Iterable<T> {
  send(...values: T[]): Sent;
}

/**
 * Makes a channel, which feeds a mock its answers as the test goes on.
 * @example
 * const rolls = channel<number>();
 * dice.allow_roll().answersFrom(rolls);
 * rolls.send(3, 4).scope(() => game.takeTurn());
 */
export function channel<T>(): Channel<T> {
  const batches = new Set<Batch<T>>();
  const watchers = new Set<() => void>();

  function send(...values: T[]): Sent {
    const batch = new Batch(values, batches, captureSite(send));
    for (const watcher of [...watchers]) watcher();
    return batch;
  }

  // Unlike a generator, this iterator can yield again after it has reported `done`.
  function next(): IteratorResult<T> {
    const caller = currentScope();
    for (const batch of batches) {
      if (batch.hasMore && canSee(caller, batch.owner)) return { done: false, value: batch.take() };
    }
    return { done: true, value: undefined };
  }

  const made = { send, [Symbol.iterator]: () => ({ next }) };
  defineHidden(made, WATCHERS, watchers);
  return made;
}

class Batch<T> implements Sent, Resource, Reportable {
  readonly owner = currentScope().nearestOpen();
  reported = false;
  private used = 0;

  constructor(
    private readonly values: readonly T[],
    private readonly batches: Set<Batch<T>>,
    private readonly site: Site | undefined,
  ) {
    if (!this.hasMore) return;
    batches.add(this);
    this.owner.resources.add(this);
    guardExit();
  }

  get hasMore(): boolean {
    return this.used < this.values.length;
  }

  take(): T {
    const value = this.values[this.used++] as T;
    if (!this.hasMore) this.release();
    return value;
  }

  scope<R>(body: () => R): R {
    // If the body throws, report its error and not the unused values.
    const abandon = (error: unknown): never => {
      this.release();
      throw error;
    };
    const finish = <V>(result: V): V => {
      this[Symbol.dispose]();
      return result;
    };

    let result: R;
    try {
      result = body();
    } catch (error) {
      return abandon(error);
    }
    return isThenable(result) ? (result.then(finish, abandon) as R) : finish(result);
  }

  discard(): void {
    this.release();
  }

  [Symbol.dispose](): void {
    const finding = this.check();
    this.release();
    if (finding) throw combineFindings([finding]);
  }

  check(): Finding | undefined {
    if (!this.hasMore) return undefined;
    const left = this.values.slice(this.used);
    const message = render({
      kind: 'unused-values',
      count: left.length,
      values: describeArguments(left),
      location: locationOf(this.site),
    });
    return {
      kind: 'unused-values',
      reportables: [this],
      site: this.site,
      explain: () => ({ message }),
    };
  }

  release(): void {
    this.used = this.values.length;
    this.batches.delete(this);
    this.owner.resources.delete(this);
  }
}
