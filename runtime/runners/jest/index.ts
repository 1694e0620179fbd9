// `traitmock/jest`: verifies every Jest test and suite by itself.
/* eslint-disable @typescript-eslint/no-require-imports -- they must come in this order */

interface Jest {
  deepUnmock(path: string): void;
  doMock(path: string, factory: () => object): void;
  requireActual(path: './compile-once'): typeof import('./compile-once');
}

if (Symbol.for('jest-native-promise') in globalThis) {
  const { jest } = require('@jest/globals') as { jest: Jest };
  // Under `automock`, Jest would replace all that this file loads, and the runtime that tests import.
  for (const entry of ['./install', '../../index', '../../http/index', '../../threads/index']) {
    jest.deepUnmock(entry);
  }
  // A runtime that has loaded already must stay the one that tests get.
  const mayShare =
    parseInt(process.versions.node) < 24 && !(Symbol.for('traitmock.registry') in globalThis);
  const core = mayShare ? require.resolve('../../core') : '';
  const load = core.endsWith('.js') && jest.requireActual('./compile-once').compiledOnce(core);
  if (load) jest.doMock(core, load);
}
require('./install');

export {};
