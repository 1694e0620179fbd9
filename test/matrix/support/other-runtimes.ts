import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { environmentIn, type Project } from '../../support';
import { Folder } from './folder';

const BODIES = {
  met: "door.expect_open('wanted'); door.open('wanted');",
  unmet: "door.expect_open('wanted');",
  swallowed: "try { door.open('unwanted'); } catch {}",
};

const FAILURES = {
  unmet: 'DoorMock.open("wanted") was expected once',
  swallowed: 'DoorMock.open("unwanted") was not expected',
};

/** Each case as a test and as a plain script, on a generated mock. */
function casesIn(install: Project, name: string, test: string): Folder {
  const imported = "import { DoorMock } from './door.mock.ts';";
  const cases = Object.entries(BODIES).flatMap(([title, body]) => [
    [
      `${title}.test.ts`,
      `${imported} ${test}('it', () => { const door = new DoorMock(); ${body} });`,
    ],
    [`${title}.ts`, `${imported} const door = new DoorMock(); ${body}`],
  ]);
  const compilerOptions = { module: 'nodenext', allowImportingTsExtensions: true, noEmit: true };
  const folder = new Folder(install, name, {
    'package.json': { type: 'module', devDependencies: { traitmock: '*' } },
    'tsconfig.json': { compilerOptions },
    'door.ts': '/** @mockable */\nexport interface Door { open(key: string): void }',
    ...Object.fromEntries(cases),
  });
  folder.must('traitmock', 'generate');
  return folder;
}

function expectVerdicts(folder: Folder, [command, ...args]: string[], ending: string): void {
  folder.must(command, ...args, `./met${ending}`);
  for (const [title, failure] of Object.entries(FAILURES)) {
    expect(folder.run(command, ...args, `./${title}${ending}`)).toMatchObject({
      output: expect.stringContaining(failure),
      status: 1,
    });
  }
}

export function expectNoSilentPassOnBun(install: Project): void {
  const folder = casesIn(install, 'bun-no-preload', "(await import('bun:test')).test");
  for (const title of Object.keys(FAILURES)) {
    expect(folder.run('bun', 'test', `./${title}.test.ts`)).toMatchObject({
      output: expect.stringContaining('--preload traitmock/bun'),
      status: 1,
    });
  }
  expectVerdicts(folder, ['bun', 'run'], '.ts');
}

export function expectNoSilentPassOnDeno(install: Project): void {
  const folder = casesIn(install, 'deno', 'Deno.test');
  const flags = ['--no-check', '--allow-env', '--allow-read', '--cached-only'];
  expectVerdicts(folder, ['deno', 'test', ...flags], '.test.ts');
  expectVerdicts(folder, ['deno', 'run', ...flags], '.ts');
}

/** The test starts a worker with the preload, and is run again after an edit to its mock. */
export async function expectBunWatchesMocks(install: Project): Promise<void> {
  const door = (method: string) => `/** @mockable */\nexport interface Door { ${method}(): void }`;
  const folder = new Folder(install, 'bun-watch', {
    'package.json': {},
    'bunfig.toml': '[test]\npreload = ["traitmock/bun"]',
    'door.ts': door('open'),
    'worker.ts': "import { DoorMock } from './door'; postMessage('open' in new DoorMock());",
    'door.test.ts': `
      import { DoorMock } from './door';
      test('opens', async () => {
        new DoorMock().allow_open();
        const worker = new Worker('./worker.ts', { preload: ['traitmock/bun'] });
        const event = await new Promise((resolve) => (worker.onmessage = worker.onerror = resolve));
        expect(event.message ?? event.data).toBe(true);
      }, 60_000);`,
  });
  const env = environmentIn(install.root);
  const bun = spawn('bun', ['test', '--watch'], { cwd: folder.root, env });
  const chunks = on(bun.stderr, 'data', { signal: AbortSignal.timeout(120_000) });
  const nextRun = async (): Promise<string> => {
    let output = '';
    while (!/Ran \d+ test/.test(output)) output += (await chunks.next()).value[0];
    return output;
  };
  try {
    expect(await nextRun()).toContain('(pass) opens');
    folder.write({ 'door.ts': door('shut') });
    expect(await nextRun()).toContain('allow_open is not a function');
  } finally {
    await chunks.return?.();
    bun.kill();
  }
}
