import { posix } from 'node:path';
import { absolute, foldersUpFrom, shown } from '../../../disk/paths';
import type { Config } from '../../../host/config';
import type { TypeCheck } from '../route';
import type { SetUp } from '../set-up';
import { addTransform } from './edits';
import { type JestOptions, SOURCES, TRANSFORMER } from './jest-config';

export const OTHER_COMPILER: TypeCheck = {
  because: "that is up to Jest's transformer, and swc and Babel check none",
};

const NOT_ISOLATED = { tsconfig: { isolatedModules: false } };
const NOT_TS_JEST = /swc|babel-jest|esbuild|sucrase|next\/jest/;

/** Overrides `isolatedModules` in a new set-up, which would otherwise have no type check. */
export function enableTypeCheck(setUp: SetUp, config: JestOptions): void {
  if (!fitsTsPatch(setUp) || !isolatingTsconfig(setUp, config)) return;
  const done = 'turned isolatedModules off for the tests, so that they are type-checked';
  addTransform(config, SOURCES, [TRANSFORMER, NOT_ISOLATED], done);
}

/** Whether Jest type-checks the tests. Also asks for the packages that the check needs. */
export function typeCheckOf(setUp: SetUp, config: JestOptions): TypeCheck {
  const { compiler, preset } = config;
  const usesTsJest = compiler === 'ts-jest' || (compiler !== 'other' && config.mentions(/ts-jest/));
  const mayUseTsJest =
    compiler !== 'other' &&
    setUp.has('ts-jest') &&
    !config.mentions(NOT_TS_JEST) &&
    !/^[\w@]/.test(preset ?? '');
  if (!usesTsJest && !mayUseTsJest) return OTHER_COMPILER;
  if (!fitsTsPatch(setUp)) {
    const version = setUp.versionOf('typescript');
    return { because: `the check needs TypeScript 5.2 to 6, and this is ${version}` };
  }

  const isReady = needTools(setUp);
  if (config.mentions(/diagnostics\W+false|warnOnly\W+true/)) {
    return { because: `${config.name} turns diagnostics off`, fix: 'remove that option' };
  }
  const isolating = isolatingTsconfig(setUp, config);
  if (isolating) {
    const entry = config.file.style.value([TRANSFORMER, NOT_ISOLATED]);
    const fix = `in the transform of ${config.name}, give the transformer this option: ${entry}`;
    const canTakeOption = compiler === 'ts-jest' && !config.mentions(/tsconfig['"]?:\s*['"]/);
    return { because: `${isolating} sets isolatedModules`, fix: canTakeOption ? fix : undefined };
  }
  const when = isReady ? '' : ', once the packages below are installed';
  const condition = usesTsJest ? '' : `, provided that what ${config.name} inherits is ts-jest`;
  return { checked: `as the tests run${when}${condition}` };
}

/** Where no TypeScript is installed, `init` asks for one that fits. */
function fitsTsPatch(setUp: SetUp): boolean {
  return /^(5(\.[2-9]|$)|6)/.test(setUp.versionOf('typescript') ?? '6');
}

/** Asks for TypeScript, ts-patch and ts-jest. Returns whether suitable versions are installed. */
function needTools(setUp: SetUp): boolean {
  const isOld = /^(2[0-8]|29\.[0-3])\b/.test(setUp.versionOf('ts-jest') ?? '');
  const isTooNew = setUp.majorOf('ts-patch') > 3 && setUp.majorOf('typescript') < 6;
  setUp.need('typescript', '6');
  if (isTooNew) setUp.install('ts-patch@3');
  else setUp.need('ts-patch', '3');
  if (isOld) setUp.install('ts-jest@29');
  else setUp.need('ts-jest');
  return (
    !isOld && !isTooNew && ['typescript', 'ts-patch', 'ts-jest'].every((name) => setUp.has(name))
  );
}

/** The name of the file that turns the check off with `isolatedModules`, if one does. */
function isolatingTsconfig(setUp: SetUp, config: JestOptions): string | undefined {
  if (config.mentions(/isolatedModules\W+false/)) return undefined;
  if (config.mentions(/isolatedModules\W+true/)) return config.name;
  const { path, parsed } = tsconfigOf(setUp, config);
  return path && parsed.options.isolatedModules ? shown(path) : undefined;
}

/** The one that the options name, or else the nearest from `rootDir` up. */
function tsconfigOf({ folder, tsconfigs }: SetUp, config: JestOptions): Config {
  const { file, name, entries } = config;
  const root = absolute(folder, posix.dirname(name), file.string(config.at('rootDir')) ?? '.');
  const [named] = entries.flatMap(({ path }) => file.string([...path, 1, 'tsconfig']) ?? []);
  const places = named
    ? [
        absolute(
          folder,
          named.replace('<rootDir>', () => root),
        ),
      ]
    : foldersUpFrom(root);
  for (const place of places) {
    const found = tsconfigs.at(place);
    if (found) return !named && found.parsed.fileNames.length === 0 ? tsconfigs.forTests : found;
  }
  return tsconfigs.forTests;
}
