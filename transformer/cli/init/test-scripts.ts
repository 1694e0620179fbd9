import { relativePath } from '../../disk/paths';
import { isPortable, pathArgument } from '../shell';
import type { WriteCommand } from '../write-command';
import type { SetUp } from './set-up';

const PLACEHOLDER = /^echo "Error: no test specified"/;

export const generates = (setUp: SetUp): boolean => setUp.scripts.mention(/traitmock generate/);

/** Makes `npm test` run the tests, unless it does something already. */
export function addTestScript(setUp: SetUp, command: string): void {
  const old = setUp.scripts.get('test');
  if (old !== undefined && !PLACEHOLDER.test(old)) return;
  const path = ['scripts', 'test'];
  setUp.edit(
    'package.json',
    (config) => config.add(path, command) || config.update(path, () => command),
    `set the test script to ${command}`,
    `set the test script to \`${command}\`.`,
  );
}

/** `traitmock types` or `traitmock generate`, as a script of the package has to write it. */
export function commandLine(setUp: SetUp, command: WriteCommand): string {
  const path = namedTsconfig(setUp);
  return `traitmock ${command}${path === undefined ? '' : ` -p ${pathArgument(path)}`}`;
}

/** Generated files are not refreshed by the test runner, so `npm test` does that first. */
export function generateBeforeTests(setUp: SetUp): void {
  if (generates(setUp)) return;
  const command = commandLine(setUp, 'generate');
  setUp.edit(
    'package.json',
    (config) => config.add(['scripts', 'pretest'], command),
    `added a pretest script that runs ${command}`,
    `add \`${command}\` to the pretest script.`,
  );
  const path = namedTsconfig(setUp) ?? '';
  if (isPortable(path)) return;
  setUp.manualSteps.push(
    `No quoting of ${path} suits both sh and cmd.exe, so the pretest script is for this system's ` +
      'shell. Rename it if the script must run on both.',
  );
}

function namedTsconfig({ folder, tsconfigs }: SetUp): string | undefined {
  const { isNamed, main } = tsconfigs;
  return isNamed && main.path ? relativePath(folder, main.path) : undefined;
}
