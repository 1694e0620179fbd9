import type { Role } from '../engine/entry';
import type { MockState } from '../engine/mock-state';
import type { Operation } from '../engine/operation';
import { register } from '../engine/register';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { describeValue } from '../matching/describe';
import { stateOf } from '../mock/state-of';
import type { Allowance, Expectation } from '../types/builders';
import type {
  AllowedSignature,
  ExpectedArguments,
  MemberKey,
  ReadonlyList,
  SignatureFor,
} from '../types/members';
import type { NoInfer } from '../types/no-infer';

/**
 * `expect_` for a member that has no builder of its own: a symbol key, a name that clashes, or a
 * key under an index signature. For a property, no argument means a read and one a write.
 * @example expectMember(list, Symbol.iterator).returns([1, 2].values());
 */
export function expectMember<
  M extends object,
  K extends MemberKey<M>,
  const Given extends ReadonlyList<ExpectedArguments<M, K>>,
>(
  mock: M,
  key: K,
  ...args: Given | NoInfer<ExpectedArguments<M, K>>
): Expectation<SignatureFor<M, K, Given>[0], SignatureFor<M, K, Given>[1]> {
  return setMember('expectation', mock, key, args, expectMember);
}

/**
 * `allow_` for a member that has no builder of its own; see `expectMember`. As with `allow_m()`, no
 * arguments means any where every call has one.
 * @example allowMember(file, Symbol.asyncDispose);
 */
export function allowMember<
  M extends object,
  K extends MemberKey<M>,
  const Given extends ReadonlyList<ExpectedArguments<M, K> | []>,
>(
  mock: M,
  key: K,
  ...args: Given | NoInfer<ExpectedArguments<M, K>>
): Allowance<AllowedSignature<M, K, Given>[0], AllowedSignature<M, K, Given>[1]> {
  return setMember('allowance', mock, key, args, allowMember);
}

/**
 * A member's operations and the mock that owns them, which is a nested mock if that is callable.
 */
export function memberOf(
  mock: object,
  key: PropertyKey,
  boundary: Boundary,
): { state: MockState; operations: readonly Operation[] } {
  const state = stateOf(mock, boundary);
  const nested = state.callableAt?.(key, boundary);
  if (nested) return { state: nested.state, operations: [nested.operation] };
  const operations = state.operationsOf(key);
  if (operations.length > 0) return { state, operations };
  throw usageError(
    `${state.name} has no member ${describeValue(key)}. Give ${boundary.name}() the key of a declared member.`,
    boundary,
  );
}

function setMember<Builder>(
  role: Role,
  mock: object,
  key: PropertyKey,
  args: readonly unknown[],
  boundary: Boundary,
): Builder {
  const { state, operations } = memberOf(mock, key, boundary);
  const [first, write] = operations as [Operation, Operation?];
  const operation = first.access === 'get' && args.length > 0 ? write : first;
  if (operation === undefined) {
    throw usageError(
      `${first.notation('', state.name)} is readonly. Leave the value out to set up a read.`,
      boundary,
    );
  }
  return register(state, operation, role, args, boundary) as Builder;
}
