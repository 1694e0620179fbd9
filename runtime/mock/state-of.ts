import { STATE } from '../brand';
import type { MockState } from '../engine/mock-state';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { describeValue } from '../matching/describe';

/** The state of the mock that the user passed to `boundary`. */
export function stateOf(mock: unknown, boundary: Boundary): MockState {
  const state = (mock as { [STATE]?: MockState } | null | undefined)?.[STATE];
  if (state !== undefined) return state;
  throw usageError(
    `${boundary.name}() needs a mock, but got ${describeValue(mock)}. ` +
      'Use the instance itself, as made by new GreeterMock(): not its class, a method or a copy.',
    boundary,
  );
}
