import { filesIn } from '../support';
import { GREETER, RIGHT_VERDICTS, Starter } from './support';

const FLAGS = '--no-observe --skip-skills --skip-git --package-manager npm';

test.each([
  ['cjs', 'the Jest preset', ''],
  ['esm', 'the Vite plugin', '.js'],
])("Nest's %s starter takes %s, in its end-to-end tests too", (type, route, ending) => {
  const nest = new Starter(`nest-${type}`, `nest new nest-${type} --type ${type} ${FLAGS}`);
  expect(nest.succeed('npx traitmock init')).toContain(`Route: ${route}`);
  nest.write({ 'src/greeter.ts': GREETER });

  const unit = nest.verdicts('test', 'src/greeter.spec.ts', `./greeter${ending}`);
  expect(unit).toMatchObject(RIGHT_VERDICTS);
  const e2e = nest.verdicts('test:e2e', 'test/greeter.e2e-spec.ts', `../src/greeter${ending}`);
  expect(e2e).toMatchObject(RIGHT_VERDICTS);

  nest.succeed('npm run build');
  expect(Object.values(filesIn(nest.path('dist'))).join()).not.toMatch(/traitmock|GreeterMock/);
  expect(nest.succeed('npx traitmock init')).toContain('Nothing needed changing.');
});
