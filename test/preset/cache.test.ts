import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, utimesSync } from 'node:fs';
import {
  environmentIn,
  failedWith,
  leanProject,
  passed,
  type Files,
  type JestRun,
} from '../support';
import { MODES, tsconfig } from './sources';

jest.setTimeout(300_000);

const step = (name: string, base: string, from: string) =>
  `import type { ${base} } from '${from}'; export interface ${name} extends ${base} {}`;

const FILES = {
  'store.ts': `import type { One } from './one'; /** @mockable */ export interface Store extends One, Ambient {}`,
  'one.ts': step('One', 'Two', './two'),
  'two.ts': step('Two', 'Three', './three'),
  'three.ts': `import type { Store } from './store'; ${step('Three', 'Base', './base')}`,
  'base/index.ts': `import type { Packaged } from 'lib'; export interface Base extends Packaged { load(id: string): void }`,
  'node_modules/lib/package.json': { name: 'lib', types: 'old.d.ts' },
  'node_modules/lib/old.d.ts': 'export interface Packaged {}',
  'node_modules/lib/new.d.ts': 'export interface Packaged { moved(): void }',
  'ambient.d.ts': 'interface Ambient {}',
};

const LOADS = `import { StoreMock } from './store';
  test('loads', () => {
    const store = new StoreMock();
    store.allow_load('7');
  });`;

const listsMembers = (label = 'members') => `import { StoreMock } from './store';
  test('members', () => {
    const names = ['load', 'save', 'packaged', 'moved', 'ambient', 'augmented', 'shadowed'];
    process.stdout.write('${label}: ' + names.filter((name) => name in new StoreMock()) + ';');
  });`;

const membersIn = (stdout: string, label = 'members') =>
  new RegExp(`${label}: (.*?);`).exec(stdout)?.[1];

// Tells whether a run loads ts-jest, and so the compiler.
const SPY = `process.on('exit', () => {
  if (Object.keys(require.cache).some((file) => file.includes('/node_modules/ts-jest/'))) console.log('compiled');
});`;

const baseWith = (members: string) =>
  FILES['base/index.ts'].replace('load(id: string): void', members);

/** Each edit is made in a Jest project of its own, in the folder of its key. */
const EDITS: Record<string, Files> = {
  deep: { 'base/index.ts': baseWith('load(id: number): void; save(): void') },
  disguised: { 'base/index.ts': baseWith('save(id: string): void') },
  declarations: { 'node_modules/lib/old.d.ts': 'export interface Packaged { packaged(): void }' },
  entry: { 'node_modules/lib/package.json': { name: 'lib', types: 'new.d.ts' } },
  global: { 'ambient.d.ts': 'interface Ambient { ambient(): void }' },
  augmentation: {
    'extra.ts': "export {}; declare module './two' { interface Two { augmented(): void } }",
  },
  takeover: { 'base.ts': 'export interface Base { shadowed(): void }' },
};
const FOLDERS = Object.keys(EDITS);

const within = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

describe.each(MODES)('with a warm cache, %s', (_, isolatedModules) => {
  let unchanged: JestRun;
  let edited: JestRun;
  let rebuilt: JestRun;

  beforeAll(() => {
    const projects = FOLDERS.map((rootDir) => ({ preset: 'traitmock', rootDir }));
    const project = leanProject({
      'package.json': { jest: { projects } },
      'spy.js': SPY,
      'deep/store.test.ts': LOADS,
    });
    for (const folder of FOLDERS) {
      const config = tsconfig({ isolatedModules });
      const own = { 'tsconfig.json': config, 'members.test.ts': listsMembers(folder) };
      project.write(within(folder, { ...FILES, ...own }));
    }
    const run = (...args: string[]) => project.jest(args, { NODE_OPTIONS: '--require ./spy.js' });
    expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining('compiled') });
    unchanged = run();

    const disguised = project.path('disguised/base/index.ts');
    const { atime, mtime } = statSync(disguised);
    for (const folder of FOLDERS) project.write(within(folder, EDITS[folder]));
    utimesSync(disguised, atime, mtime);
    edited = run();

    project.write({ 'node_modules/traitmock/dist/.built': 'another' });
    rebuilt = run('global/members');
  });

  test('an unchanged project loads no compiler', () => {
    const members = FOLDERS.map((folder) => membersIn(unchanged.stdout, folder));
    expect(members).toEqual(FOLDERS.map(() => 'load'));
    expect(unchanged.stdout).not.toContain('compiled');
  });

  test('an edit four imports away changes the mock and the type errors', () => {
    expect(membersIn(edited.stdout, 'deep')).toBe('load,save');
    expect(edited.files['deep/store.test.ts']).toEqual(
      isolatedModules ? passed : failedWith('TS2345'),
    );
  });

  test('so does one that keeps the size and time of the file', () => {
    expect(membersIn(edited.stdout, 'disguised')).toBe('save');
  });

  test.each([
    ["a package's declarations", 'declarations', 'load,packaged'],
    ["a package's entry point", 'entry', 'load,moved'],
    ['a global declaration', 'global', 'load,ambient'],
    ['a new augmentation that nothing imports', 'augmentation', 'load,augmented'],
    ['a new file that takes over an import', 'takeover', 'shadowed'],
  ])('%s changes the mock', (_, folder, members) => {
    expect(membersIn(edited.stdout, folder)).toBe(members);
  });

  test('another build of traitmock compiles again', () => {
    expect(rebuilt.stdout).toBe('global: load,ambient;compiled\n');
  });
});

test('an edit during a run leaves nothing stale in the cache', () => {
  const base = (member: string) => `export interface Base { ${member}(): void }`;
  const project = leanProject({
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
  const project = leanProject({
    ...FILES,
    'members.test.ts': listsMembers(),
    'tsconfig.json': tsconfig(),
  });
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
