import { ts } from '../compiler';
import { angularRunner } from '../angular';
import { createTsconfig } from '../compiler-options';
import { ALREADY_GENERATES, generatedFiles, type Route } from '../route';
import { runnerConfigs } from '../runner-configs';
import type { SetUp } from '../set-up';
import { addTestScript, generates } from '../test-scripts';
import * as edits from './edits';
import { JestOptions } from './jest-config';
import { enableTypeCheck, OTHER_COMPILER, typeCheckOf } from './type-check';

const CONFIG_FILES = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map(
  (end) => `jest.config.${end}`,
);

/** Sets up each configuration that a script uses. The first one names the route. */
export function setUpJest(setUp: SetUp): Route {
  setUp.need('jest');
  if (!setUp.declares('@jest/globals')) setUp.need('@types/jest');
  const names = runnerConfigs(
    setUp,
    'jest',
    setUp.manifest.jest ? [...CONFIG_FILES, 'package.json'] : CONFIG_FILES,
  );
  if (names.length === 1 && names[0] === undefined && setUp.declares('next')) {
    addTestScript(setUp, 'jest');
    edits.createNextConfig(setUp);
    return { command: 'types', name: 'withMocks', typeCheck: OTHER_COMPILER };
  }

  const configs = names.map((name) => new JestOptions(setUp, name ?? 'package.json'));
  for (const config of configs) adviseOnProjects(setUp, config);
  const reason = reasonToGenerate(setUp, configs);
  if (!reason) {
    const [first] = configs.map((config) => setUpInPlace(setUp, config));
    return first as Route;
  }

  for (const config of configs) {
    edits.addHook(config);
    if (setUp.manifest.type === 'module') edits.mapJsEndings(config);
  }
  return generatedFiles(reason, { because: "that is up to Jest's transformer" });
}

/** `withMocks` reaches the projects that are written out in the file, and nothing else does. */
function adviseOnProjects(setUp: SetUp, config: JestOptions): void {
  const list = config.file.find(config.at('projects'));
  if (typeof list === 'string') return;
  const isInline = ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isStringLiteralLike);
  if (isInline && !config.file.isJson) return;
  setUp.manualSteps.push(
    `Jest reads options for each entry of \`projects\` in ${config.name} apart. Give each the same ` +
      'set-up, or run this in each package.',
  );
}

function reasonToGenerate(setUp: SetUp, configs: readonly JestOptions[]): string | undefined {
  const isInPlace = /['"]traitmock(\/jest-(config|transformer|preset))?['"]/;
  if (configs.some((config) => config.mentions(isInPlace))) return undefined;
  if (setUp.scripts.running('jest').length === 0 && angularRunner(setUp) === 'jest') {
    return "Angular's builder chooses the transformer";
  }
  // Without an entry of its own there is nothing to wrap, and JSON cannot call withMocks.
  const inJson = configs.find(
    ({ file, compiler, preset, entries }) =>
      file.isJson &&
      compiler === 'preset' &&
      entries.length === 0 &&
      !preset?.startsWith('ts-jest'),
  );
  if (inJson) {
    return (
      `${inJson.name} names another preset. To import mocks from their sources, move Jest's ` +
      'options to jest.config.js, inside withMocks(), and run this again'
    );
  }
  const hasHook = configs.some((config) => config.mentions(/['"]traitmock\/jest['"]/));
  return hasHook && generates(setUp) ? ALREADY_GENERATES : undefined;
}

function setUpInPlace(setUp: SetUp, config: JestOptions): Route {
  const { compiler, file } = config;
  const route = (name: string): Route => ({
    command: 'types',
    name,
    typeCheck: typeCheckOf(setUp, config),
  });
  if (config.isWrapped) return route('withMocks');
  if (compiler === 'none' || compiler === 'ts-jest') {
    if (compiler === 'none') {
      addTestScript(setUp, 'jest');
      createTsconfig(setUp);
    }
    edits.usePreset(config);
    if (compiler === 'none') enableTypeCheck(setUp, config);
    return route('the Jest preset');
  }
  const name = "traitmock's transformer";
  if (file.isJson && compiler !== 'unknown') {
    edits.wrapTransformers(config);
    return route(name);
  }
  if (config.mentions(/['"]traitmock\/jest-(transformer|preset)['"]/)) return route(name);
  if (file.isJson) setUp.leave(config.name, "correct Jest's options, then run this again.");
  else edits.wrapInWithMocks(setUp, config);
  return route('withMocks');
}
