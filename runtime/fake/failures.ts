import { recordFailure } from '../engine/fail-call';
import { MockState } from '../engine/mock-state';
import { Operation } from '../engine/operation';
import { createError } from '../failures/finding';
import type { Boundary } from '../failures/location';
import type { MockError, MockErrorKind } from '../failures/mock-error';
import { describeArguments } from '../matching/describe';
import { inspection } from '../matching/inspection';
import { MISSING } from './brand';
import { callGiving, describePath, type FakePath } from './path';
import { handlerForRunnerCall } from './runner-calls';

/** The engine records failures by mock, so a failing fake gets this state without members. */
class FakeState extends MockState {
  operationsOf(): readonly Operation[] {
    return [];
  }
  implementationOf(): undefined {}
  refresh(): void {}
  reset(): void {}
}

/** Stands in for a function or a class that was not given. */
export function missingFunction(path: FakePath): object {
  function missing(this: object, ...args: unknown[]): unknown {
    const handler = handlerForRunnerCall(path.key, missing);
    if (handler) return handler(this, args);
    const isNew = new.target !== undefined;
    const call = `${isNew ? 'new ' : ''}${describePath(path)}(${describeArguments(args)})`;
    const example = callGiving(path, isNew ? 'class { … }' : '() => …');
    throw fail(
      'unexpected-call',
      `${call} was called, but the fake was not given this function.\n\n` +
        `Give it, as in ${example}. To expect calls, use a mock in its place.`,
      missing,
    );
  }
  missing[MISSING] = true;
  return missing;
}

/** The error for a value that lies past the limits of its table. */
export function failPastLimit(path: FakePath, limit: string, boundary: Boundary): MockError {
  return fail(
    'usage',
    `${describePath(path)} is past the limit of a fake: ${limit}.\n\n` +
      'Give that part as a fake of its own, which starts the count again. See docs/fake.md#limits.',
    boundary,
  );
}

/** Records the error, so that the test fails even if the code under test catches it. */
function fail(kind: MockErrorKind, message: string, boundary: Boundary): MockError {
  const error = createError(kind, message);
  Error.captureStackTrace(error, boundary);
  if (!inspection.active) {
    recordFailure(new FakeState('fake', {}), new Operation(0, 'call', 'fake', {}), error);
  }
  return error;
}
