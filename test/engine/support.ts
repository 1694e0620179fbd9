import { MockError } from 'traitmock';
import { reportablesOf } from '../../runtime/failures/finding';
import { closeScope } from '../../runtime/lifetime/close';
import { registry } from '../../runtime/lifetime/registry';
import { Scope } from '../../runtime/lifetime/scope';

/** The MockError that `act` throws. It counts as seen, so it does not fail the calling test. */
export function failure(act: () => unknown): MockError {
  try {
    act();
  } catch (error) {
    if (!(error instanceof MockError)) throw error;
    for (const subject of reportablesOf(error)) subject.reported = true;
    return error;
  }
  throw new Error('Nothing was thrown.');
}

export async function rejection(promise: Promise<unknown>): Promise<MockError> {
  const error = await promise.then(
    () => new Error('Nothing was rejected.'),
    (reason) => reason,
  );
  return failure(() => {
    throw error;
  });
}

/** Runs `act` as code under test that swallows errors would. */
export function swallow(act: () => unknown): void {
  try {
    act();
  } catch {
    return;
  }
  throw new Error('Nothing was thrown.');
}

/** An error's message, with source lines that do not change when a test file does. */
export function text(error: unknown): string {
  return (error as Error).message.replace(/test\/engine\/[\w.-]+:\d+/g, 'HERE');
}

export function message(act: () => unknown): string {
  return text(failure(act));
}

/** The `file:line` of an error's top stack frame. */
export function topFrame(error: unknown): string | undefined {
  return /\n\s+at .*?([\w.-]+:\d+):\d+\)?(\n|$)/.exec((error as Error).stack!)?.[1];
}

/** The `file:line` of the caller. */
export function here(): string | undefined {
  const site = new Error();
  Error.captureStackTrace(site, here);
  return topFrame(site);
}

/** A test or suite that is driven by hand, so that its end can be looked at. */
export class Simulated {
  readonly scope: Scope;

  constructor(kind: 'test' | 'suite', name: string, parent?: Simulated) {
    this.scope = new Scope(kind, name, parent?.scope ?? new Scope('suite', '', undefined));
  }

  test(name: string): Simulated {
    return new Simulated('test', name, this);
  }

  run<R>(body: () => R): R {
    const { runner } = registry;
    registry.runner = { currentScope: () => this.scope };
    try {
      return body();
    } finally {
      registry.runner = runner;
    }
  }

  /** The errors that a runner would add, given those that the test threw. */
  end(...thrown: unknown[]): MockError[] {
    return closeScope(this.scope, thrown) as MockError[];
  }
}

export const suite = (name = 'suite') => new Simulated('suite', name);

/** Runs `body` as a whole test, and gives every error that the runner would show. */
export function errorsOfTest(body: () => void): MockError[] {
  const test = suite().test('test');
  try {
    test.run(body);
  } catch (error) {
    return [error as MockError, ...test.end(error)];
  }
  return test.end();
}

export const kindsOfTest = (body: () => void) => errorsOfTest(body).map((error) => error.kind);
