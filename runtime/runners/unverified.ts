import { appendToMessage, framesOf, setFrames } from '../failures/location';
import { MockError } from '../failures/mock-error';
import { closeScope } from '../lifetime/close';
import { registry } from '../lifetime/registry';

const NO_HOOK =
  'traitmock: the run ended with mocks that were never verified, and they have failures.\n' +
  "Import your runner's hook (traitmock/jest, traitmock/vitest, traitmock/node-test or " +
  'traitmock/mocha) to verify every test, or call verify(mock).';
const HOOK_MISSED =
  'traitmock: the run ended with mocks that the hook had not verified, and they have failures.\n' +
  'Either they were used after the tests, or the hook cannot follow this runner. ' +
  'In that case, use a version and a runner class that docs/support.md lists.';

/** Verifies what is left as a file or process ends. `thrown` are the errors reported already. */
export function verifyRest(thrown: readonly unknown[]): Error[] {
  const { runner, root } = registry;
  const errors = (runner?.finishAll?.(thrown) ?? closeScope(root, thrown)) as Error[];
  // The process may run further files.
  root.ended = false;
  const last = errors.at(-1);
  if (last instanceof MockError) appendToMessage(last, runner ? HOOK_MISSED : NO_HOOK);
  return errors;
}

/** The error for making a mock where nothing could verify it. */
export function cannotVerify(where: string, fix: string): MockError {
  const message = `No mock can be made ${where}, because nothing would fail for an unmet expectation. ${fix}`;
  const error = new MockError('usage', message);
  setFrames(
    error,
    framesOf(error).filter((frame) => !frame.includes(__filename)),
  );
  return error;
}
