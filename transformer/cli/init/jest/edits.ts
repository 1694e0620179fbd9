import type { ConfigValue } from '../editing/code-style';
import type { SetUp } from '../set-up';
import { HOOK, type JestOptions, SOURCES, TRANSFORMER } from './jest-config';

const WITH_MOCKS = 'traitmock/jest-config';

export function usePreset(config: JestOptions): void {
  const { preset, file } = config;
  const path = config.at('preset');
  if (preset !== 'traitmock') {
    config.edit(
      (edited) => edited.add(path, 'traitmock') || edited.update(path, () => 'traitmock'),
      preset
        ? `changed the preset from ${preset} to traitmock, which builds on it`
        : 'set the preset to traitmock',
      file.style.entry('preset', 'traitmock'),
    );
  }
  replaceTsJest(config);
}

/** The user's own `transform` entries come before a preset's. */
function replaceTsJest(config: JestOptions): void {
  if (!config.entries.some(({ module }) => module === 'ts-jest')) return;
  config.edit(
    (edited) => edited.replace(config.at('transform'), 'ts-jest', TRANSFORMER),
    `compile TypeScript with ${TRANSFORMER}, which takes the options of ts-jest`,
    `${TRANSFORMER} in place of ts-jest`,
  );
}

export function addTransform(
  config: JestOptions,
  pattern: string,
  value: ConfigValue,
  done: string,
): void {
  config.edit(
    (edited) => edited.add(config.at('transform', pattern), value),
    done,
    config.file.style.entry('transform', { [pattern]: value }),
  );
}

export function wrapInWithMocks(setUp: SetUp, config: JestOptions): void {
  setUp.edit(
    config.name,
    (edited) => edited.wrapExport('withMocks', WITH_MOCKS),
    'wrapped the configuration in withMocks, which adds mocks ahead of its transformer',
    `import { withMocks } from '${WITH_MOCKS}', and export withMocks(config) in place of config.`,
  );
}

/** What `withMocks` does, for JSON, which can call nothing. */
export function wrapTransformers(config: JestOptions): void {
  const done = (module = ''): string =>
    `put ${TRANSFORMER} ahead of ${module}, which still compiles`;
  if (config.entries.length === 0 && config.preset !== undefined) {
    addTransform(config, SOURCES, TRANSFORMER, `compile TypeScript with ${TRANSFORMER}`);
  } else if (config.entries.length === 0) {
    const value = [TRANSFORMER, { transformer: 'babel-jest' }];
    addTransform(config, '\\.[jt]sx?$', value, done('babel-jest'));
  }
  replaceTsJest(config);
  for (const { path, module } of config.entries) {
    if (module === TRANSFORMER) continue;
    config.edit(
      (edited) => edited.update(path, (transformer) => [TRANSFORMER, { transformer }]),
      done(module),
      `["${TRANSFORMER}", { "transformer": … }] round the entry for ${module}`,
    );
  }
  if (config.preset !== 'traitmock') addHook(config);
}

export function addHook(config: JestOptions): void {
  if (config.mentions(/['"]traitmock\/jest['"]/)) return;
  config.edit(
    (edited) => edited.append(config.at('setupFilesAfterEnv'), HOOK),
    `added ${HOOK} to setupFilesAfterEnv`,
    `'${HOOK}' in setupFilesAfterEnv`,
  );
}

/** In an ES module package, a sibling imports its source as `./a.js`. */
export function mapJsEndings(config: JestOptions): void {
  if (config.mentions(/moduleNameMapper|resolver/)) return;
  const mapper = { '^(\\.{1,2}/.*)\\.js$': '$1' };
  config.edit(
    (edited) => edited.add(config.at('moduleNameMapper'), mapper),
    'added a moduleNameMapper, so that ./a.js finds ./a.ts',
    config.file.style.entry('moduleNameMapper', mapper),
  );
}

/** Next's own transformer knows its aliases, styles and images, which the preset would not. */
export function createNextConfig(setUp: SetUp): void {
  const options = setUp.has('jest-environment-jsdom') ? "{ testEnvironment: 'jsdom' }" : '{}';
  const text = `import nextJest from 'next/jest.js';
import { withMocks } from '${WITH_MOCKS}';

export default withMocks(nextJest({ dir: './' })(${options}));
`;
  setUp.write('jest.config.mjs', text, 'created, with next/jest in withMocks');
}
