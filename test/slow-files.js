// The slowest end-to-end files. `npm test` leaves them to `npm run test:matrix`.
module.exports = [
  'calls/routes',
  'cli/refresh',
  'editor/editor',
  'generator/{shapes,stored-files,tspc}',
  'host/routes',
  'loader/register',
  'package/{entries,examples,install}',
  'preset/{options,preflight,set-up,ts-jest-parity,unchanged}',
  'runners/{no-hook,vite-plugin}',
].map((name) => `**/test/${name}.test.ts`);
