import { join } from 'node:path';
import { runTests } from '../runners/support/report';
import { createProject, failedWith, filesIn, JEST_TOOLS, passed } from '../support';

jest.setTimeout(180_000);

const LIBRARIES = ['@aws-sdk/client-sqs', '@js-temporal/polyfill', 'decimal.js', 'luxon', 'rxjs'];
const CITY = '.customer.address.city: expected "Rome", received "Oslo"';

function projectOf(file: string, tools: string[]) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'node16',
    skipLibCheck: true,
    types: tools === JEST_TOOLS ? ['jest', 'node'] : [],
  };
  const files = {
    [file]: filesIn(join(__dirname, 'fixtures/project'))[file],
    'tsconfig.json': { compilerOptions },
    'vitest.config.mjs': `import traitmock from 'traitmock/vite'; export default { plugins: [traitmock()] };`,
  };
  return createProject(files, [...tools, '@types/node', ...LIBRARIES]);
}

test('values are compared and shown alike under Vitest', () => {
  const { root } = projectOf('values.spec.ts', ['vitest']);
  expect(runTests('vitest', root).tests).toEqual({
    'equal values': passed,
    defineEquality: passed,
    'a tester': passed,
    'a tester inside a matcher': passed,
    'a private amount': failedWith('value.cents: expected 1, received 2'),
    'another subject': failedWith('observables are compared by identity'),
    'equal values under not': failedWith('PlainDate(2030-01-02)'),
    'a tester that says no': failedWith("the runner's equality tester says that they differ"),
    'a decimal': failedWith('value: expected Decimal(19.99), received Decimal(19.9)'),
    objectContaining: failedWith(`value${CITY}`),
    'not.objectContaining': failedWith('received { customer: { address: { city: "Oslo" } } }'),
    arrayContaining: failedWith(`[0]${CITY}`),
    stringContaining: failedWith('id = 2'),
  });
});

test("arg.instanceOf types the fields and the response of an AWS client's command", () => {
  expect(projectOf('commands.test.ts', JEST_TOOLS).jest().files).toEqual({
    'commands.test.ts': passed,
  });
});
