import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { environmentIn } from '../support';
import { has, project, tagged, until } from './support';

jest.setTimeout(240_000);

test.each([
  ['generate', 'src/child.mock.ts', 'src/new/added.mock.ts'],
  ['types', 'src/traitmock-env.d.ts', 'src/traitmock-env.d.ts'],
])('%s --watch follows edits and outlives errors', async (command, output, addedOutput) => {
  const tsconfig = { compilerOptions: { lib: ['es5'] }, include: ['src'] };
  const where = project({
    'tsconfig.json': tsconfig,
    'common/base.ts': 'export interface Base { first(): void }',
    'src/child.ts': `import type { Base } from '../common/base';\n/** @mockable */\nexport interface Child extends Base {}`,
  });
  const holds = (file: string, word: string) => has(where, file) && where.read(file).includes(word);
  const watcher = spawn('traitmock', [command, '--watch'], {
    cwd: where.root,
    env: environmentIn(where.root),
  });
  const closed = once(watcher, 'close');
  let said = '';
  for (const stream of [watcher.stdout, watcher.stderr])
    stream.on('data', (text) => (said += text));
  try {
    await until(() => said.includes('Watching for changes.'));
    where.write({ 'common/base.ts': 'export interface Base { second(' });
    await until(() => said.includes('common/base.ts:1'));
    expect(holds(output, 'first')).toBe(true);

    where.write({ 'tsconfig.json': '{ "include": ' });
    await until(() => said.includes('is not a valid tsconfig'));
    where.write({
      'tsconfig.json': tsconfig,
      'common/base.ts': 'export interface Base { second(): void }',
    });
    await until(() => holds(output, 'second'));

    where.write({ 'src/new/added.ts': tagged('Added') });
    await until(() => holds(addedOutput, 'AddedMock'));
    where.write({ 'src/new/added.ts': undefined });
    await until(() => !holds(addedOutput, 'AddedMock'));
    where.write({ [output]: undefined });
    await until(() => holds(output, 'second'));
  } finally {
    watcher.kill();
    await closed;
  }
});
