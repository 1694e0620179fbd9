import { ts } from './compiler';
import type { ConfigFile, Path } from './config-file';
import type { Route } from './routes';
import type { SetUp } from './set-up';

const CONFIG_FILES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map(
  (end) => `jest.config.${end}`,
);
const BABEL_FILES = ['js', 'mjs', 'cjs', 'json'].flatMap((end) => [
  `babel.config.${end}`,
  `.babelrc.${end}`,
]);
const SOURCES = '\\.[cm]?tsx?$';
const TRANSFORMER = 'traitmock/jest-transformer';
const HOOK = 'traitmock/jest';

/** Jest's options: their file, and where they are in it. */
interface Options {
  readonly name: string;
  readonly at: (key: string) => Path;
}

/** The preset where ts-jest can run. Generated files where another compiler is in charge. */
export function setUpJest(setUp: SetUp): Route {
  const named = /\bjest\b.*?\s(?:--config[= ]|-c )\s*['"]?([^\s'"]+)/.exec(
    setUp.manifest.scripts?.test ?? '',
  );
  const own = setUp.existing(...(named?.slice(1) ?? []), ...CONFIG_FILES);
  const options: Options = {
    name: own ?? 'package.json',
    at: (key) => (own ? [key] : ['jest', key]),
  };
  const file = setUp.open(options.name);
  const says = (pattern: RegExp): boolean =>
    own ? file.mentions(pattern) : pattern.test(file.code(['jest']));

  const usesTsJest = says(/ts-jest|['"]traitmock['"]/);
  const preset = file.string(options.at('preset'));
  const usesOther =
    says(/swc|babel-jest|esbuild|sucrase|next\/jest/) ||
    (preset !== undefined && !/^(ts-jest|traitmock$)/.test(preset)) ||
    (!usesTsJest && setUp.existing('.babelrc', ...BABEL_FILES) !== undefined);
  setUp.need('jest');
  if (!setUp.declares('@jest/globals')) setUp.need('@types/jest');
  if (file.find(options.at('projects')) !== 'absent' && says(/\bprojects\b/)) {
    setUp.left.push(
      'Jest reads these options for each project: repeat them in every entry of `projects`.',
    );
  }

  const isSeven = setUp.majorOf('typescript') >= 7;
  if (!usesOther && !isSeven) {
    usePreset(setUp, options, says(/['"]traitmock['"]/));
    return { command: 'types', name: 'the Jest preset' };
  }
  if (!usesOther || says(/@swc\/jest/))
    for (const name of ['@swc/core', '@swc/jest']) setUp.need(name);
  if (!usesOther) useSwc(setUp, options, usesTsJest);
  if (!says(/['"]traitmock\/jest['"]/)) {
    const path = options.at('setupFilesAfterEnv');
    const line = `add to Jest's options: ${file.layout.entry('setupFilesAfterEnv', [HOOK])}`;
    setUp.edit(
      options.name,
      (config) => config.append(path, HOOK),
      `added ${HOOK} to setupFilesAfterEnv`,
      line,
    );
  }
  if (setUp.manifest.type === 'module' && !says(/moduleNameMapper|resolver/)) {
    const mapper = { '^(\\.{1,2}/.*)\\.js$': '$1' };
    const line = `add to Jest's options: ${file.layout.entry('moduleNameMapper', mapper)}`;
    const done = 'added a moduleNameMapper, so that ./a.js finds ./a.ts';
    setUp.edit(
      options.name,
      (config) => config.add(options.at('moduleNameMapper'), mapper),
      done,
      line,
    );
  }
  const why = isSeven
    ? 'TypeScript 7 loads no transformers'
    : 'Jest has another compiler or preset';
  return { command: 'generate', name: `generated files, because ${why}` };
}

function usePreset(setUp: SetUp, { name, at }: Options, hasPreset: boolean): void {
  if (/^([0-4]|5\.[0-8])\b/.test(setUp.versionOf('typescript') ?? ''))
    setUp.install('typescript@6');
  else setUp.need('typescript', '6');
  setUp.need('ts-patch', '3');
  if (/^(2[0-8]|29\.[0-3])\b/.test(setUp.versionOf('ts-jest') ?? '')) setUp.install('ts-jest@29');
  else setUp.need('ts-jest');

  const file = setUp.open(name);
  const earlier = file.string(at('preset'));
  const line = `set in Jest's options: ${file.layout.entry('preset', 'traitmock')}`;
  if (!hasPreset && earlier === undefined) {
    setUp.edit(
      name,
      (config) => config.add(at('preset'), 'traitmock'),
      'set the preset to traitmock',
      line,
    );
  } else if (!hasPreset && earlier !== undefined) {
    // The other presets of ts-jest compile JavaScript too, which the user would lose.
    const isPlain = /^ts-jest(\/presets\/default(-esm)?)?$/.test(earlier);
    const change = (config: ConfigFile): boolean =>
      isPlain && config.replace(at('preset'), earlier, 'traitmock');
    setUp.edit(
      name,
      change,
      `changed the preset from ${earlier} to traitmock, which builds on it`,
      line,
    );
  }

  // The user's own `transform` entries come before the preset's.
  const transform = file.code(at('transform'));
  const isIndirect = name !== 'package.json' && file.mentions(/\bcreate\w*Preset\b/);
  const isInTheWay = /ts-jest/.test(transform) || isIndirect;
  if (!isInTheWay || file.mentions(/traitmock\/jest-transformer/)) return;
  setUp.edit(
    name,
    (config) =>
      config.replace(at('transform'), 'ts-jest', TRANSFORMER) || overrideDefault(config, at),
    `compile TypeScript with ${TRANSFORMER}, which takes the options of ts-jest`,
    `make this the first entry of transform, with any ts-jest options: ${file.layout.entry(SOURCES, TRANSFORMER)}`,
  );
}

/** For what `ts-jest config:init` writes. The first pattern that matches a file wins. */
function overrideDefault(config: ConfigFile, at: Options['at']): boolean {
  const transform = config.find(at('transform'));
  if (typeof transform === 'string' || !ts.isObjectLiteralExpression(transform)) return false;
  const hasNoOptions = config.mentions(/\bcreateDefaultPreset\(\)/);
  return hasNoOptions && config.add([...at('transform'), SOURCES], TRANSFORMER, 'withFirst');
}

function useSwc(setUp: SetUp, { name, at }: Options, usesTsJest: boolean): void {
  const transform = { [SOURCES]: '@swc/jest' };
  const entry = setUp.open(name).layout.entry('transform', transform);
  setUp.edit(
    name,
    (config) => !usesTsJest && config.add(at('transform'), transform),
    'compile TypeScript with @swc/jest',
    usesTsJest
      ? `replace the preset or ts-jest, which cannot run on TypeScript 7, with: ${entry}`
      : `add to Jest's options: ${entry}`,
  );
}
