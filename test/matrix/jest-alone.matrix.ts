import { failedWith, passed } from '../support';
import { describeToolchain } from './support/describe-toolchain';
import { Folder } from './support/folder';

describeToolchain('jest-alone', (install) => {
  test('init gives a working Jest project, with nothing more to install', () => {
    const devDependencies = install.toolchain.packages;
    const folder = new Folder(install.project, 'init', {
      'package.json': { private: true, scripts: { test: 'jest' }, devDependencies },
      'tsconfig.json': { compilerOptions: { module: 'nodenext', noEmit: true, types: ['jest'] } },
      'clock.ts': '/** @mockable */\nexport class Clock { now(): number { return 1; } }',
      'clock.test.ts': `import { ClockMock } from './clock.js';
        test('met', () => { const clock = new ClockMock(); clock.expect_now().returns(2); clock.now(); });
        test('unmet', () => { new ClockMock().expect_now().returns(2); });`,
    });
    expect(folder.must('traitmock', 'init')).not.toContain('npm install');
    expect(folder.run('tsc')).toMatchObject({ status: 0, output: '' });
    expect(folder.test('jest').tests).toEqual({ met: passed, unmet: failedWith('now') });
  });
});
