// Before Node 24, the Jest hook runs the runtime's core on code that all test files share.
import { createProject, failedWith, type Files, passed } from '../support';

jest.setTimeout(120_000);

const MAKE = `const make = ({ defineMock }) => new (defineMock({ name: 'PortMock', members: [{ key: 'go' }] }))();`;
const testOf = (name: string) => `${MAKE}
  const traitmock = require('traitmock');
  test('${name} starts afresh', () => {
    expect(traitmock.MockError.seen).toBe(undefined);
    traitmock.MockError.seen = true;
    expect(new traitmock.MockError('usage', '')).toBeInstanceOf(Error);
  });
  test('${name} is unmet', () => { make(traitmock).expect_go(); });
  test('${name} is unmet after resetModules', () => {
    jest.resetModules();
    expect(require('traitmock').MockError).not.toBe(traitmock.MockError);
    make(require('traitmock')).expect_go();
  });`;

function runWith(config: object, files: Files) {
  const jest = { transform: {}, setupFilesAfterEnv: ['traitmock/jest'], ...config };
  const spy = `const fs = require('node:fs');
    const { readFileSync } = fs;
    fs.readFileSync = (path, ...rest) => {
      if (/runtime.core\\.js$/.test(path)) fs.appendFileSync('reads', 'x');
      return readFileSync(path, ...rest);
    };`;
  const project = createProject({ 'package.json': { jest }, 'spy.cjs': spy, ...files }, ['jest']);
  const { tests } = project.jest(['-i'], { NODE_OPTIONS: '--require ./spy.cjs' });
  return { tests, reads: project.read('reads').length };
}

test('each test file has a runtime of its own, from one reading', () => {
  const { tests, reads } = runWith({}, { 'a.test.js': testOf('a'), 'b.test.js': testOf('b') });
  for (const name of ['a', 'b']) {
    expect(tests).toMatchObject({
      [`${name} starts afresh`]: passed,
      [`${name} is unmet`]: failedWith(`${name}.test.js:8`),
      [`${name} is unmet after resetModules`]: failedWith('PortMock.go() was expected once'),
    });
  }
  expect(reads).toBe(parseInt(process.versions.node) < 24 ? 1 : 2);
});

test('tests get the runtime that an earlier set-up file has loaded', () => {
  const { tests } = runWith(
    { setupFiles: ['./early.js'] },
    {
      'early.js': "globalThis.early = require('traitmock').MockError;",
      'a.test.js': `test('same', () => {
        const { MockServer } = require('traitmock/http');
        return expect((async () => MockServer.start({ typo: 1 }))()).rejects.toBeInstanceOf(early);
      });`,
    },
  );
  expect(tests).toEqual({ same: passed });
});
