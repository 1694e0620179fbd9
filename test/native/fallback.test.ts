import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, byBundled, NATIVE, nativeProject, natively, runSteps } from './support';

jest.setTimeout(240_000);

const tagged = (member: string) => `/** @mockable */ export interface I { ${member}(): void }`;
const FILES = { 'a.ts': tagged('a'), 'b.ts': tagged('b'), 'c.ts': tagged('c') };
const A = [{ ask: 'a.ts' }];

const REMAPPED = `export declare const key: unique symbol;
  /** @mockable */ export type I = { [K in 'a' | 'b' as K extends 'a' ? K : typeof key]: () => void };`;

test('a question that the API cannot answer costs only that file', () => {
  const project = nativeProject({ ...FILES, 'a.ts': REMAPPED });
  expect(runSteps(project, A, NATIVE).output).toContain('it does not tell which symbol __@key');
  const { answers, children } = ask(project, [{ ask: 'b.ts' }, ...A, { ask: 'c.ts' }], {});
  expect(answers).toEqual([natively('b'), byBundled('a'), byBundled('c')]);
  expect(children).toHaveLength(2);
});

test('a name with half of a surrogate pair is left to the bundled compiler', () => {
  const project = nativeProject({ 'a.ts': tagged("'\\ud800'") });
  expect(ask(project, A, {}).answers).toEqual([byBundled('\ud800')]);
});

test('after a crash the bundled compiler takes the file, and the next starts a new process', () => {
  const steps = [...A, { crash: true, ask: 'b.ts' }, { ask: 'c.ts' }];
  const { answers, children } = ask(nativeProject(FILES), steps, {});
  expect(answers).toEqual([natively('a'), byBundled('b'), byBundled('c')]);
  expect(children).toHaveLength(3);
});

test('a broken tsconfig and a wrong switch are explained', () => {
  const project = nativeProject({ ...FILES, 'tsconfig.json': { extends: './absent.json' } });
  expect(runSteps(project, A, {}).output).toMatch(
    /tsconfig.json is not a valid tsconfig: .*absent/,
  );
  expect(runSteps(project, A, { TRAITMOCK_CHECKER: 'go' }).output).toContain(
    'TRAITMOCK_CHECKER is "go". Set it to native or bundled, or unset it.',
  );
});

describe("the compiler's processes end with", () => {
  const ASK = JSON.stringify(join(__dirname, 'support/ask.cjs'));
  const isRunning = (pid: number) => {
    try {
      // A process that nobody has waited for yet still takes a signal.
      return process.platform === 'linux'
        ? !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
        : process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  const inWorker = `const { Worker } = require('node:worker_threads');
    const code = 'require(${ASK}); setInterval(() => {}, 1000)';
    const worker = new Worker(code, { eval: true, argv: [process.argv[2]], stdout: true });
    worker.stdout.once('data', (text) => { process.stdout.write(text); worker.terminate(); });`;

  test.each([
    ['a run that ends by itself', `require(${ASK});`],
    ['a run that is killed', `require(${ASK}); process.kill(process.pid, 'SIGKILL');`],
    ['a worker thread that is terminated', inWorker],
  ])('%s', async (_, script) => {
    const project = nativeProject({ ...FILES, 'main.cjs': script });
    const { stdout } = project.run(process.execPath, ['main.cjs', JSON.stringify(A)], NATIVE);
    const { answers, children } = JSON.parse(stdout);
    expect(answers).toEqual([natively('a')]);
    expect(children).toHaveLength(2);
    for (let tries = 0; tries < 300 && children.some(isRunning); tries++) await sleep(100);
    expect(children.filter(isRunning)).toEqual([]);
  });
});
