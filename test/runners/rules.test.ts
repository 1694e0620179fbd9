import { join } from 'node:path';
import { createProject, failedWith, filesIn, passed } from '../support';
import { LIFETIME_ARGUMENTS, lifetimeFiles } from './support/lifetime';
import { runTests } from './support/report';

jest.setTimeout(300_000);

const project = createProject(
  {
    ...filesIn(join(__dirname, 'fixtures/rules')),
    'package.json': { jest: { testRegex: 'jest', setupFilesAfterEnv: ['traitmock/jest'] } },
    'vitest.config.mjs': lifetimeFiles()['vitest.config.mjs'],
  },
  ['jest', 'vitest', 'mocha'],
);
const NODE_PATH = project.path('node_modules');
const WARNING = /traitmock: reset\(\) at rules.cjs:\d+ discarded .*? of (\w+)\. In an after-hook/g;
const warnedOf = (output: string) => [...output.matchAll(WARNING)].map(([, name]) => name);

const WITH_MOCK_TOOLS = {
  'a function mock after resetModules': passed,
  'call matchers: pass': passed,
  "call matchers: see no other test's calls": passed,
  'call matchers: take functions and spies': passed,
  'call matchers: a wrong argument': failedWith(/MailerMock.send[^]*Jane[^]*Joe/),
  'call matchers: a call that was denied': failedWith(/MailerMock.send[^]*Joe/),
  'call matchers: no log': failedWith('toHaveBeenCalled() needs the log of calls'),
  "call matchers: leave the runner's spies and switches alone": passed,
};

describe.each(['jest', 'vitest', 'mocha', 'node-test'] as const)('%s', (runner) => {
  const run = (HOOK: string) =>
    runTests(runner, project.root, LIFETIME_ARGUMENTS[runner], { NODE_PATH, HOOK });

  test('gives every rule its verdict', () => {
    const { tests, outside, output } = run('each');
    const hasMockTools = runner === 'jest' || runner === 'vitest';
    expect(tests).toEqual({
      'counts of their own': failedWith('was expected 3 times, but was called once'),
      'a bare never': failedWith('DeskMock.call("anyone") must never be called'),
      'a chain through the fallback': failedWith('DeskMock.call("second") must never be called'),
      'a lenient write': passed,
      'a copied value': failedWith('who.name: expected "before", received "after"'),
      'an assertion in a promise': failedWith('An assertion in the answer failed: too late'),
      'one expectation awaited': passed,
      'the earlier call leads': failedWith(/^[^\n]*call\("earlier"\)[^]*call\("later"\)/),
      'the call leads the assertion': failedWith(/^[^\n]*call\("cause"\)[^]*effect/),
      'the body leads its after-hook': failedWith(/in the body[^]*call\("in the hook"\)/),
      toThrow: failedWith('an assertion received it'),
      'a mock that nothing generated': failedWith(
        /is not a constructor\s+traitmock: nothing has generated GreeterMock/,
      ),
      resets: passed,
      checkpoints: passed,
      'still has the set-up': passed,
      'resets on purpose': passed,
      'is discarded': passed,
      'is discarded again': passed,
      ...(hasMockTools && WITH_MOCK_TOOLS),
    });
    expect(outside).not.toContain('DeskMock');
    expect(warnedOf(output)).toEqual(['discarded']);
  });

  test('warns of a reset after all tests', () => {
    expect(warnedOf(run('all').output)).toEqual(['discarded']);
  });
});

test.each([
  ['jest', 'jest.test.cjs', [], "new (require('./clock.cjs').ClockMock)()"],
  [
    'vitest',
    'vitest.test.mjs',
    ['run'],
    "import { ClockMock } from './clock.mjs'; new ClockMock()",
  ],
  [
    'node',
    'a.mjs',
    ['--import=traitmock/node-test', 'a.mjs'],
    "import { ClockMock } from './clock.mjs'",
  ],
])('%s explains a missing mock at the top of a file', (command, file, args, source) => {
  const files = ['package.json', 'vitest.config.mjs', 'clock.cjs', 'clock.mjs'];
  const copied = Object.fromEntries(files.map((name) => [name, project.read(name)]));
  const broken = createProject({ ...copied, [file]: source }, ['jest', 'vitest']);
  expect(broken.run(command, args)).toMatchObject({
    status: 1,
    output: expect.stringContaining('traitmock: nothing has generated ClockMock. Its type needs'),
  });
});

test('a rejection of an answer that nothing handles still reaches Node, and no other does', () => {
  const run = (use: string) =>
    project.run('node', [
      '-e',
      `const Mock = require('traitmock').defineMock({ name: 'Mock', members: [{ key: 'send' }] });
       const mock = new Mock();
       mock.allow_send().answers(() => Promise.reject(new Error('dropped')));
       ${use}`,
    ]);
  expect(run('mock.send()')).toMatchObject({ status: 1, stderr: expect.stringMatching(/dropped/) });
  const handled =
    '(async () => { try { await mock.send() } catch {} })(); mock.send().catch(() => {})';
  expect(run(handled)).toMatchObject({ status: 0, stderr: '' });
});
