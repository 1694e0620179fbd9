// Projects whose tests make deep mocks of real clients, from the packages in test/packages.
import { execSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runNode } from './process.mjs';
import { command, linkPackage, write } from './workspace.mjs';

export const WARM_FILES = 10;
const MODELS = 100;
const INSTANCES = 1000;

const packages = fileURLToPath(new URL('../../packages', import.meta.url));

export const CLIENTS = {
  Stripe: {
    package: 'stripe',
    imports: "import type Client from 'stripe';",
    use: "client.customers.allow_del('cus_1').rejects(new Error());",
  },
  Octokit: {
    package: '@octokit/rest',
    imports: "import type { Octokit as Client } from '@octokit/rest';",
    use: 'client.rest.repos.get.allow_call().rejects(new Error());',
  },
  Prisma: {
    package: '@prisma/client',
    imports: "import type { PrismaClient as Client } from './generated/client';",
    use: 'client.model50.allow_findUnique({ where: { id: 7 } }).resolves(null);',
    generate: generatePrismaClient,
  },
};

/** The same tests in two projects: with a type check, and with `isolatedModules`. */
export function writeClientProjects(workspace, name) {
  const { package: dependency, generate } = CLIENTS[name];
  if (!existsSync(join(packages, 'node_modules', dependency))) {
    execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: packages, stdio: [0, 2, 2] });
  }
  const [checked, isolated] = [false, true].map((isolatedModules) => {
    const folder = join(workspace, 'projects', `${name}-${isolatedModules}`);
    linkPackage(folder, dependency, packages);
    return write(folder, projectFiles(CLIENTS[name], isolatedModules));
  });
  if (generate) {
    generate(checked);
    cpSync(join(checked, 'generated'), join(isolated, 'generated'), { recursive: true });
  }
  return { checked, isolated };
}

/** A `small` test loads the same types as a `client` test, and mocks a type of two methods. */
function projectFiles({ imports, use }, isolatedModules) {
  const head = `import { deepMock } from 'traitmock';\n${imports}\nexport type Loaded = Client;\n`;
  // A test hands its mock to code that takes the real type, which the compiler has to check.
  const body = `const client = deepMock<Client>(); ${use} client satisfies Client;`;
  // Without a type check, only the types that a mock mentions are loaded.
  const small = 'deepMock<{ a: { go(): void; client(): Client } }>().a.allow_go();';
  const files = {
    'package.json': {
      jest: { preset: 'traitmock', cacheDirectory: '<rootDir>/.cache', watchman: false },
    },
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        lib: ['es2022'],
        module: 'preserve',
        types: ['node', 'jest'],
        strict: true,
        skipLibCheck: true,
        isolatedModules,
      },
    },
    'instances.test.ts': `${head}
      test('instances', () => {
        const make = () => { ${body} };
        const { now } = require('../../clock.js');
        make();
        const start = now();
        for (let n = 0; n < ${INSTANCES}; n++) make();
        require('node:fs').writeFileSync(process.env.BENCH_FIGURES!, \`\${(now() - start) / ${INSTANCES}}\`);
      }, 60_000);`,
  };
  for (let n = 0; n < WARM_FILES; n++) {
    files[`client${n}.test.ts`] = `${head}test('client', () => { ${body} });`;
    files[`small${n}.test.ts`] = `${head}test('small', () => { ${small} });`;
  }
  return files;
}

function generatePrismaClient(project) {
  const model = (n) => `model Model${n} {
  id Int @id
  name String
  createdAt DateTime
  parentId Int
  parent Model${(n + 1) % MODELS} @relation(fields: [parentId], references: [id])
  children Model${(n + MODELS - 1) % MODELS}[]
}`;
  const schema = [
    'generator client {\n  provider = "prisma-client"\n  output = "./generated"\n}',
    'datasource db {\n  provider = "postgresql"\n}',
    ...Array.from({ length: MODELS }, (_, n) => model(n)),
  ];
  write(project, { 'schema.prisma': schema.join('\n') });
  // Unless it is given a schema engine, Prisma downloads one, which generating never uses.
  const env = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  runNode(project, [command(packages, 'prisma'), 'generate', '--no-hints'], env);
}
