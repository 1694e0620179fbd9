import { join } from 'node:path';
import { createProject, failedWith, filesIn, passed, type JestRun, type Project } from '../support';

jest.setTimeout(300_000);

let project: Project;
let run: JestRun;

beforeAll(() => {
  const jest = { setupFilesAfterEnv: ['traitmock/jest'], transform: {}, testTimeout: 60_000 };
  const files = { ...filesIn(join(__dirname, 'fixtures/project')), 'package.json': { jest } };
  project = createProject(files, ['jest']);
  run = project.jest(['--detectOpenHandles']);
});

test.each([
  'right call',
  'queued is refused',
  'queued right call',
  'queued is answered',
  'queued endless answer',
  'queued is given up',
  'beforeAll right call',
  'beforeAll bystander',
  'concurrent first',
  'concurrent second',
  'calls too late',
  'shares too late',
])('"%s" passes', (name) => {
  expect(run.tests[name]).toEqual(passed);
});

test.each([
  ['missing call', 'GreeterMock.greet("Jane") was expected once, but was never called.'],
  ['swallowed', 'The call at worker.mjs:6 threw this error, but it did not reach the test.'],
  ['uncloneable', 'name is a function, which cannot be cloned'],
  ['crash', 'GreeterMock.greet("Joe") was not expected.'],
  ['queued wrong call', 'GreeterMock.mail("Joe") was not expected.'],
  ['beforeAll wrong call', 'GreeterMock.greet("Jane") was not expected.'],
  ['beforeAll queued call', 'GreeterMock.mail("Joe") was not expected.'],
  ['concurrent wrong', 'GreeterMock.greet("Joe") was not expected.'],
])('"%s" fails', (name, text) => {
  expect(run.tests[name]).toEqual(failedWith(text));
});

test('a failure that crashed the worker is shown once', () => {
  expect(run.tests['crash'].message.match(/was not expected/g)).toHaveLength(1);
});

test('a call after its share has ended fails the file, and names the test', () => {
  expect(run.files['late.test.js']).toEqual(
    failedWith(
      'GreeterMock.greet("Jane") was called from a worker after the test "shares" had ended',
    ),
  );
});

test('nothing stays open', () => {
  expect(run.output).not.toMatch(/open handle|did not exit/);
});

test('without a runner the process ends by itself, and fails for a wrong call', () => {
  expect(project.run('node', ['plain.mjs', 'Jane'])).toMatchObject({
    status: 0,
    output: 'Hello\n',
  });
  expect(project.run('node', ['plain.mjs', 'Joe'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('GreeterMock.greet("Joe") was not expected.'),
  });
});
