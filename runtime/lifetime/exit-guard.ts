import { closeScope } from './close';
import { registry } from './registry';
import { atEndOfJestFile, jestState } from './runners/jest';
import { atEndOfMochaSuite, runningMocha } from './runners/mocha';
import { atEndOfVitestFile, vitestRunner } from './runners/vitest';

const ADVICE =
  'traitmock: the run ended with mocks that were never verified, and they have failures.\n' +
  "Import your runner's hook (traitmock/jest, traitmock/vitest, traitmock/node-test or " +
  'traitmock/mocha) to verify every test, or call verify(mock).';

/** The last line of defence: fails the process, or the test file, for what nothing has verified. */
export function guardExit(): void {
  if (registry.guardsExit) return;
  registry.guardsExit = true;

  // These runners take no notice of how a worker exits.
  const jest = jestState();
  const vitest = vitestRunner();
  const mocha = process.env.MOCHA_WORKER_ID === undefined ? undefined : runningMocha();
  if (jest) return atEndOfJestFile(jest, leftOver);
  if (vitest) return atEndOfVitestFile(vitest, leftOver);
  if (mocha)
    atEndOfMochaSuite(mocha, ({ parent }) => (parent || registry.runner ? [] : leftOver([])));

  const uncaught: unknown[] = [];
  const report = (): void => failProcess(leftOver(uncaught));
  process.on('uncaughtExceptionMonitor', (error) => {
    // Node prints it, unless a handler takes it.
    if (process.listenerCount('uncaughtException') === 0) uncaught.push(error);
  });
  process.once('exit', report);
  // Last in line, because Mocha sets the exit code in a listener of its own.
  process.on('beforeExit', () => process.off('exit', report).once('exit', report));
}

export function failProcess(errors: readonly unknown[]): void {
  for (const error of errors) process.stderr.write(`\n${(error as Error).stack}\n`);
  if (errors.length > 0 && !Number(process.exitCode)) process.exitCode = 1;
}

function leftOver(thrown: readonly unknown[]): Error[] {
  const errors = closeScope(registry.root, thrown) as Error[];
  // The process may run further files.
  registry.root.ended = false;
  const last = errors.at(-1);
  if (last && registry.runner === undefined) {
    const message = `${last.message}\n\n${ADVICE}`;
    last.stack = last.stack?.replace(last.message, () => message);
    last.message = message;
  }
  return errors;
}
