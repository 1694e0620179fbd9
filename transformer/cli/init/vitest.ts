import { posix } from 'node:path';
import { angularRunner, setUpAngular } from './angular';
import { Code } from './editing/code-style';
import type { Route } from './route';
import { runnerConfigs } from './runner-configs';
import type { SetUp } from './set-up';
import { addTestScript } from './test-scripts';

const CONFIG_FILES = ['vitest', 'vite'].flatMap((tool) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((end) => `${tool}.config.${end}`),
);

const NEW_CONFIG = `import traitmock from 'traitmock/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [traitmock()],
});
`;

export function setUpVitest(setUp: SetUp): Route {
  setUp.need('vitest');
  const isRunDirectly = setUp.scripts.runBy('test').running('vitest').length > 0;
  if (!isRunDirectly && angularRunner(setUp) === 'vitest') return setUpAngular(setUp);

  for (const name of runnerConfigs(setUp, 'vitest', CONFIG_FILES)) {
    if (name) addPlugin(setUp, name);
    else {
      const end = setUp.manifest.type === 'module' ? 'ts' : 'mts';
      setUp.write(`vitest.config.${end}`, NEW_CONFIG, 'created, with the traitmock plugin');
      addTestScript(setUp, 'vitest run');
    }
  }
  return {
    command: 'types',
    name: 'the Vite plugin',
    typeCheck: { because: 'Vitest only strips them' },
  };
}

function addPlugin(setUp: SetUp, name: string): void {
  const file = setUp.open(name);
  if (typeof file.find(['test', 'projects']) !== 'string') {
    setUp.manualSteps.push(
      'Give each entry of test.projects `extends: true`, or the plugin of its own.',
    );
  }
  if (hasPlugin(setUp, name) || mergesPlugin(setUp, name)) return;
  setUp.edit(
    name,
    (config) =>
      !config.mentions(/\btraitmock\b(?![/'"])/) &&
      config.addImport('traitmock', 'traitmock/vite') &&
      config.append(['plugins'], new Code('traitmock()')),
    'added the traitmock plugin',
    "add `import traitmock from 'traitmock/vite';` and `plugins: [traitmock()]`.",
  );
}

const hasPlugin = (setUp: SetUp, name: string): boolean =>
  setUp.open(name).mentions(/['"]traitmock\/vite['"]/);

/** `mergeConfig` keeps the plugins of the configuration that it builds on. */
function mergesPlugin(setUp: SetUp, name: string): boolean {
  const file = setUp.open(name);
  const base = /from ['"](\.\.?\/[^'"]*\.config)(\.[cm]?[jt]s)?['"]/.exec(file.text)?.[1];
  if (!base || !file.mentions(/\bmergeConfig\(/)) return false;
  const stem = posix.join(posix.dirname(name), base);
  return CONFIG_FILES.some((other) => other.startsWith(`${stem}.`) && hasPlugin(setUp, other));
}
