// `traitmock/jest`: verifies every Jest test and suite by itself.
/* eslint-disable @typescript-eslint/no-require-imports -- they must come in this order */

// Under `automock`, Jest would replace all that this file loads, and the runtime that tests import.
if (Symbol.for('jest-native-promise') in globalThis) {
  const { jest } = require('@jest/globals') as { jest: { deepUnmock(path: string): void } };
  for (const entry of ['./install', '../../index', '../../http/index', '../../threads/index']) {
    jest.deepUnmock(entry);
  }
}
require('./install');

export {};
