import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, filesIn, run } from '../support';
import { tsc } from '../support/tsc';

jest.setTimeout(300_000);

const examples = join(checkout, 'examples');

function projectOf(name: string) {
  const files = filesIn(join(examples, name));
  const { dependencies, devDependencies } = JSON.parse(String(files['package.json']));
  const packages = Object.keys({ ...dependencies, ...devDependencies });
  return createProject(
    files,
    packages.filter((dependency) => dependency !== 'traitmock'),
  );
}

test.each(readdirSync(examples))('the %s example passes', (name) => {
  const { status, output } = projectOf(name).jest();
  expect({ status, output }).toMatchObject({ status: 0 });
});

test('the checkout tests catch a receipt sent twice, though the service swallows the error', () => {
  const project = projectOf('checkout');
  const service = project.read('src/checkout.ts');
  project.write({ 'src/checkout.ts': service.replace(/await this\.mailer\.send.*/, '$&\n$&') });
  const { tests } = project.jest();
  expect(tests['takes the money before the goods, and sends the receipt last']).toEqual({
    status: 'failed',
    message: expect.stringContaining('MailerMock.send('),
  });
});

test('a build without the plugin contains nothing of traitmock', () => {
  const project = projectOf('checkout');
  expect(tsc(project)).toMatchObject({ status: 0, output: '' });
  const built = filesIn(project.path('dist'));
  expect(Object.keys(built)).toContain('payments.js');
  expect(Object.values(built).join()).not.toMatch(/traitmock|Mock\b/);
});

test('`npm run example` runs the checkout example, with traitmock linked', () => {
  const { status, output } = run(checkout, 'node', ['scripts/example.mjs']);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining('7 passed') });
});
