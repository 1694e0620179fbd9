// The shape fixtures on the compilers that `npm test` does not have.
import { ESM, PACKAGES, STRICTEST, WITH_DOM, describeRun } from '../generator/describe-run';
import {
  PLUGIN,
  fixtures,
  tsconfig,
  writeAugmentations,
  writeSiblings,
} from '../generator/support';
import { Project } from '../support';

function projectOn(tools: string[], files: object, options: object = {}): Project {
  const config = tsconfig({ ...STRICTEST, ...WITH_DOM, ...options });
  return new Project({ ...files, ...ESM, ...config })
    .install(...tools)
    .link('@types/node', ...PACKAGES);
}

const inPlace = fixtures(['shapes', 'in-place', 'packages'], 'in place');
describeRun('tspc on TypeScript 5.9', inPlace.names, () => {
  const project = projectOn(['typescript@5.9', 'ts-patch@3.3'], inPlace.files, PLUGIN);
  return [project, project.run('tspc')];
});

describe.each(['typescript@5.9', 'typescript@7'])('%s', (compiler) => {
  const siblings = fixtures(['shapes', 'packages'], 'siblings');
  describeRun('on sibling files', siblings.names, () => {
    const project = projectOn([compiler], siblings.files);
    writeSiblings(project);
    return [project, project.run('tsc')];
  });

  test('on module augmentations', () => {
    const project = projectOn([compiler], fixtures(['shapes', 'packages'], 'in place').files);
    writeAugmentations(project);
    expect(project.run('tsc', ['--noEmit'])).toMatchObject({ output: '', status: 0 });
  });
});
