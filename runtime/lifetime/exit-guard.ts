import { closeScope } from './close';
import { registry } from './registry';

const ADVICE =
  'traitmock: the process ended with mocks that were never verified, and they have failures.\n' +
  "Import your runner's hook (traitmock/jest, traitmock/vitest, traitmock/node-test or " +
  'traitmock/mocha) to verify every test, or call verify(mock).';

/** The last line of defence where no runner hook verifies: fail the process itself. */
export function guardExit(): void {
  if (registry.guardsExit || registry.runner !== undefined) return;
  registry.guardsExit = true;

  process.once('exit', () => {
    if (registry.runner !== undefined) return;
    const [error] = closeScope(registry.root, []);
    if (error === undefined) return;
    process.stderr.write(`\n${ADVICE}\n\n${(error as Error).stack}\n`);
    process.exitCode ||= 1;
  });
}
