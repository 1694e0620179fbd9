import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, JEST_TOOLS } from '../support';
import { expectSharedVerdicts } from './support/shared-suite';
import { supportTable } from './support/table';

jest.setTimeout(300_000);

// A cut of `npm run test:matrix`, on the checkout's own tools.
const project = createProject({}, [...JEST_TOOLS, '@jest/globals', '@types/node', 'vitest']);

test.each([
  'Jest preset',
  'Vitest',
  'node:test after tspc',
  'node:test after tsc on generated files',
] as const)('%s gives the shared verdicts', (route) => expectSharedVerdicts(project, route));

test('docs/support.md lists what the matrix runs', () => {
  const page = readFileSync(join(checkout, 'docs/support.md'), 'utf8');
  const rows = page
    .match(/(^\|.*\n)+/m)![0]
    .trim()
    .split('\n')
    .slice(2);
  const cells = rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  expect(cells).toEqual(supportTable());
});
