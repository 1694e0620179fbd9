// `npm run test:starters`: projects made by their frameworks' own generators, set up by `init`.
// They take what the registry has today, so they stay out of CI.
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/starters/*.starter.ts'],
  testTimeout: 1_800_000,
  maxWorkers: 1,
  verbose: true,
};
