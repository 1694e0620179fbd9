// `npm run test:unit`: the tests that run the source in Jest's own process, and are quick.
const INCLUDED = [
  '{engine,fake,http,matching}/*',
  'calls/finding',
  'cli/output',

  'host/configs',
  'init/{config-file,jest,runners,shell,tsconfigs}',
  'package/names',
];
const EXCEPT = [
  // These run the built package.
  'fake/workers',
  'http/{package,runners}',
  'matching/packed',
  // These take seconds each.
  'engine/{hostile-arguments,model,retention}',
  'fake/{analysis,properties}',
  'http/connections',
  'matching/{agreement,limits,properties,types}',
];

module.exports = {
  ...require('../jest.config.js'),
  rootDir: '..',
  testMatch: [
    ...INCLUDED.map((name) => `<rootDir>/test/${name}.test.ts`),
    ...EXCEPT.map((name) => `!**/test/${name}.test.ts`),
  ],
};
