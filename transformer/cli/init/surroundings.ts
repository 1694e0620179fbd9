import { AUGMENTATIONS_FILE } from '../../generator';
import type { Config } from '../../host/config';
import { shown } from '../../disk/paths';
import type { Route } from './routes';
import type { Runner } from './runners';
import type { SetUp } from './set-up';

const SIBLINGS = '**/*.mock.*ts';

/** Generated files are not refreshed by the test runner, so `npm test` does that first. */
export function generateBeforeTests(setUp: SetUp, command: string): void {
  if (
    Object.values(setUp.manifest.scripts ?? {})
      .join()
      .includes('traitmock generate')
  )
    return;
  setUp.edit(
    'package.json',
    (config) => config.add(['scripts', 'pretest'], command),
    `added a pretest script that runs ${command}`,
    `add \`${command}\` to the pretest script.`,
  );
}

/** A formatted file would count as stale. */
export function keepPrettierOff(setUp: SetUp, { command }: Route): void {
  const text = setUp.read('.prettierignore');
  if (text === undefined && !setUp.declares('prettier')) return;
  const pattern = command === 'types' ? AUGMENTATIONS_FILE : SIBLINGS;
  const before = text ?? '';
  if (before.includes('\ufffd') || before.split(/\r?\n/).includes(pattern)) return;
  const newLine = before.includes('\r\n') ? '\r\n' : '\n';
  const gap = before === '' || before.endsWith('\n') ? '' : newLine;
  setUp.write('.prettierignore', before + gap + pattern + newLine, `added ${pattern}`);
}

/** Siblings import traitmock, which a production build must not come to depend on. */
export function keepOutOfBuild(setUp: SetUp, { command }: Route, main: Config): void {
  const name = setUp.existing('tsconfig.build.json');
  const pattern = command === 'types' ? `**/${AUGMENTATIONS_FILE}` : SIBLINGS;
  if (name) {
    if (setUp.read(name)?.includes(pattern.slice(3))) return;
    // A new `exclude` would replace the inherited or default one.
    setUp.edit(
      name,
      (config) => config.find(['exclude']) !== 'absent' && config.append(['exclude'], pattern),
      `added ${pattern} to exclude, so that the build has nothing of traitmock`,
      `add "${pattern}" to "exclude", so that the build has nothing of traitmock.`,
    );
  } else if (command === 'generate' && main.path && !main.parsed.options.noEmit) {
    const { exclude } = main.parsed.raw as { exclude?: unknown };
    if (String(exclude).includes('.mock.')) return;
    setUp.left.push(
      `${shown(main.path)} compiles the .mock.ts files, which import traitmock. ` +
        `Build for production with a tsconfig that has "${SIBLINGS}" in its "exclude".`,
    );
  }
}

/** From TypeScript 6 on, `test` and `expect` are red in the editor until `types` names the runner. */
export function adviseOnGlobals(setUp: SetUp, runner: Runner, { path, parsed }: Config): void {
  const hasGlobals = runner === 'mocha' || (runner === 'jest' && !setUp.declares('@jest/globals'));
  if (!hasGlobals || !path || parsed.fileNames.length === 0) return;
  const { types = [] } = parsed.options;
  const takesAll = setUp.majorOf('typescript') < 6 || setUp.read(path)?.includes('"*"');
  if (types.includes(runner) || (types.includes('*') && takesAll)) return;
  setUp.left.push(
    `In ${shown(path)}, add "${runner}" to compilerOptions.types, so that the editor knows its globals.`,
  );
}
