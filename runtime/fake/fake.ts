import { notTransformed } from '../api/mock';
import { defineHidden } from '../failures/mock-error';
import { isObject } from '../matching/matcher';
import type { NoInfer } from '../types/no-infer';
import { Completion, fakes } from './complete';
import type { DeepPartial } from './deep-partial';
import type { FakeTable } from './table';

type Make = (given?: unknown) => unknown;

const byDescription = new WeakMap<() => string, Make>();

/**
 * Makes a complete value of `T` from the part that matters to the test. The rest is empty, and a
 * function that was not given fails the test when called. `T` may come from the context.
 * @example
 * const request = fake<Request>({ params: { id: '7' } });
 * users.expect_find(7).resolves(fake({ name: 'Jane' }));
 */
export function fake<T>(_given?: NoInfer<DeepPartial<T>>): T {
  throw notTransformed(fake);
}

// Generated code calls `fake['~of'](describe)(given)`, where `describe` returns a table's JSON.
defineHidden(fake, '~of', (describe: () => string): Make => {
  let make = byDescription.get(describe);
  if (!make) byDescription.set(describe, (make = makerOf(JSON.parse(describe()) as FakeTable)));
  return make;
});

function makerOf({ name, root, rows }: FakeTable): Make {
  return function make(given) {
    const value = new Completion(rows, make).complete(root, given, { key: name });
    if (isObject(value)) fakes.add(value);
    return value;
  };
}
