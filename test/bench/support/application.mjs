// The made-up application that the runners, tspc and the generator are measured on.
import { join } from 'node:path';
import { write } from './workspace.mjs';

export const INTERFACES = 500;
export const TEST_FILES = 200;
export const TESTS_PER_FILE = 5;

const COMMON = `export interface Page<T> {
  items: T[];
  next?: string;
}

export interface Repository<T> {
  find(id: number): Promise<T | undefined>;
  save(item: T, options?: { overwrite: boolean }): Promise<void>;
}
`;

// Every tenth interface uses a type from a package, which makes it dearer to analyse.
const usesPackage = (n) => n % 10 === 9;

const store = (n, isTagged) => `import type { Page, Repository } from '../common';
${usesPackage(n) ? "import type { Readable } from 'node:stream';" : ''}

export interface Item${n} {
  id: number;
  name: string;
  state: 'new' | 'open' | 'closed';
  owner: { id: number; email: string };
  tags: string[];
}

${isTagged ? '/** @mockable */' : ''}
export interface Store${n} extends Repository<Item${n}> {
  readonly region: string;
  list(filter: Partial<Item${n}>, cursor?: string): Promise<Page<Item${n}>>;
  count(state: Item${n}['state']): number;
  remove(id: number): Promise<boolean>;
  rename(id: number, name: string): void;
  watch(listener: (item: Item${n}) => void): () => void;
  audit(message: string, ...details: unknown[]): void;
  export(): ${usesPackage(n) ? 'Readable' : 'string'};
}
`;

const service = (n, [a, b, c]) => `import type { Store${a} } from '../stores/store${a}';
import type { Store${b} } from '../stores/store${b}';
import type { Store${c} } from '../stores/store${c}';

export class Service${n} {
  constructor(
    private readonly inbox: Store${a},
    private readonly archive: Store${b},
    private readonly journal: Store${c},
  ) {}

  async close(id: number): Promise<boolean> {
    const item = await this.inbox.find(id);
    if (item === undefined) return false;
    await this.archive.save({ ...item, state: 'closed' });
    this.journal.audit('closed', id);
    return this.inbox.remove(id);
  }

  async namesOf(owner: { id: number; email: string }): Promise<string[]> {
    const page = await this.inbox.list({ owner });
    return page.items.map((item) => item.name);
  }

  total(): number {
    return this.inbox.count('open') + this.archive.count('closed');
  }
}
`;

/** How each library says the same things. */
const builders = {
  returns: (mock, method, args, value) => `${mock}.expect_${method}(${args}).returns(${value});`,
  resolves: (mock, method, args, value) => `${mock}.expect_${method}(${args}).resolves(${value});`,
  rejects: (mock, method, args, error) => `${mock}.expect_${method}(${args}).rejects(${error});`,
  before: (mock, method, args) => `${mock}.expect_${method}(${args});`,
  after: () => '',
};

const calledWith = (respond) => (mock, method, args, value) =>
  `${mock}.${method}.calledWith(${args}).${respond}(${value});`;

const mockFunctions = {
  returns: calledWith('mockReturnValue'),
  resolves: calledWith('mockResolvedValue'),
  rejects: calledWith('mockRejectedValue'),
  before: () => '',
  after: (mock, method, args) => `expect(${mock}.${method}).toHaveBeenCalledWith(${args});`,
};

const byTag = (suffix) => ({
  isTagged: true,
  imports: (stores) =>
    stores.map((n) => `import { Store${n}Mock } from '../stores/store${n}${suffix}';`).join('\n'),
  create: (n) => `new Store${n}Mock()`,
});

const byCall = (library) => ({
  isTagged: false,
  imports: (stores) =>
    [`import { mock } from '${library}';`]
      .concat(stores.map((n) => `import type { Store${n} } from '../stores/store${n}';`))
      .join('\n'),
  create: (n) => `mock<Store${n}>()`,
});

const DIALECTS = {
  tags: { ...builders, ...byTag('') },
  'mock files': { ...builders, ...byTag('.mock') },
  calls: { ...builders, ...byCall('traitmock') },
  'jest-mock-extended': { ...mockFunctions, ...byCall('jest-mock-extended') },
  'vitest-mock-extended': {
    ...mockFunctions,
    ...byCall('vitest-mock-extended'),
    // Its `calledWith` compares a plain object by identity.
    object: (literal) => `expect.objectContaining(${literal})`,
  },
};

const test = (n, stores, say) => `${say.imports(stores)}
import { Service${n} } from './service${n}';

const owner = { id: 1, email: 'jane@example.com' };
const item = { id: 7, name: 'Tea', state: 'open' as const, owner, tags: ['gift'] };

function setUp() {
  const inbox = ${say.create(stores[0])};
  const archive = ${say.create(stores[1])};
  const journal = ${say.create(stores[2])};
  return { inbox, archive, journal, service: new Service${n}(inbox, archive, journal) };
}

test('archives a closed item', async () => {
  const { inbox, archive, journal, service } = setUp();
  ${say.resolves('inbox', 'find', '7', 'item')}
  ${say.resolves('inbox', 'remove', '7', 'true')}
  ${say.before('archive', 'save', "{ ...item, state: 'closed' }")}
  ${say.before('journal', 'audit', "'closed', 7")}
  expect(await service.close(7)).toBe(true);
  ${say.after('archive', 'save', "{ ...item, state: 'closed' }")}
  ${say.after('journal', 'audit', "'closed', 7")}
});

test('leaves an unknown item alone', async () => {
  const { inbox, service } = setUp();
  ${say.resolves('inbox', 'find', '8', 'undefined')}
  expect(await service.close(8)).toBe(false);
});

test('passes on a failure', async () => {
  const { inbox, service } = setUp();
  ${say.rejects('inbox', 'find', '7', "new Error('offline')")}
  await expect(service.close(7)).rejects.toThrow('offline');
});

test('lists names', async () => {
  const { inbox, service } = setUp();
  ${say.resolves('inbox', 'list', (say.object ?? String)('{ owner }'), '{ items: [item] }')}
  expect(await service.namesOf(owner)).toEqual(['Tea']);
});

test('counts both stores', () => {
  const { inbox, archive, service } = setUp();
  ${say.returns('inbox', 'count', "'open'", '2')}
  ${say.returns('archive', 'count', "'closed'", '3')}
  expect(service.total()).toBe(5);
});
`;

/** Writes the application with its tests in `dialect`, or only its interfaces without one. */
export function writeApplication(workspace, name, options) {
  const { dialect, interfaces = INTERFACES, tests = TEST_FILES, compilerOptions } = options;
  const say = DIALECTS[dialect];
  const files = {
    'package.json': { private: true },
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        lib: ['es2022', 'esnext.disposable'],
        module: 'commonjs',
        types: ['node', 'jest'],
        strict: true,
        skipLibCheck: true,
        rootDir: 'src',
        outDir: 'dist',
        ...compilerOptions,
      },
      include: ['src'],
    },
    'src/common.ts': COMMON,
    ...options.files,
  };
  for (let n = 0; n < interfaces; n++)
    files[`src/stores/store${n}.ts`] = store(n, say?.isTagged ?? true);
  for (let n = 0; say && n < tests; n++) {
    const stores = [0, 1, 2].map((offset) => (3 * n + offset) % interfaces);
    files[`src/services/service${n}.ts`] = service(n, stores);
    files[`src/services/service${n}.test.ts`] = test(n, stores, say);
  }
  return write(join(workspace, 'projects', name), files);
}
