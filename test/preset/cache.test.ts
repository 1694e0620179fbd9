import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, utimesSync } from 'node:fs';
import { createProject, environmentIn, failedWith, passed, type Project } from '../support';
import { MODES, tsconfig } from './sources';

jest.setTimeout(300_000);

const step = (name: string, base: string, from: string) =>
  `import type { ${base} } from '${from}'; export interface ${name} extends ${base} {}`;

const files = {
  'store.ts': `import type { One } from './one'; /** @mockable */ export interface Store extends One, Ambient {}`,
  'one.ts': step('One', 'Two', './two'),
  'two.ts': step('Two', 'Three', './three'),
  'three.ts': `import type { Store } from './store'; ${step('Three', 'Base', './base')}`,
  'base/index.ts': `import type { Packaged } from 'lib'; export interface Base extends Packaged { load(id: string): void }`,
  'node_modules/lib/package.json': { name: 'lib', types: 'old.d.ts' },
  'node_modules/lib/old.d.ts': 'export interface Packaged {}',
  'node_modules/lib/new.d.ts': 'export interface Packaged { moved(): void }',
  'ambient.d.ts': 'interface Ambient {}',
  'store.test.ts': `import { StoreMock } from './store';
    test('loads', () => {
      const store = new StoreMock();
      store.allow_load('7');
    });`,
  'members.test.ts': `import { StoreMock } from './store';
    test('members', () => {
      const names = ['load', 'save', 'packaged', 'moved', 'ambient', 'augmented', 'shadowed'];
      process.stdout.write('members: ' + names.filter((name) => name in new StoreMock()) + ';');
    });`,
  // Tells whether a run loads ts-jest, and so the compiler.
  'spy.js': `process.on('exit', () => {
    if (Object.keys(require.cache).some((file) => file.includes('/node_modules/ts-jest/'))) console.log('compiled');
  });`,
};

const membersIn = (stdout: string) => /members: (.*?);/.exec(stdout)?.[1];

describe.each(MODES)('with a warm cache, %s', (_, isolatedModules) => {
  let project: Project;
  const run = () => project.jest([], { NODE_OPTIONS: '--require ./spy.js' });
  const edit = (file: string, from: string, to: string) =>
    project.write({ [file]: project.read(file).replace(from, to) });

  beforeAll(() => {
    const config = tsconfig({ isolatedModules });
    project = createProject({ ...files, 'tsconfig.json': config });
    const { stdout, tests } = run();
    expect(tests).toEqual({ loads: passed, members: passed });
    expect(stdout).toBe('members: load;compiled\n');
  });

  test('an unchanged project loads no compiler', () => {
    expect(run().stdout).toBe('members: load;');
  });

  test('an edit four imports away changes the mock and the type errors', () => {
    edit('base/index.ts', 'load(id: string): void', 'load(id: number): void; save(): void');
    const { files, stdout } = run();
    expect(membersIn(stdout)).toBe('load,save');
    expect(files['store.test.ts']).toEqual(isolatedModules ? passed : failedWith('TS2345'));
  });

  test('so does one that keeps the size and time of the file', () => {
    const { atime, mtime } = statSync(project.path('base/index.ts'));
    edit('base/index.ts', 'save', 'sale');
    utimesSync(project.path('base/index.ts'), atime, mtime);
    expect(membersIn(run().stdout)).toBe('load');
  });

  test.each([
    [
      "a package's declarations",
      'node_modules/lib/old.d.ts',
      'export interface Packaged { packaged(): void }',
      'load,packaged',
    ],
    [
      "a package's entry point",
      'node_modules/lib/package.json',
      { name: 'lib', types: 'new.d.ts' },
      'load,moved',
    ],
    [
      'a global declaration',
      'ambient.d.ts',
      'interface Ambient { ambient(): void }',
      'load,moved,ambient',
    ],
    [
      'a new augmentation that nothing imports',
      'extra.ts',
      "export {}; declare module './two' { interface Two { augmented(): void } }",
      'load,moved,ambient,augmented',
    ],
    [
      'a new file that takes over an import',
      'base.ts',
      'export interface Base { shadowed(): void }',
      'ambient,augmented,shadowed',
    ],
  ])('%s changes the mock', (_, file, content, members) => {
    project.write({ [file]: content });
    expect(membersIn(run().stdout)).toBe(members);
  });

  test('another build of traitmock compiles again', () => {
    project.write({ 'node_modules/traitmock/dist/.built': 'another' });
    expect(run().stdout).toContain('compiled');
  });
});

test('an edit during a run leaves nothing stale in the cache', () => {
  const base = (member: string) => `export interface Base { ${member}(): void }`;
  const project = createProject({
    'tsconfig.json': tsconfig({ isolatedModules: true }),
    'base.ts': base('load'),
    'first.ts': '/** @mockable */ export type First = Error;',
    'store.ts': "import type { Base } from './base'; /** @mockable */ export type Store = Base;",
    'a.test.ts': `test('a', () => {
      require('./first');
      if (process.env.EDIT) require('fs').writeFileSync('base.ts', process.env.EDIT);
      process.stdout.write('members: ' + ('load' in new (require('./store').StoreMock)()) + ';');
    });`,
  });
  expect(membersIn(project.jest([], { EDIT: base('save') }).stdout)).toBe('false');
  project.write({ 'base.ts': base('load') });
  expect(membersIn(project.jest().stdout)).toBe('true');
});

test('--watchAll --runInBand notices an edit to a base interface', async () => {
  const project = createProject({ ...files, 'tsconfig.json': tsconfig() });
  const args = [
    '--watchAll',
    '-i',
    '--no-watchman',
    `--cacheDirectory=${project.root}.cache`,
    'members',
  ];
  const jest = spawn('jest', args, { cwd: project.root, env: environmentIn(project.root) });
  const exited = once(jest, 'exit');
  const nextMembers = () =>
    new Promise<string>((resolve, reject) => {
      let output = '';
      const read = (chunk: Buffer) => {
        output += chunk;
        if (output.includes('Ran all test suites')) resolve(membersIn(output) ?? output);
      };
      jest.stdout.on('data', read);
      jest.stderr.on('data', read);
      exited.then(() => reject(new Error(output)));
    });
  try {
    expect(await nextMembers()).toBe('load');
    // Jest ignores an edit while it is still finishing the run.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const next = nextMembers();
    project.write({ 'base/index.ts': 'export interface Base { save(): void }' });
    expect(await next).toBe('save');
  } finally {
    jest.kill();
    await exited;
  }
});
