// The shared suite on the checkout's own tools, which needs no install.
import { createProject, JEST_TOOLS } from '../support';
import { expectSharedVerdicts } from './support/shared-suite';

const project = createProject({}, [...JEST_TOOLS, '@jest/globals', '@types/node', 'vitest']);

test.each([
  'Jest preset',
  'Vitest',
  'node:test after tspc',
  'node:test after tsc on generated files',
] as const)('%s gives the shared verdicts', (route) => expectSharedVerdicts(project, route));
