import { createProject, failedWith, leanProject, passed } from '../support';
import { tsconfig } from './sources';

jest.setTimeout(300_000);

// Each subject is tried in a project of its own, because the first one that needs the whole
// Program makes isolatedModules use it for the rest.
const subjects = {
  local: `import type { Base } from '../common/base';
    /** @mockable */ export interface Subject extends Omit<Base, 'gone'> { all(): Promise<Map<string, Date>> }`,
  library: '/** @mockable */ export interface Subject extends Error {}',
  node: '/** @mockable */ export interface Subject { read(): Buffer }',
  global: '/** @mockable */ export interface Subject { id(): Id }',
  augmented: `import type { Open } from '../common/open';
    /** @mockable */ export interface Subject extends Open {}`,
  parameter: '/** @mockable */ export interface Subject { read(into?: Buffer, id?: Id): number }',
  filtered: `type Either = ((id: Id) => string) | ((id: string) => boolean);
    /** @mockable */ export interface Subject { id: Extract<Either, (id: string) => unknown> }`,
  inferred: '/** @mockable */ export class Subject { pid() { return process.pid; } }',
};

const described = `import { SubjectMock } from './subject';
test('describes', () => {
  const mock: any = new SubjectMock({ lenient: true });
  const names = ['kept', 'gone', 'all', 'tag', 'read', 'id', 'added', 'pid'];
  const results = names.filter((name) => name in mock).map((name) => name + ' ' + mock[name]().constructor.name);
  expect(results.join()).toBe('EXPECTED');
});`;

const expected = {
  local: 'kept Array,all Promise',
  library: 'tag String',
  node: 'read Buffer',
  global: 'id Number',
  augmented: 'added Boolean',
  parameter: 'read Number',
  filtered: 'id Boolean',
  inferred: 'pid Number',
};

test('isolatedModules gives the mocks that the whole project implies', () => {
  const names = Object.keys(subjects) as (keyof typeof subjects)[];
  const projects = names.map((name) => ({ preset: 'traitmock', rootDir: name }));
  const project = createProject(
    {
      'package.json': { jest: { projects } },
      'common/base.ts': 'export interface Base { kept(): string[]; gone(): void }',
      'common/open.ts': 'export interface Open {}',
      'common/globals.d.ts': 'type Id = number; interface Error { tag(): string }',
      'common/adds.ts':
        "export {}; declare module './open' { interface Open { added(): boolean } }",
    },
    ['typescript', 'ts-patch', 'ts-jest', 'jest', '@types/node'],
  );
  for (const name of names) {
    project.write({
      [`${name}/tsconfig.json`]: tsconfig(
        { isolatedModules: true, types: /Buffer|process/.test(subjects[name]) ? ['node'] : [] },
        { include: ['.', '../common'] },
      ),
      [`${name}/subject.ts`]: subjects[name],
      [`${name}/subject.test.ts`]: described.replace('EXPECTED', expected[name]),
    });
  }
  expect(project.jest().files).toEqual(
    Object.fromEntries(names.map((name) => [`${name}/subject.test.ts`, passed])),
  );
});

test('so do the mocks that are made in advance, and each refusal stays with its file', () => {
  const project = leanProject({
    'tsconfig.json': tsconfig({ isolatedModules: true }),
    'globals.d.ts': 'type Id = number;',
  });
  const names = ['a', 'b', 'c', 'd', 'refused'];
  for (const name of names) {
    const subject =
      name === 'refused' ? '/** @mockable */ export enum Subject {}' : subjects.global;
    project.write({
      [`${name}/subject.ts`]: subject,
      [`${name}/subject.test.ts`]: described.replace('EXPECTED', expected.global),
    });
  }
  expect(project.jest().files).toEqual({
    ...Object.fromEntries(names.map((name) => [`${name}/subject.test.ts`, passed])),
    'refused/subject.test.ts': failedWith('TS770'),
  });
});
