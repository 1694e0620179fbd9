import { posix } from 'node:path';
import { absolute, relativePath } from '../../disk/paths';
import { ConfigError } from '../../host/config';
import type { ConfigPath } from './editing/config-file';
import { generatedFiles, type Route } from './route';
import type { RunnerName } from './runners';
import type { SetUp } from './set-up';

const WORKSPACE = 'angular.json';
const SET_UP_FILE = 'traitmock-setup.ts';
const SET_UP_TEXT = "// Verifies the mocks after each test.\nimport 'traitmock/vitest';\n";

/** A `test` or `build` target of one project of an Angular workspace. */
interface AngularTarget {
  readonly builder: string;
  readonly root: string;
  readonly options: ConfigPath;
}

/** What `ng test` runs, if this is an Angular workspace. */
export function angularRunner(setUp: SetUp): RunnerName | undefined {
  const tests = targets(setUp, 'test');
  if (tests.some((target) => runsVitest(setUp, target))) return 'vitest';
  return tests.some(({ builder }) => builder.includes('jest')) ? 'jest' : undefined;
}

/** Throws if `ng test` is the only way to run the tests, and needs a browser. */
export function refuseAngularInBrowser(setUp: SetUp): void {
  const hasOtherRunner = setUp.declares('jest') ?? setUp.scripts.running('vitest')[0];
  if (
    hasOtherRunner ||
    !targets(setUp, 'test').some(({ builder }) => builder.startsWith('@angular'))
  )
    return;
  throw new ConfigError(
    '`ng test` runs these tests in a browser, and traitmock needs Node. In angular.json, use the ' +
      'builder @angular/build:unit-test with Vitest and no "browsers", then run this again.',
  );
}

/** The tsconfigs of `ng build`. */
export function angularBuilds(setUp: SetUp): string[] {
  const file = setUp.open(WORKSPACE);
  return targets(setUp, 'build').flatMap(
    ({ options }) => file.string([...options, 'tsConfig']) ?? [],
  );
}

/** Angular compiles the tests before Vitest sees them, so no Vite plugin reaches the sources. */
export function setUpAngular(setUp: SetUp): Route {
  for (const target of targets(setUp, 'test')) {
    if (runsVitest(setUp, target)) addSetUpFile(setUp, target);
    else
      setUp.manualSteps.push(
        `The tests of ${target.options[1]} do not run on Vitest in Node, so they get no hook.`,
      );
  }
  return generatedFiles("Angular's build takes no transformer", { checked: 'by `ng test`' });
}

function addSetUpFile(setUp: SetUp, { root, options }: AngularTarget): void {
  const file = setUp.open(WORKSPACE);
  const listed = Array.from(file.code([...options, 'setupFiles']).matchAll(/"([^"]+)"/g));
  if (listed.some(([, name = '']) => setUp.read(name)?.includes('traitmock/vitest'))) return;

  // Outside src/, the application's build does not see it.
  const name = posix.join(root, SET_UP_FILE);
  const text = setUp.read(name);
  if (text === undefined) setUp.write(name, SET_UP_TEXT, 'created, to load the Vitest hook');
  else if (!text.includes('traitmock/vitest'))
    setUp.leave(name, "add `import 'traitmock/vitest';`.");
  if (listed.some(([, other]) => other === name)) return;
  setUp.edit(
    WORKSPACE,
    (config) => config.append([...options, 'setupFiles'], name),
    `added ${name} to the setupFiles of the test target`,
    `add "${name}" to ${options.join('.')}.setupFiles.`,
  );

  const named = file.string([...options, 'tsConfig']) ?? posix.join(root, 'tsconfig.spec.json');
  const tsconfig = setUp.tsconfigs.at(absolute(setUp.folder, named));
  if (!tsconfig || tsconfig.selects(absolute(setUp.folder, name))) return;
  const entry = relativePath(tsconfig.folder, absolute(setUp.folder, name));
  setUp.edit(
    named,
    (config) => config.find(['include']) !== 'absent' && config.append(['include'], entry),
    `added ${entry} to include`,
    `add "${entry}" to "files".`,
  );
}

function runsVitest(setUp: SetUp, { builder, options }: AngularTarget): boolean {
  const file = setUp.open(WORKSPACE);
  return (
    builder.endsWith(':unit-test') &&
    file.string([...options, 'runner']) !== 'karma' &&
    !file.code([...options, 'browsers']).includes('"')
  );
}

function targets(setUp: SetUp, name: 'test' | 'build'): AngularTarget[] {
  const file = setUp.open(WORKSPACE);
  return (file.keys(['projects']) ?? []).flatMap((project) =>
    ['architect', 'targets'].flatMap((key) => {
      const path = ['projects', project, key, name];
      const builder = file.string([...path, 'builder']);
      const root = file.string(['projects', project, 'root']) ?? '';
      return builder ? { builder, root, options: [...path, 'options'] } : [];
    }),
  );
}
