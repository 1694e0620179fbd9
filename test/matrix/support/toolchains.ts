/** A way from annotated sources to a test run. */
export type Route =
  | 'Jest preset'
  | 'Jest preset, isolatedModules'
  | 'Jest preset, ESM'
  | 'Jest preset, jsdom'
  | 'withMocks over @swc/jest'
  | 'withMocks over babel-jest'
  | '@swc/jest on generated files'
  | 'babel-jest on generated files'
  | 'Vitest'
  | 'Vitest, jsdom'
  | 'Mocha after tspc'
  | 'Mocha after tsc on generated files'
  | 'node:test after tspc'
  | 'node:test after tsc on generated files'
  | 'Mocha with the loader and tsx'
  | 'Mocha with the loader and type stripping'
  | 'node:test with the loader and tsx'
  | 'node:test with the loader and type stripping'
  | 'Bun';

/**
 * One install, shared by its routes. docs/support.md lists the same. After a change to its
 * packages, run `npm run matrix:lock`.
 */
export interface Toolchain {
  readonly packages: Record<string, string>;
  readonly routes: Route[];
}

const NODE_20 = { node: '20.20.2', '@types/node': '20.19.43' };
const NODE_22 = { node: '22.23.3', '@types/node': '22.20.8' };
const NODE_24 = { node: '24.21.0', '@types/node': '24.19.5' };
const PRESET = { typescript: '6.0.3', 'ts-patch': '3.3.0', 'ts-jest': '29.4.15', jest: '30.5.2' };
const TYPESCRIPT_7 = { typescript: '7.1.2' };
const TSX = { tsx: '4.23.16' };
const SWC = { '@swc/core': '1.16.31', '@swc/jest': '0.2.39' };
const mocha = (version: string): object => ({ mocha: version, '@types/mocha': '10.0.10' });
const vitest = (version: string): object => ({
  vitest: version,
  vite: '8.4.4',
  '@vitest/coverage-v8': version,
  '@vitest/coverage-istanbul': version,
});

export const TOOLCHAINS = {
  usual: {
    packages: {
      ...{ ...NODE_20, ...PRESET, ...SWC, ...TSX, ...mocha('11.8.0'), ...vitest('4.1.12') },
      'jest-environment-jsdom': '30.5.2',
      jsdom: '26.1.0',
    },
    routes: [
      'Jest preset',
      'Jest preset, isolatedModules',
      'Jest preset, ESM',
      'Jest preset, jsdom',
      'withMocks over @swc/jest',
      '@swc/jest on generated files',
      'Vitest',
      'Vitest, jsdom',
      'Mocha after tspc',
      'node:test after tspc',
      'Mocha with the loader and tsx',
    ],
  },
  oldest: {
    packages: {
      ...{ ...NODE_20, ...PRESET, ...TSX, ...mocha('10.8.2') },
      ...{ node: '20.19.0', typescript: '5.2.2', jest: '29.7.0' },
      '@babel/core': '7.29.21',
      '@babel/preset-env': '7.29.20',
      '@babel/preset-typescript': '7.29.17',
    },
    routes: [
      'Jest preset',
      'withMocks over babel-jest',
      'babel-jest on generated files',
      'Mocha after tspc',
      'node:test with the loader and tsx',
    ],
  },
  typescript54: {
    packages: { ...NODE_20, ...PRESET, typescript: '5.4.5' },
    routes: ['Jest preset', 'node:test after tsc on generated files'],
  },
  node22: {
    packages: {
      ...NODE_22,
      ...PRESET,
      ...TSX,
      ...mocha('11.8.0'),
      'ts-patch': '4.0.1',
      jest: '30.0.0',
    },
    routes: ['Jest preset', 'node:test after tspc', 'node:test with the loader and tsx'],
  },
  node24: {
    packages: { ...NODE_24, ...PRESET, typescript: '5.9.3' },
    routes: ['Jest preset', 'Jest preset, ESM', 'node:test after tspc'],
  },
  newest: {
    packages: {
      ...{ ...NODE_24, ...TYPESCRIPT_7, ...TSX, ...mocha('12.0.3'), ...vitest('5.1.2') },
      ...{ bun: '1.5.0', deno: '2.9.6' },
    },
    routes: [
      'Vitest',
      'Mocha after tsc on generated files',
      'node:test after tsc on generated files',
      'Mocha with the loader and type stripping',
      'node:test with the loader and type stripping',
      'Bun',
    ],
  },
  'jest-alone': {
    packages: { ...NODE_24, ...TYPESCRIPT_7, jest: PRESET.jest, '@types/jest': '30.0.0' },
    routes: ['Jest preset'],
  },
} satisfies Record<string, Toolchain>;

export type ToolchainName = keyof typeof TOOLCHAINS;

export const PNPM = '10.34.10';
