import { locationOf, type Boundary, type Site } from '../failures/location';
import { Comparison } from '../matching/comparison';

type RunnerCallHandler = (self: object, args: readonly unknown[]) => unknown;

/** The methods that runners call on a value, if it has them, to print, send or compare it. */
const HANDLERS = new Map<unknown, RunnerCallHandler>([
  ['toJSON', (self) => ({ ...self })],
  ['inspect', (self) => ({ ...self })],
  ['hasAttribute', () => false],
  ['isEqualNode', (self, [other]) => new Comparison().compareFully(self, other) === undefined],
]);

/** Jest's workers send a failure's values with `@ungap/structured-clone`. */
const RUNNER_CODE =
  /node_modules\/(@jest|@ungap|@vitest|jest-[\w-]+|pretty-format|vitest|chai|loupe)\//;

/** The handler to use if the test runner, and not the code under test, has called `boundary`. */
export function handlerForRunnerCall(
  key: unknown,
  boundary: Boundary,
): RunnerCallHandler | undefined {
  const handler = HANDLERS.get(key);
  if (!handler) return undefined;
  const site: Site = {};
  Error.captureStackTrace(site, boundary);
  return RUNNER_CODE.test(locationOf(site) ?? '') ? handler : undefined;
}
