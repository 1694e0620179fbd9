import { hasDroppedCalls } from '../engine/ended-scopes';
import type { LoggedCall } from '../engine/log';
import type { MockState } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import { checkArguments } from '../engine/register';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { flushQueues } from '../lifetime/registry';
import { isMatchFault, matchArguments } from '../matching/arguments';
import type { ExpectedArguments, MemberArguments, MemberKey } from '../types/members';
import { memberOf } from './member';

/**
 * The arguments of each call to a member, oldest first.
 * @example expect(calls(greeter, 'greet')).toEqual([['Jane']]);
 */
export function calls<M extends object, K extends MemberKey<M>>(
  mock: M,
  key: K,
): MemberArguments<M, K>[] {
  return callsOfMember(mock, key, calls).map(copyArguments) as MemberArguments<M, K>[];
}

/**
 * Like `calls`, and the next look at this member starts afresh.
 * @example const firstBatch = takeCalls(mailer, 'send');
 */
export function takeCalls<M extends object, K extends MemberKey<M>>(
  mock: M,
  key: K,
): MemberArguments<M, K>[] {
  const logged = callsOfMember(mock, key, takeCalls);
  for (const { ledger, operation, position } of logged) {
    (ledger.taken ??= new Map<Operation, number>()).set(operation, position + 1);
  }
  return logged.map(copyArguments) as MemberArguments<M, K>[];
}

/**
 * Whether any call to a member had matching arguments.
 * @example expect(wasCalledWith(greeter, 'greet', arg.matches(/^Dr/))).toBe(true);
 */
export function wasCalledWith<M extends object, K extends MemberKey<M>>(
  mock: M,
  key: K,
  ...args: ExpectedArguments<M, K>
): boolean {
  const expected = args as readonly unknown[];
  checkArguments(expected, wasCalledWith);
  try {
    return callsOfMember(mock, key, wasCalledWith).some(
      (call) => matchArguments(expected, call.args, call.operation.arity).ok,
    );
  } catch (error) {
    throw isMatchFault(error) ? usageError(error.message, wasCalledWith) : error;
  }
}

function callsOfMember(mock: object, key: PropertyKey, boundary: Boundary): LoggedCall[] {
  const { state, operations } = memberOf(mock, key, boundary);
  return loggedCalls(state, operations, boundary);
}

/** The calls of `operations` that `takeCalls` has left. Throws where they cannot be known. */
export function loggedCalls(
  state: MockState,
  operations: readonly Operation[],
  boundary: Boundary,
): LoggedCall[] {
  const unseen = operations.map((operation) => state.whyUnseen?.(operation)).find(Boolean);
  if (unseen !== undefined) throw usageError(unseen, boundary);
  if (!state.records) {
    throw usageError(
      `${boundary.name}() needs the log of calls, but ${state.name} has record: false. Remove that option.`,
      boundary,
    );
  }
  return readLog(state, operations, boundary).filter(
    ({ ledger, operation, position }) => position >= (ledger.taken?.get(operation) ?? 0),
  );
}

/** The logged calls of `operations` that the running test or suite may see. */
export function readLog(
  state: MockState,
  operations: readonly Operation[],
  boundary: Boundary,
): LoggedCall[] {
  flushQueues();
  const scope = state.actingScope();
  const logged = state
    .ledgersSeenFrom(scope)
    .flatMap((ledger) => ledger.log.all())
    .filter(({ operation }) => operations.includes(operation));
  // In afterAll, an empty list would wrongly suggest that no test made such a call.
  if (logged.length === 0 && operations.some((each) => hasDroppedCalls(state, each, scope))) {
    throw usageError(
      `${boundary.name}() cannot see the calls on ${state.name} here, because a test's calls are ` +
        'dropped when it ends. Look at them in the test or in afterEach, or set an expectation ' +
        'in beforeAll, which counts across tests.',
      boundary,
    );
  }
  return logged;
}

function copyArguments({ args }: LoggedCall): unknown[] {
  return [...args];
}
