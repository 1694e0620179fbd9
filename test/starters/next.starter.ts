import { GREETER, RIGHT_VERDICTS, Starter } from './support';

// The starter has no test runner.
const GENERATE = `create-next-app next --ts --app --no-tailwind --no-eslint --disable-git --use-npm --yes
  cd next; npm install -D jest jest-environment-jsdom @types/jest`;

const OWN_CONFIG = `import type { Config } from 'jest';
import nextJest from 'next/jest.js';

const withNext = nextJest({ dir: './' });
const config: Config = { testEnvironment: 'jsdom' };

export default withNext(config);
`;

test.each([
  ['no Jest configuration', undefined],
  ['one that calls next/jest', OWN_CONFIG],
])("Next's starter with %s takes withMocks", (_, config) => {
  const next = new Starter('next', GENERATE).write({ 'jest.config.ts': config });
  if (config) next.succeed('npm pkg set scripts.test=jest');
  expect(next.succeed('npx traitmock init')).toContain('Route: withMocks');
  next.write({
    'app/greeter.ts': GREETER,
    'app/page.test.tsx': `import Page from './page';
      it('is still compiled by Next', () => expect(<Page />).toHaveProperty('type', Page));`,
  });

  expect(next.verdicts('test', 'app/greeter.test.ts', './greeter')).toMatchObject(RIGHT_VERDICTS);
  next.succeed('npx next typegen; npx tsc --noEmit');
  expect(next.succeed('npx traitmock init')).toContain('Nothing needed changing.');
});
