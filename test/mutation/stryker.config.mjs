// These take seconds on instrumented code, for every mutant. The score is a floor without them.
const slow = 'model|properties|limits|hostile-arguments';

// Stryker reruns Mocha inside one process, where Jest would reload every file for every mutant.
export default {
  testRunner: 'mocha',
  mutate: [
    'runtime/{api,engine,failures,matching,mock,spy}/**/*.ts',
    'runtime/lifetime/{close,ownership,scope,shown-errors}.ts',
  ],
  buildCommand: 'tspc -p test/mutation/tsconfig.json',
  mochaOptions: {
    spec: [`out/test/*/!(${slow}).test.js`],
    require: ['test/mutation/jest-globals.js', 'out/runtime/runners/mocha/index.js'],
    config: 'test/mutation/mocharc.json',
  },
  ignorePatterns: ['examples', 'test/bench', 'test/matrix'],
  disableTypeChecks: false,
  timeoutMS: 3000,
  concurrency: 2,
  reporters: ['clear-text', 'html', 'progress-append-only'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: 'coverage/mutation.html' },
  thresholds: { high: 90, low: 85 },
};
