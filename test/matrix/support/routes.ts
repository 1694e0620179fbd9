import { join } from 'node:path';
import { filesIn, type Files } from '../../support';
import type { Runner } from './folder';
import type { Route } from './toolchains';

/** What a user of one route configures and runs. */
export interface Recipe {
  runner: Runner;
  manifest?: object;
  compilerOptions?: object;
  files?: Files;
  /** Mocks come from sibling files, so there are none of functions. */
  generated?: boolean;
  /** Node's type stripping takes an import as it is written, so each ends in `.ts`. */
  stripped?: boolean;
  build?: 'tsc' | 'tspc';
  args?: string[];
  env?: Record<string, string>;
}

const preset = { preset: 'traitmock' };
const compiledBy = (transformer: unknown): object => ({
  transform: { '\\.ts$': transformer },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
});
const transpiled = (transformer: unknown): object => ({
  jest: { ...compiledBy(transformer), setupFilesAfterEnv: ['traitmock/jest'] },
});
const withMocks = (transformer: unknown): Recipe => ({
  runner: 'jest',
  files: {
    'jest.config.js': `
      const { withMocks } = require('traitmock/jest-config');
      module.exports = withMocks(${JSON.stringify(compiledBy(transformer))});`,
  },
});
const presets = [['@babel/preset-env', { targets: { node: 20 } }], '@babel/preset-typescript'];
const babel = ['babel-jest', { presets }];
const loaded = (runner: 'mocha' | 'node-test', ...compiler: string[]): Recipe => ({
  runner,
  args: [
    ...[...compiler, 'traitmock/register', `traitmock/${runner}`].map(
      (name) => `--${runner === 'mocha' ? 'require' : 'import'}=${name}`,
    ),
    ...['src/shared.test.ts', 'src/in-place.test.ts'],
  ],
});
const stripped = { stripped: true, manifest: { type: 'module' } };
const mocha = ['--enable-source-maps', '--require=traitmock/mocha', 'out/*.test.js'];
const node = ['--enable-source-maps', '--import=traitmock/node-test', 'out/shared.test.js'];
const vitest: Recipe = {
  runner: 'vitest',
  manifest: { type: 'module' },
  files: {
    'vitest.config.ts': `
        import traitmock from 'traitmock/vite';
        import { defineConfig } from 'vitest/config';
        export default defineConfig({ plugins: [traitmock()] });`,
  },
};

export const RECIPES: Record<Route, Recipe> = {
  'Jest preset': { runner: 'jest', manifest: { jest: preset } },
  'Jest preset, isolatedModules': {
    runner: 'jest',
    manifest: { jest: preset },
    compilerOptions: { isolatedModules: true },
  },
  'Jest preset, ESM': {
    runner: 'jest',
    manifest: { type: 'module', jest: preset },
    env: { NODE_OPTIONS: '--experimental-vm-modules' },
  },
  'Jest preset, jsdom': {
    runner: 'jest',
    manifest: { jest: { ...preset, testEnvironment: 'jsdom' } },
  },
  'withMocks over @swc/jest': withMocks('@swc/jest'),
  'withMocks over babel-jest': withMocks(babel),
  '@swc/jest on generated files': {
    runner: 'jest',
    generated: true,
    manifest: transpiled('@swc/jest'),
  },
  'babel-jest on generated files': {
    runner: 'jest',
    generated: true,
    manifest: transpiled(babel),
  },
  Vitest: vitest,
  'Vitest, jsdom': { ...vitest, args: ['--environment=jsdom'] },
  'Mocha after tspc': { runner: 'mocha', build: 'tspc', args: mocha },
  'Mocha after tsc on generated files': {
    runner: 'mocha',
    generated: true,
    build: 'tsc',
    args: mocha,
  },
  'node:test after tspc': {
    runner: 'node-test',
    build: 'tspc',
    args: [...node, 'out/in-place.test.js'],
  },
  'node:test after tsc on generated files': {
    runner: 'node-test',
    manifest: { type: 'module' },
    generated: true,
    build: 'tsc',
    args: node,
  },
  'Mocha with the loader and tsx': loaded('mocha', 'tsx'),
  'Mocha with the loader and type stripping': { ...loaded('mocha'), ...stripped },
  'node:test with the loader and tsx': loaded('node-test', 'tsx'),
  'node:test with the loader and type stripping': { ...loaded('node-test'), ...stripped },
  Bun: { runner: 'bun', args: ['--preload=traitmock/bun'] },
};

export const RUNNER_MODULE: Record<Runner, string> = {
  jest: "export { describe, test } from '@jest/globals';",
  vitest: "export { describe, test } from 'vitest';",
  'node-test': "export { describe, test } from 'node:test';",
  mocha: "export { describe, it as test } from 'mocha';",
  bun: "export { describe, test } from 'bun:test';",
};

export const PLUGINS = [{ transform: 'traitmock/transformer', transformProgram: true }];

export const SUITE = filesIn(join(__dirname, '../fixtures/suite'));

export function filesOf(recipe: Recipe): Files {
  const compilerOptions = {
    ...{ target: 'es2022', lib: ['es2023', 'esnext.disposable'], module: 'nodenext' },
    ...{ types: ['node'], strict: true, skipLibCheck: true, sourceMap: true },
    ...{ rootDir: 'src', outDir: 'out', ...recipe.compilerOptions },
    ...(recipe.build === 'tspc' && { plugins: PLUGINS }),
  };
  const mocks = recipe.generated ? './users.mock.js' : './users.js';
  const files: Files = {
    ...SUITE,
    ...(recipe.generated && { 'src/clock.ts': undefined, 'src/in-place.test.ts': undefined }),
    'package.json': { private: true, ...recipe.manifest },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/runner.ts': RUNNER_MODULE[recipe.runner],
    'src/mocks.ts': `export { MailerMock, UserStoreMock } from '${mocks}';`,
    ...recipe.files,
  };
  if (!recipe.stripped) return files;
  const withEnding = ([name, text]: [string, unknown]): unknown[] => [
    name,
    name.endsWith('.ts') ? String(text).replaceAll(".js';", ".ts';") : text,
  ];
  return Object.fromEntries(Object.entries(files).map(withEnding));
}
