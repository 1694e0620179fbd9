import { absolute, relativePath } from '../../disk/paths';
import { pathArgument } from '../shell';
import type { Route } from './route';
import { type Command, optionOf } from './scripts';
import type { SetUp } from './set-up';
import { commandLine } from './test-scripts';

/** Whether `npm test` will refuse a wrong expectation, and if not, how to make it. */
export function describeTypeCheck(setUp: SetUp, { typeCheck, command }: Route): string {
  if ('checked' in typeCheck) return `checked ${typeCheck.checked}`;
  const { tsconfigs } = setUp;
  const refresh = commandLine(setUp, command);
  const scripts = setUp.scripts.runBy('test');
  const check = scripts
    .commands('tsc', 'tspc', 'tsgo', 'vue-tsc')
    .find((run) => checksTests(setUp, run));
  if (check) {
    // A runner refreshes traitmock-env.d.ts only as it starts, which is too late for this check.
    if (command === 'types' && !scripts.mention(/traitmock types/)) {
      setUp.leave(
        'package.json',
        `run \`${refresh}\` ahead of the check in the ${check.script} script, so that it knows each new mock.`,
      );
    }
    return `checked by ${check.words[0]?.text}, in the ${check.script} script`;
  }

  const { forTests } = tsconfigs;
  const path = relativePath(setUp.folder, forTests.path ?? `${setUp.folder}/tsconfig.json`);
  const tsc = `tsc --noEmit${path === 'tsconfig.json' ? '' : ` -p ${pathArgument(path)}`}`;
  const include =
    forTests.path && tsconfigs.takesTests(forTests) ? '' : `let ${path} include the tests, and `;
  const fix = typeCheck.fix ?? `${include}have the pretest script run: ${refresh} && ${tsc}`;
  return `not checked, because ${typeCheck.because}.\n  To check them, ${fix}`;
}

function checksTests({ folder, tsconfigs }: SetUp, command: Command): boolean {
  const followsReferences = command.words.some(({ text }) => text === '-b' || text === '--build');
  const config = tsconfigs.at(absolute(folder, optionOf(command, '-p', '--project') ?? '.'));
  const checked =
    followsReferences && config?.parsed.projectReferences ? tsconfigs.forTests : config;
  return checked !== undefined && tsconfigs.takesTests(checked);
}
