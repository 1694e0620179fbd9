import { failedWith, passed, Project } from '../support';
import { greeter, greeterTest } from '../preset/sources';

jest.setTimeout(600_000);

test('the tarball installs with npm, and the preset is all the configuration it needs', () => {
  const project = new Project({
    'src/greeter.ts': greeter,
    'src/greeter.test.ts': `${greeterTest('met')}
      test('unmet', () => { new GreeterMock().expect_greet('Joan').returns('Hello'); });`,
  }).install('typescript@6', 'ts-patch@3', 'ts-jest', 'jest', '@types/jest');

  expect(project.jest().tests).toEqual({ met: passed, unmet: failedWith('greet("Joan")') });
});
