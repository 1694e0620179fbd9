const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');

// The tests run on the built preset. `npm test` rebuilds it; a bare `jest` only sees that it exists.
if (!existsSync(`${__dirname}/dist/transformer/jest/preset.js`)) {
  execFileSync(process.execPath, [`${__dirname}/scripts/build.mjs`], { stdio: 'inherit' });
}

// Jest does not fill in <rootDir> in the patterns of `transform`.
const SOURCE = `^${__dirname.replace(/\W/g, '\\$&')}.(runtime|transformer)\\W.*\\.ts$`;

/** @type {import('jest').Config} */
module.exports = {
  ...require('./jest-preset'),
  roots: ['<rootDir>/test', '<rootDir>/runtime', '<rootDir>/transformer'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  modulePathIgnorePatterns: ['/fixtures/'],
  // Jest would leave one of two cores idle, though its own process only waits.
  maxWorkers: '100%',
  // A worker that has held compilers needs more than Jest's half second to free its heap.
  workerGracefulExitTimeout: 10_000,
  testSequencer: '<rootDir>/test/support/sequencer.js',
  globalSetup: '<rootDir>/test/support/run-folder.js',
  globalTeardown: '<rootDir>/test/support/remove-run-folder.js',
  transform: {
    // The product's source has no mocks, and this way its cached output outlives a build.
    [SOURCE]: ['@swc/jest', { jsc: { target: 'es2022' } }],
    '\\.[cm]?tsx?$': [
      '<rootDir>/dist/transformer/jest/index.js',
      { tsconfig: '<rootDir>/test/tsconfig.json' },
    ],
  },
  // The runtime under test is its source, not the build.
  setupFilesAfterEnv: ['<rootDir>/runtime/runners/jest/index.ts'],
  moduleNameMapper: {
    '^traitmock$': '<rootDir>/runtime/index.ts',
    '^traitmock/http$': '<rootDir>/runtime/http/index.ts',
    '^traitmock/threads$': '<rootDir>/runtime/threads/index.ts',
    // A compiler takes long to load and to warm up, so the test files of a worker share it.
    '^(typescript|ts-morph)$': '<rootDir>/test/support/shared/$1.js',
  },
};
