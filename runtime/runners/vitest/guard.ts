import { registry } from '../../lifetime/registry';
import { cannotVerify, verifyRest } from '../unverified';
import { isInVitest, vitestExports, type ErrorCopy, type VitestTask } from './internals';

const PATCHED = Symbol.for('traitmock.guarded');

/** Fails the test file. Its end is detected in two ways, in case a custom runner hides one. */
export function guardVitest(): boolean {
  const runner = vitestExports().TestRunner;
  if (runner === undefined) {
    if (!isInVitest()) return false;
    throw cannotVerify('under this version of Vitest', 'Use one that docs/support.md lists.');
  }

  const { prototype } = runner;
  if (!(PATCHED in prototype)) {
    Object.defineProperty(prototype, PATCHED, { value: true });
    const { onAfterRunSuite } = prototype;
    prototype.onAfterRunSuite = function (suite) {
      if (suite === suite.file) verifyFile(suite);
      return onAfterRunSuite.call(this, suite);
    };
  }

  // Vitest notes the duration of a file just before it reports it.
  const { file } = runner.getCurrentSuite();
  const awaitDuration = (): void => onceSet(file!.result!, 'duration', () => verifyFile(file!));
  if (file?.result) awaitDuration();
  else if (file) onceSet(file, 'result', awaitDuration);
  return true;
}

function verifyFile(file: VitestTask): void {
  // The worker may run further files.
  registry.isGuarded = false;
  for (const { name, message, stack } of verifyRest(errorsUnder(file))) {
    file.result!.state = 'fail';
    (file.result!.errors ??= []).push({ name, message, stack });
  }
}

function onceSet<T extends object>(owner: T, key: keyof T, then: () => void): void {
  Object.defineProperty(owner, key, {
    configurable: true,
    enumerable: false,
    set(value: unknown) {
      Object.defineProperty(owner, key, { value, writable: true, enumerable: true });
      then();
    },
  });
}

function errorsUnder({ result, tasks = [] }: VitestTask): ErrorCopy[] {
  return [...(result?.errors ?? []), ...tasks.flatMap(errorsUnder)];
}
