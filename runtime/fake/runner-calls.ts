import { locationOf, type Boundary, type Site } from '../failures/location';
import { Comparison } from '../matching/comparison';

type Answer = (self: object, args: readonly unknown[]) => unknown;

/** The methods that runners call on a value, if it has them, to print, send or compare it. */
const ANSWERS = new Map<unknown, Answer>([
  ['toJSON', (self) => ({ ...self })],
  ['inspect', (self) => ({ ...self })],
  ['hasAttribute', () => false],
  ['isEqualNode', (self, [other]) => new Comparison().settle(self, other) === undefined],
]);

/** Jest's workers send a failure's values with `@ungap/structured-clone`. */
const RUNNER_CODE =
  /node_modules\/(@jest|@ungap|@vitest|jest-[\w-]+|pretty-format|vitest|chai|loupe)\//;

/** How to answer a call of `boundary` that is a runner's, and so no act of the code under test. */
export function answerForRunner(key: unknown, boundary: Boundary): Answer | undefined {
  const answer = ANSWERS.get(key);
  if (!answer) return undefined;
  const site: Site = {};
  Error.captureStackTrace(site, boundary);
  return RUNNER_CODE.test(locationOf(site) ?? '') ? answer : undefined;
}
