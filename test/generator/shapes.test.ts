import { createProject } from '../support';
import { tsc } from '../support/tsc';
import { ESM, PACKAGES, STRICTEST, WITH_DOM, describeRun } from './describe-run';
import { PLUGIN, fixtures, tsconfig, writeAugmentations, writeSiblings } from './support';

jest.setTimeout(600_000);

const TOOLS = ['typescript', 'ts-patch', '@types/node'];

const inPlace = fixtures(['shapes', 'in-place', 'packages'], 'in place');
describeRun('tspc, nodenext modules', inPlace.names, () => {
  const config = tsconfig({ ...STRICTEST, ...WITH_DOM, ...PLUGIN });
  const project = createProject({ ...inPlace.files, ...ESM, ...config }, [...TOOLS, ...PACKAGES]);
  return [project, project.run('tspc')];
});

const ownInPlace = fixtures(['shapes', 'in-place'], 'in place');
describeRun('tspc, CommonJS, beside the files that the command writes', ownInPlace.names, () => {
  const options = { ...STRICTEST, ...PLUGIN, module: 'commonjs', verbatimModuleSyntax: false };
  const project = createProject({ ...ownInPlace.files, ...tsconfig(options) }, TOOLS);
  writeSiblings(project);
  writeAugmentations(project);
  return [project, project.run('tspc')];
});

const siblings = fixtures(['shapes', 'packages'], 'siblings');
describeRun('tsc on sibling files, bundler resolution', siblings.names, () => {
  const config = tsconfig({
    ...STRICTEST,
    ...WITH_DOM,
    module: 'esnext',
    moduleResolution: 'bundler',
  });
  const project = createProject({ ...siblings.files, ...ESM, ...config }, [...TOOLS, ...PACKAGES]);
  writeSiblings(project);
  return [project, tsc(project)];
});

test('module augmentations give plain tsc the same types, and have no error of their own', () => {
  const { files } = fixtures(['shapes', 'in-place'], 'in place');
  const project = createProject({ ...files, ...ESM, ...tsconfig(STRICTEST) }, TOOLS);
  project.write({
    'in-place/local.check.ts': [
      "import { Billing } from '../shapes/methods.js';",
      'new Billing.Cards.GatewayMock().expect_charge(5).returns(true);',
    ].join('\n'),
  });
  writeAugmentations(project);
  const outcome = tsc(project, { noEmit: true, skipLibCheck: false });
  expect(outcome).toMatchObject({ output: '', status: 0 });
});
