import type { Boundary } from '../failures/location';
import { defineHidden, usageError, type MockError } from '../failures/mock-error';
import { isObject } from '../matching/matcher';
import { defineMock } from '../mock/define-mock';
import type { DeepMock, ShallowMock } from '../types/deep-mock';
import type { NoInfer } from '../types/no-infer';
import type { MockOptions } from '../types/options';
import type { MockSpec } from '../types/spec';

type Maker = (options?: object) => object;

const makers = new WeakMap<() => MockSpec, Maker>();

/**
 * Makes a mock of any type, as the tag on `T` would. The transformer fills in `T`'s members.
 * @example
 * const pool = mock<Pool>();
 * pool.expect_end();
 */
export function mock<T>(_options?: MockOptions<NoInfer<T>, readonly unknown[]>): ShallowMock<T> {
  throw notTransformed(mock);
}

/**
 * Like `mock`, and each property whose type has methods or is callable is a mock too.
 * @example
 * const prisma = deepMock<PrismaClient>();
 * prisma.user.expect_count().resolves(3);
 */
export function deepMock<T>(_options?: MockOptions<NoInfer<T>, readonly unknown[]>): DeepMock<T> {
  throw notTransformed(deepMock);
}

// The transformer turns `mock<T>()` into `mock['~of'](describeT)<T>()`.
for (const each of [mock, deepMock]) defineHidden(each, '~of', makerOf);

function makerOf(describe: () => MockSpec): Maker {
  if (!makers.has(describe)) {
    const MockClass = defineMock<new (options?: object) => object>(withUsableBase(describe()));
    makers.set(describe, (options) => new MockClass(options));
  }
  return makers.get(describe)!;
}

/** Drops the base class if the test has mocked its module, which leaves nothing to inherit. */
function withUsableBase(spec: MockSpec): MockSpec {
  if (spec.base === undefined || isObject(spec.base()?.prototype)) return spec;
  const members = spec.members?.map((member) => ({ ...member, implemented: false }));
  return { ...spec, members, base: undefined, abstract: false };
}

/** The error for a call of `mock`, `deepMock` or `fake` that no transformer has rewritten. */
export function notTransformed(boundary: Boundary): MockError {
  return usageError(
    `${boundary.name}<T>() was not reached by traitmock's transformer, so it knows nothing of T. ` +
      "Call it by the name that this file imports from 'traitmock', in a TypeScript file that goes " +
      'through the Jest preset or withMocks(), the Vite plugin, tspc or --import traitmock/register. ' +
      'npx traitmock init sets that up. With traitmock generate, tag the type with @mockable instead.',
    boundary,
  );
}
