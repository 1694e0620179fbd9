// `npm run test:matrix`: the tests that install real toolchains from the registry.
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/matrix/*.matrix.ts'],
  testTimeout: 900_000,
  // Jest would leave one of two cores idle, though its own process only waits.
  maxWorkers: '100%',
  verbose: true,
};
