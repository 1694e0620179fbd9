import { Code } from './layout';
import type { Route } from './routes';
import type { SetUp } from './set-up';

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
  const route: Route = { command: 'types', name: 'the Vite plugin' };
  const script = setUp.manifest.scripts?.test ?? '';
  const named = /\bvitest\b.*?\s(?:--config[= ]|-c )\s*['"]?([^\s'"]+)/.exec(script);
  const name = setUp.existing(...(named?.slice(1) ?? []), ...CONFIG_FILES);
  setUp.need('vitest');
  if (!name) {
    const end = setUp.manifest.type === 'module' ? 'ts' : 'mts';
    setUp.write(`vitest.config.${end}`, NEW_CONFIG, 'created, with the traitmock plugin');
    return route;
  }

  const file = setUp.open(name);
  if (typeof file.find(['test', 'projects']) !== 'string') {
    setUp.left.push('Give each entry of test.projects `extends: true`, or the plugin of its own.');
  }
  if (file.mentions(/['"]traitmock\/vite['"]/)) return route;
  setUp.edit(
    name,
    (config) =>
      !config.mentions(/\btraitmock\b(?![/'"])/) &&
      config.addImport('traitmock', 'traitmock/vite') &&
      config.append(['plugins'], new Code('traitmock()')),
    'added the traitmock plugin',
    "add `import traitmock from 'traitmock/vite';` and `plugins: [traitmock()]`.",
  );
  return route;
}
