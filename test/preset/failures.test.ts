import { leanProject, failedWith, passed, type JestRun } from '../support';
import { greeter, MODES, tsconfig } from './sources';

jest.setTimeout(300_000);

const files = {
  'greeter.ts': greeter,
  'door.ts': `/** @mockable */ export interface Door { open(): void; ring(): Promise<void> }`,
  'run.test.ts': `import { inOrder } from 'traitmock';
import { DoorMock } from './door';
import { GreeterMock } from './greeter';

test('unmet', () => {
  new GreeterMock().expect_greet('Jane').returns('Hello');
});
test('unexpected', () => {
  const greeter = new GreeterMock();
  greeter.allow_greet('Jane').returns('Hello');
  greeter.greet('Joan');
});
test('swallowed by try', () => {
  try { new DoorMock().open(); } catch {}
});
test('swallowed by a promise', async () => {
  await Promise.resolve().then(() => new DoorMock().ring()).catch(() => {});
});
test('once too often', () => {
  const door = new DoorMock();
  door.expect_open();
  door.open();
  door.open();
});
test('wrong order', () => {
  const door = new DoorMock();
  const greeter = new GreeterMock();
  inOrder(door.expect_open(), greeter.expect_greet('Jane').returns('Hello'));
  greeter.greet('Jane');
  door.open();
});
test('innocent', () => {});
`,
  'concurrent.test.ts': `import { DoorMock } from './door';
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

test.concurrent('slow and right', async () => {
  const door = new DoorMock();
  door.expect_open();
  await pause(60);
  door.open();
});
test.concurrent('quick and unmet', async () => {
  await pause(10);
  new DoorMock().expect_ring();
});
test.concurrent('swallows', async () => {
  await pause(20);
  try { new DoorMock().open(); } catch {}
  await pause(60);
});
test.concurrent('quick and right', () => pause(30).then(() => {}));
`,
  'argument.test.ts': `import { GreeterMock } from './greeter';
test('wrong argument', () => { new GreeterMock().allow_greet(7); });`,
  'result.test.ts': `import { GreeterMock } from './greeter';
test('wrong result', () => { new GreeterMock().allow_greet('Jane').returns(7); });`,
  'colour.ts': `export const red = 'red';\n/** @mockable */\nexport enum Colour { Red }`,
  'refused.test.ts': `import { ColourMock } from './colour';
test('refused', () => { new ColourMock(); });`,
  'broken.ts': `/** @mockable */ export interface Broken { run(): void }\nexport const x = ;`,
  'broken.test.ts': `import './broken';\ntest('broken', () => {});`,
  'local.test.ts': `describe('local', () => {
  const clock = new ClockMock();
  test('interface', () => {
    clock.expect_now().returns(7);
    expect(clock.now()).toBe(7);
  });
});
/** @mockable */
interface Clock { now(): number }`,
};

describe.each(MODES)('%s', (_, isolatedModules) => {
  let run: JestRun;
  beforeAll(() => {
    run = leanProject({ ...files, 'tsconfig.json': tsconfig({ isolatedModules }) }).jest();
  });

  test.each([
    ['unmet', /greet\("Jane"\)[^]*run\.test\.ts:6/],
    [
      'unexpected',
      /GreeterMock\.greet\("Joan"\) was not expected[^]*expected "Jane", received "Joan"/,
    ],
    ['swallowed by try', /DoorMock\.open\(\) was not expected[^]*run\.test\.ts:14/],
    ['swallowed by a promise', /DoorMock\.ring\(\) was not expected/],
    ['once too often', /DoorMock\.open\(\)[^]*wanted once[^]*run\.test\.ts:23/],
    ['wrong order', /GreeterMock\.greet\("Jane"\).*order[^]*DoorMock\.open\(\)/],
  ])('fails the test: %s', (name, message) => {
    expect(run.tests[name]).toEqual(failedWith(message));
  });

  test('leaves the next test alone', () => {
    expect(run.tests['innocent']).toEqual(passed);
  });

  test('blames the right concurrent test', () => {
    expect(run.tests).toMatchObject({
      'slow and right': passed,
      'quick and unmet': failedWith('ring()'),
      swallows: failedWith('DoorMock.open() was not expected'),
      'quick and right': passed,
    });
  });

  test('mocks an interface of the test file in a describe body', () => {
    expect(run.tests['local interface']).toEqual(passed);
  });

  test('gives the reason why a mock is missing', () => {
    expect(run.files['refused.test.ts']).toEqual(
      failedWith(/colour\.ts:2:5 - error TS77007: 'Colour' is an enum[^]*Remove the tag/),
    );
  });

  test("reports a syntax error at the user's position", () => {
    expect(run.files['broken.test.ts']).toEqual(failedWith('broken.ts:2:18 - error TS1109'));
  });

  test(isolatedModules ? 'checks no types' : 'refuses a wrong argument or result', () => {
    const verdict = (error: RegExp) => (isolatedModules ? passed : failedWith(error));
    expect(run.files).toMatchObject({
      'argument.test.ts': verdict(/argument\.test\.ts:2:62 - error TS2345: .*number/),
      'result.test.ts': verdict(/result\.test\.ts:2:76 - error TS2345: .*'number'.*'string'/),
    });
  });
});
