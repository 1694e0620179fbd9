import { examplesOf, read, textsOf } from '../docs/pages';
import { checkout, Project } from '../support';

test('the README works as written, from a fresh clone of what is committed', () => {
  const home = new Project({ 'package.json': undefined });
  const [install, use] = textsOf('README.md', 'sh');
  const [, pack] = /`(npm ci && .*?)`/.exec(read('README.md'))!;
  expect(home.run('git', ['clone', checkout, 'clone'])).toMatchObject({ status: 0 });
  expect(home.run('sh', ['-ec', `(cd clone && ${pack})\n${install}`])).toMatchObject({ status: 0 });

  for (const { path, code } of examplesOf('README.md')) home.write({ [`demo/${path}`]: code });
  expect(home.run('sh', ['-ec', `cd demo\n${use}`])).toMatchObject({
    status: 0,
    output: expect.stringContaining('1 passed'),
  });
});
