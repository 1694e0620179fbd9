import { leanProject, passed } from '../support';

jest.setTimeout(600_000);

const OS = "export const EOL: string = ';';";

const CLOCK = `import { EOL } from './os';

/** @mockable */
export interface Zone {
  offset(): number;
}

/** @mockable */
export function now(): number {
  return EOL ? 1 : 2;
}

/** @mockable */
export const fail = (reason: string): void => {
  if (reason) throw new Error(reason);
};

/** @mockable */
const unused = async () => 'never called';

/** @mockable */
export abstract class Timer {
  abstract tick(): void;
  run = unused;
}
`;

const PLAIN_TEST = `import { fail, now } from './clock';
test('stack', () => fail('at ' + now()));
`;

const INSTALL_TEST = `import { NowMock, now } from './clock';

let arrived = 0;
async function meet(round: number) {
  for (arrived++; arrived < round * 3; ) await new Promise((resolve) => setTimeout(resolve, 1));
}
async function readTogether(expected: number, round = 1) {
  await meet(round);
  expect(now()).toBe(expected);
  await meet(round + 1);
}

describe('own', () => {
  test.concurrent.each([10, 20])('sees %i', async (time) => {
    NowMock.install().expect_call().returns(time);
    await readTogether(time);
  });
  test.concurrent('sees the real one', () => readTogether(1));
});

describe('shared', () => {
  test.concurrent('installs', async () => {
    NowMock.install({ shared: true }).allow_call().returns(30);
    await readTogether(30, 3);
  });
  test.concurrent.each([1, 2])('is seen by test %i', () => readTogether(30, 3));
});

test('ends with its test', () => expect(now()).toBe(1));
`;

describe.each([false, true])('under Jest with isolatedModules %s', (isolatedModules) => {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'commonjs',
    lib: ['es2022'],
    isolatedModules,
  };
  const projectWith = (files: object) =>
    leanProject({ 'tsconfig.json': { compilerOptions }, ...files });

  test('tags on functions and classes change no stack line and no coverage figure', () => {
    const project = projectWith({
      'tagged/os.ts': OS,
      'tagged/clock.ts': CLOCK,
      'tagged/clock.test.ts': PLAIN_TEST.replace('stack', 'tagged'),
      'plain/os.ts': OS,
      'plain/clock.ts': CLOCK.replaceAll('@mockable', 'ordinary!'),
      'plain/clock.test.ts': PLAIN_TEST.replace('stack', 'plain'),
    });
    const { tests } = project.jest(['--coverage', '--coverageReporters=json-summary']);
    const summary = JSON.parse(project.read('coverage/coverage-summary.json'));
    const figures = (folder: string) =>
      Object.entries(summary).find(([path]) => path.endsWith(`${folder}/clock.ts`))?.[1];

    expect(figures('plain')).toMatchObject({ functions: { covered: 2 } });
    expect(figures('tagged')).toEqual(figures('plain'));
    expect(tests['plain']?.message).toMatch(/at fail \(.*clock\.ts:15:21\)/);
    expect(tests['tagged']?.message).toMatch(/at fail \(.*clock\.ts:15:21\)/);
  });

  test('an installation belongs to its test unless it is shared', () => {
    const run = projectWith({
      'os.ts': OS,
      'clock.ts': CLOCK,
      'clock.test.ts': INSTALL_TEST,
    }).jest();
    expect(run.files).toEqual({ 'clock.test.ts': passed });
    expect(Object.values(run.tests)).toEqual(Array(7).fill(passed));
  });
});
