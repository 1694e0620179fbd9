import { tsconfig, withOptions } from '../preset/sources';
import { createProject, failedWith, JEST_TOOLS, leanProject, passed } from '../support';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';

jest.setTimeout(300_000);

const helper = (call: string) => `import { mock, spy } from 'traitmock';
export interface Clock { now(): number }
export function clockAt(time?: number) {
  class Local { tick() {} }
  const parts = [${call}<Local>(), Local] as const;
  const clock = ${call}<Clock>();
  if (time !== undefined) throw new Error('here');
  return [clock, parts, mock, spy];
}
function keep<T>(): T { return undefined as T; }
keep();
`;

const FILES = {
  'tsconfig.json': tsconfig(),
  'with.ts': helper('mock'),
  'without.ts': helper('keep'),
  'a.test.ts': `import * as a from './with'; import * as b from './without';
    test('runs', () => { a.clockAt(); b.clockAt(); });
    test('throws', () => { expect(() => b.clockAt(1)).toThrow(); a.clockAt(1); });`,
  'refused.test.ts': "import { mock } from 'traitmock';\n\n  mock<string>();",
};

test.each([
  ['with a type check', JEST_TOOLS],
  ['without one', ['jest']],
])('%s, calls leave positions and coverage as they are', (_, packages) => {
  const project = leanProject({ ...FILES, 'package.json': withOptions({}) }, packages);
  const run = project.jest(['--coverage', '--coverageReporters=json']);
  expect(run.tests).toEqual({ runs: passed, throws: failedWith('with.ts:7:33') });
  expect(run.files['refused.test.ts']).toEqual(failedWith(/refused\.test\.ts:3:3 - error TS77021/));

  const coverage = JSON.parse(project.read('coverage/coverage-final.json'));
  const [ours, plain] = ['with.ts', 'without.ts'].map((name) => {
    const { statementMap, fnMap, branchMap } = coverage[project.path(name)];
    return { statementMap, fnMap, branchMap };
  });
  expect(ours).toEqual(plain);
});

test('the commands pass over calls, and write what a deep tag needs', () => {
  const project = createProject(
    {
      'tsconfig.json': {
        compilerOptions: {
          strict: true,
          target: 'es2022',
          module: 'nodenext',
          types: [],
          outDir: 'out',
        },
      },
      'shop.ts': `/** @mockable deep */
        export interface Shop { till: { drawer: { open(): number }; [Symbol.iterator](): Iterator<1> } }`,
      'calls.ts': "import { mock } from 'traitmock'; export const make = <T>() => mock<T>();",
    },
    ['typescript'],
  );
  expect(traitmock(project, 'types')).toMatchObject({ status: 0 });
  expect(traitmock(project, 'generate')).toMatchObject({ status: 0 });
  project.write({
    'main.ts': `import { ShopMock } from './shop.mock.js';
      import type * as inPlace from './shop.js';
      import { make } from './calls.js';
      const open = (shop: inPlace.ShopMock) => shop.till.drawer.allow_open().returns(7);
      const shop = new ShopMock();
      open(shop);
      console.log(shop.till.drawer.open());
      make();`,
  });
  expect(tsc(project).output).toBe('');
  const { stdout, output } = project.run('node', ['out/main.js']);
  expect(stdout).toBe('7\n');
  expect(output).toContain("mock<T>() was not reached by traitmock's transformer");
});
