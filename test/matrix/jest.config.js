// `npm run test:matrix`: the tests that install real toolchains from the registry.
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/matrix/*.matrix.ts'],
  testTimeout: 900_000,
  verbose: true,
};
