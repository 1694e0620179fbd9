/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/runtime', '<rootDir>/transformer'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  modulePathIgnorePatterns: ['/fixtures/'],
  globalSetup: '<rootDir>/test/support/run-folder.js',
  globalTeardown: '<rootDir>/test/support/remove-run-folder.js',
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  setupFilesAfterEnv: ['<rootDir>/runtime/hooks/jest.ts'],
  moduleNameMapper: {
    '^traitmock$': '<rootDir>/runtime/index.ts',
    '^traitmock/http$': '<rootDir>/runtime/http/index.ts',
  },
};
