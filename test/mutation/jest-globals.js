// Gives Mocha as much of Jest's API as the tests of the engine and the matchers use.
const Module = require('node:module');
const { resolve } = require('node:path');
const { ModernFakeTimers } = require('@jest/fake-timers');
const { expect } = require('expect');
const { bind } = require('jest-each');
const { fn, spyOn } = require('jest-mock');

process.setSourceMapsEnabled(true);

const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (request, ...rest) =>
  resolveFilename(request === 'traitmock' ? resolve('out/runtime/index.js') : request, ...rest);

// Mocha makes `it` and `describe` anew for each file.
const test = (name, body) => globalThis.it(name, body);
test.each = bind(test);
let describe;
Object.defineProperty(globalThis, 'describe', {
  get: () => describe,
  set(made) {
    describe = Object.assign(made, { each: bind(made, false) });
  },
});

const { format } = require('pretty-format');
const withoutSpace = (text) => text.replace(/\s/g, '');
expect.extend({
  toMatchInlineSnapshot(value, snapshot) {
    const printed = format(value, { printBasicPrototype: false, printFunctionName: false });
    return { pass: withoutSpace(printed) === withoutSpace(snapshot), message: () => printed };
  },
});

const timers = new ModernFakeTimers({ global: globalThis, config: {} });
const jest = {
  fn,
  spyOn,
  setTimeout() {},
  useFakeTimers: () => timers.useFakeTimers({ doNotFake: ['nextTick'] }),
  useRealTimers: () => timers.useRealTimers(),
  runAllTimers: () => timers.runAllTimers(),
  resetModules() {
    const runtime = resolve('out/runtime');
    for (const file of Object.keys(require.cache)) {
      if (file.startsWith(runtime)) delete require.cache[file];
    }
  },
  requireActual: Module.createRequire(resolve('out/test/matching/any.js')),
};

Object.assign(globalThis, { expect, jest, test });

const { matchers } = globalThis[Symbol.for('$$jest-matchers-object')];
require(resolve('out/runtime/runners/jest/call-matchers.js')).extendCallMatchers(matchers);
