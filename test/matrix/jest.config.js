// `npm run test:matrix`: the tests that install real toolchains from the registry, and the
// slowest of the others.
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/matrix/*.matrix.ts', ...require('../slow-files')],
  testTimeout: 900_000,
  verbose: true,
};
