import { createProject, failedWith, passed, type JestRun } from '../support';
import { greeter, greeterTest, tsconfig, withOptions } from './sources';

jest.setTimeout(300_000);

describe('with only Jest installed', () => {
  let run: JestRun;
  beforeAll(() => {
    const options = {
      target: 'esnext',
      module: 'nodenext',
      later: true,
      paths: { '@/*': ['./*'] },
    };
    run = createProject(
      {
        'package.json': withOptions({ tsconfig: '<rootDir>/tsconfig.test.json' }),
        'tsconfig.test.json': tsconfig({
          ...options,
          emitDeclarationOnly: true,
          outFile: 'all.js',
        }),
        'greeter.ts': greeter,
        'clock.ts': 'export const now = () => 1;',
        'types.d.ts': 'export declare const a: 1;',
        'met.test.ts': `${greeterTest('met', '@/greeter.js')} import './types.d.ts'; const wrong: string = 7;`,
        'unmet.test.ts': `/** @mockable */\ninterface Own { go(): void }\ntest('unmet', () => {\n new OwnMock().expect_go();\n});`,
        'global.test.ts': `import { now } from './clock';
          jest.mock('./clock', () => ({ now: () => 7 })).unmock('./greeter');
          test('hoisted', () => expect(now()).toBe(7));`,
        'imported.test.ts': `import { now } from './clock';
          import { jest as runner } from '@jest/globals';
          runner.mock('./clock', () => ({ now: () => 8 }));
          test('hoisted by another name', () => expect(now()).toBe(8));`,
        'refused.test.ts': '\n/** @mockable */ export enum Colour {}',
        'broken.test.ts': '/** @mockable */ export interface A {}\nconst x = ;',
      },
      ['jest'],
    ).jest();
  });

  test('mocks are made and verified, jest.mock is hoisted, and no type is checked', () => {
    expect(run.tests).toEqual({
      met: passed,
      unmet: failedWith(/OwnMock\.go\(\)[^]*unmet\.test\.ts:4/),
      hoisted: passed,
      'hoisted by another name': passed,
    });
    expect(run.stderr).not.toContain('types are not checked');
  });

  test("a refusal and a syntax error stand at the user's position", () => {
    expect(run.files).toMatchObject({
      'refused.test.ts': failedWith('refused.test.ts:2:5 - error TS77007'),
      'broken.test.ts': failedWith('broken.test.ts:2:11 - error TS1109'),
    });
  });
});

test("it runs in Jest's ESM mode", () => {
  const project = createProject(
    {
      'package.json': { type: 'module', jest: { preset: 'traitmock' } },
      'greeter.ts': greeter,
      'a.test.ts': `${greeterTest('a', './greeter.js')} await Promise.resolve(import.meta.url);`,
    },
    ['jest'],
  );
  expect(project.jest([], { NODE_OPTIONS: '--experimental-vm-modules' }).tests).toEqual({
    a: passed,
  });
});

test('a project on TypeScript 5 keeps the defaults of that version', () => {
  const files = {
    'node_modules/typescript/package.json': { name: 'typescript', version: '5.4.5' },
    'tsconfig.json': { compilerOptions: { module: 'commonjs' } },
    'callable.js': 'module.exports = () => 7;',
    'a.test.ts':
      "import * as callable from './callable'; test('a', () => expect(callable()).toBe(7));",
  };
  expect(createProject(files, ['jest']).jest().tests).toEqual({ a: passed });
});
