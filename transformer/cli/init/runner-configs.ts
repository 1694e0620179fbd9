import { absolute, relativePath } from '../../disk/paths';
import type { RunnerName } from './runners';
import { optionOf } from './scripts';
import type { SetUp } from './set-up';

/**
 * Each configuration file that the scripts give a runner, such as one for end-to-end tests.
 * `undefined` stands for a run that has no file. `usual` are the names that it finds by itself.
 */
export function runnerConfigs(
  setUp: SetUp,
  runner: RunnerName,
  usual: readonly string[],
): (string | undefined)[] {
  // To Mocha, -c means colour.
  const flags = runner === 'mocha' ? ['--config'] : ['--config', '-c'];
  const found = setUp.existing(...usual);
  const commands = setUp.scripts.running(runner);
  const names = commands.flatMap((command) => {
    const named = optionOf(command, ...flags);
    if (named === undefined) return [found];
    if (setUp.existing(named)) return [relativePath(setUp.folder, absolute(setUp.folder, named))];
    setUp.manualSteps.push(
      `The ${command.script} script gives ${runner} the configuration ${named}, which is not a file ` +
        'here. Set that one up like the others.',
    );
    return [];
  });
  return [...new Set(found !== undefined || names.length === 0 ? [found, ...names] : names)];
}
